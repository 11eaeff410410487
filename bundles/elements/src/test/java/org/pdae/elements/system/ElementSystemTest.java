package org.pdae.elements.system;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.AdaptiveScheme;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.layout.BlockJacobian;
import org.pdae.api.internal.layout.Continuum;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.api.system.Dae;
import org.pdae.api.system.Linearization;
import org.pdae.assembly.FiniteDifferences;
import org.pdae.elements.solver.ElementSolver;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;
import org.pdae.expression.internal.Compilations;

class ElementSystemTest {
    private static final Origin HERE = Origin.of("test");

    /** Unknowns are parted by spaces and the rest by semicolons. The conditions hold on all sides, with _n for the normal; none makes x periodic. */
    private static AdaptiveSystem system(
            int dimensions, String unknowns, String equations, String conditions, String initial, double tolerance) {
        List<String> names = List.of(unknowns.split(" ", -1));
        List<Symbol> symbols = Stream.<Symbol>concat(
                        Stream.of(Coordinate.values()), names.stream().map(Jet::of))
                .toList();
        Function<String, Stream<Expr>> rows = text -> Stream.of(text.split(";", -1))
                .filter(row -> !row.isEmpty())
                .map(row -> Setting.of(HERE, row).equation(symbols));
        Problem problem = new Problem(
                names,
                names.size(),
                Collections.nCopies(dimensions, new Extent(0, 1, conditions.isEmpty())),
                0,
                1,
                rows.apply(equations).map(row -> new Equation(row, HERE)).toList(),
                Side.of(dimensions).stream()
                        .flatMap(side -> rows.apply(conditions.replace("_n", "_" + side.normal()))
                                .map(row -> new Condition(side, row, 2, HERE, false)))
                        .toList(),
                Map.of(names.get(0), Setting.of(HERE, initial).expression(symbols)),
                Map.of(),
                false);
        AdaptiveScheme scheme = (AdaptiveScheme) new Elements(new FiniteDifferences()).configure(Setting.absent(HERE));
        return scheme.prepare(Model.of(problem)).first(tolerance, 1);
    }

    private static double[] initial(AdaptiveSystem system) {
        Problem problem = system.model().boxes().get(0);
        return system.profile(0, problem.initial().getOrDefault("u", Expr.ZERO))
                .at(0, new double[system.layout().size()]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | u   | u_t = dx((1 + u^2)*u_x) - dx(u^2/2) + x*u*u_x | u_n + u^3 = t
            1 | u v | u_t - u_xxt = v_x + u_xx; v_t = dx(if(x < 0.3, 1, 5)*v_x + u*v) | u = 0; v_n = u
            1 | u v | u_t + v_x = u_xx; v_t = u_x + v_xx |
            1 | u   | u_t = dx(x^2*u*u_x)/x^2 | u_n = 0
            2 | u v | u_t = (1 + x)*(u_xx + u_yy) + v*u_y; 0 = v_xx + dy(u*v_y) - v | u = t; v_n = 0
            2 | u   | u_t + u_x = u_xx + u_yy |
            3 | u   | u_t = u_xx + u_yy + 2*u_zz - u^3 | u_n = 0
            """)
    void theMatricesAreTheDerivativesOfTheResidualAndTheSolverInvertsThem(
            int dimensions, String unknowns, String equations, String conditions) {
        AdaptiveSystem system =
                system(dimensions, unknowns, equations, conditions == null ? "" : conditions, "exp(-9*x)", 1e-4);
        Dae dae = new ElementSolver().prepare(system, Workers.ONE);
        SplittableRandom random = new SplittableRandom(1);
        int n = dae.size();
        double[] u = random.doubles(n, 1, 1.01).toArray();
        double[] v = random.doubles(n, -1, 1).toArray();
        double[][] sides = new double[2][n];
        for (int side = 0; side < 2; side++) {
            double[] rate = Vectors.over(v, side == 0 ? 1e6 / 30 : -1e6 / 30);
            double[] shifted = u.clone();
            Vectors.add(1.0 / 30, rate, shifted);
            dae.residual(0.5, shifted, rate, sides[side]);
        }
        Vectors.add(-1, sides[1], sides[0]);
        double[] differences = Vectors.over(sides[0], 2e-6);
        Linearization matrices = dae.linearize(0.5, u, new double[n]);
        double[][] product = new double[2][n];
        matrices.stiffness(v, product[0]);
        matrices.addMass(30, v, product[0]);
        double size = Vectors.largest(differences, 0, n);
        assertArrayEquals(differences, product[0], 1e-7 * size);

        double[] assembled = new double[n];
        BlockJacobian jacobian = system.jacobian(0.5, u, new double[n]);
        jacobian.stiffness().addProduct(1, v, assembled);
        jacobian.mass().addProduct(30, v, assembled);
        assertArrayEquals(product[0], assembled, 1e-12 * size);

        matrices.addMass(20, v, product[1]);
        matrices.factor(30, 20).solve(product);
        // On a box the solver iterates, and leaves the last digits to Newton's method.
        assertArrayEquals(v, product[0], dimensions == 1 ? 1e-8 : 2e-2);
        assertArrayEquals(new double[n], product[1], dimensions == 1 ? 1e-8 : 2e-2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-6, 1e-9})
    void theFirstMeshResolvesANarrowPeakToItsTolerance(double tolerance) {
        AdaptiveSystem system = system(1, "u", "u_t = u_xx", "u = 0", "exp(-((x - 0.371)/1e-5)^2)", tolerance);
        Continuum between = system.continuum(initial(system));
        for (double z = -6; z < 6; z += 0.037) {
            assertEquals(Math.exp(-z * z), between.at(0, new double[] {0.371 + 1e-5 * z}), tolerance);
        }
        assertTrue(system.layout().size() < 500);
    }

    @Test
    void anotherMeshCompilesNothing() {
        AdaptiveSystem system = system(1, "u", "u_t = dx(u*u_x) + atan(u*x)", "u_n = t", "2 + tanh(80*x - 30)", 1e-3);
        double[] u = initial(system);
        AdaptiveSystem.Demand demand = new AdaptiveSystem.Demand(0, 0, u, u, new double[] {1e-8}, false);
        assertTrue(system.fit(demand).excess() > 1);
        system.residual(0, u, u, new double[u.length]);
        system.jacobian(0, u, u);
        long before = Compilations.count();
        AdaptiveSystem finer = system.adapted(demand, true).orElseThrow();
        double[] moved = system.transferTo(finer).apply(u);
        finer.residual(0, moved, moved, new double[moved.length]);
        finer.jacobian(0, moved, moved);
        assertEquals(before, Compilations.count());
        assertArrayEquals(finer.mesh(), system.onMesh(finer.mesh()).mesh());
    }
}
