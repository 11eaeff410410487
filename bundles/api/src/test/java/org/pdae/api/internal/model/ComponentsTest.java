package org.pdae.api.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pdae.api.Origin;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Problem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Jet;
import org.pdae.expression.Scope;

/** Vectors come from the equations, and not from names or order. */
class ComponentsTest {
    private static List<List<String>> vectors(
            int dimensions, List<String> unknowns, int declared, List<String> residuals) {
        Scope scope = Scope.EMPTY
                .with(List.of(Coordinate.values()))
                .with(unknowns.stream().map(Jet::of).toList());
        return Components.in(new Problem(
                unknowns,
                declared,
                Collections.nCopies(dimensions, new Extent(0, 1, false)),
                0,
                1,
                residuals.stream()
                        .map(text -> new Equation(scope.parse(text), Origin.of("test")))
                        .toList(),
                List.of(),
                Map.of(),
                Map.of(),
                false));
    }

    private static <T> List<T> reversed(List<T> list) {
        List<T> copy = new ArrayList<>(list);
        Collections.reverse(copy);
        return copy;
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            sound | 2 | p u v | p_t + u_x + v_y; u_t + p_x; v_t + p_y | u v
            misleading names | 2 | u v w | u_t - 2*(v_y + w_x); w_t - u_x; v_t - u_y | w v
            space | 3 | a b c | b_x + c_y + a_z | b c a
            cylinder | 2 | u w | dx(x*u)/x + w_y | u w
            flow | 2 | u v p | u_t + u*u_x + v*u_y + p_x - u_xx - u_yy; v_t + u*v_x + v*v_y + p_y - v_xx - v_yy; u_x + v_y | u v
            flow in fluxes | 2 | u v p | u_t + dx(u*u + p) + dy(u*v); v_t + dx(u*v) + dy(v*v + p); dx(u) + dy(v) | u v
            shallow water | 2 | h u v | h_t + dx(h*u) + dy(h*v) | u v
            elasticity | 2 | a b | 3*a_xx + a_yy + 2*b_xy; b_xx + 3*b_yy + 2*a_xy | a b
            stresses | 2 | a b | dx((1 + x)*(3*b_x + a_y)) + dy(b_y + a_x); dy(3*a_y + b_x) + dx(b_y + a_x) | b a
            solid | 3 | a b c | 3*a_xx + a_yy + a_zz + 2*(b_xy + c_xz) | a b c
            elastic waves | 2 | u v a b s | u_t - a_x - s_y; v_t - s_x - b_y; a_t - 3*u_x - v_y; b_t - u_x - 3*v_y; s_t - u_y - v_x | u v
            Biot and Darcy | 2 | u v p q r | p_t + dt(u_x + v_y) + q_x + r_y | u v; q r
            Darcy put back | 2 | p q r | p_t - p_xx - p_yy; q + p_x; -p_y - r | q r
            stream function | 2 | T s u v k | k*(T_t + u*T_x + v*T_y) - dx(k*T_x) - dy(k*T_y); u - s_y; v + s_x | u v
            curl | 2 | E a b | E_t - b_x + a_y; a_t + E_y; b_t - E_x |
            conductivities | 2 | T a b | T_t - dx(a*T_x) - dy(b*T_y) |
            two scalars | 2 | a b | a_t + a_x + a_y - b_xx - b_yy; b_t + a*b_x + a*b_y |
            too few | 3 | u v | u_x + v_y |
            line | 1 | p u | p_t + u_x; u_t + p_x |
            """)
    void findsTheVectorsInAnyOrder(String model, int dimensions, String names, String equations, String expected) {
        List<String> unknowns = List.of(names.split(" ", -1));
        List<String> residuals = List.of(equations.split("; ", -1));
        List<List<String>> vectors = Stream.ofNullable(expected)
                .flatMap(all -> Stream.of(all.split("; ", -1)))
                .map(vector -> List.of(vector.split(" ", -1)))
                .toList();
        assertThat(vectors(dimensions, unknowns, unknowns.size(), residuals)).isEqualTo(vectors);
        assertThat(vectors(dimensions, reversed(unknowns), unknowns.size(), reversed(residuals)))
                .isEqualTo(reversed(vectors));
    }

    @Test
    void aHiddenUnknownIsNoComponent() {
        assertThat(vectors(2, List.of("u", "v"), 1, List.of("u_x + v_y"))).isEmpty();
    }
}
