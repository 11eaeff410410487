package org.pdae.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.pdae.solvers.Systems.graded;
import static org.pdae.solvers.Systems.periodic;
import static org.pdae.solvers.Systems.uniform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pdae.api.ComputationException;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.discrete.LayoutSolver;
import org.pdae.api.internal.gauge.PointDecoder;
import org.pdae.api.internal.gauge.RowEncoder;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.space.Axis;
import org.pdae.api.system.Dae;
import org.pdae.api.system.Factorization;
import org.pdae.api.system.SystemSolver;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Scope;
import org.pdae.solvers.modal.ModalSolver;
import org.pdae.solvers.nodal.BandedSolver;
import org.pdae.solvers.nodal.KrylovSolver;
import org.pdae.solvers.nodal.SparseSolver;

/** Each solver as an integrator uses it, against dense elimination. */
class SolversTest {
    private static final Map<String, LayoutSolver> SOLVERS = Map.of(
            "banded",
            new BandedSolver(),
            "krylov",
            LayoutSolver.of(new KrylovSolver()),
            "modal",
            LayoutSolver.of(new ModalSolver()),
            "sparse",
            new SparseSolver());

    private static double[][] solve(String name, DiscreteSystem system, Complex sigma) {
        LayoutSolver solver = SOLVERS.get(name);
        assertThat(solver.assess(system).objection()).isEmpty();
        Dae dae = solver.prepare(system, Workers.ONE);
        double[] zeros = new double[dae.size()];
        Factorization factors = dae.linearize(0, zeros, zeros).factor(sigma.getReal(), sigma.getImaginary());
        double[][] parts = Systems.right(system, sigma);
        if (dae instanceof RowEncoder modes) {
            Arrays.setAll(parts, part -> modes.encodeRows(parts[part]));
            factors.solve(parts);
            Arrays.setAll(parts, part -> dae.decode(0, parts[part]));
        } else {
            factors.solve(parts);
        }
        return parts;
    }

    private static void assertSolves(String name, DiscreteSystem system) {
        for (Complex sigma : Systems.SHIFTS) {
            // Modes leave out the boundary values.
            Systems.assertAgree(
                    system.layout(),
                    solve(name, system, sigma),
                    Systems.denseSolution(system, sigma, Systems.right(system, sigma)),
                    name.equals("modal"));
        }
    }

    /** The sparse solver takes every system. */
    private static Stream<Arguments> by(
            String solvers, String unknowns, String equations, String conditions, Axis... axes) {
        return Stream.of((solvers + " sparse").split(" "))
                .map(name -> arguments(name, Named.of(equations, Systems.of(unknowns, equations, conditions, axes))));
    }

    static Stream<Arguments> systems() {
        return Stream.of(
                        by("banded modal", "u v", "u_t = u_xx + 2*v_xx - v; 0 = v_xx - u", "u = 0; v = 0", uniform(60)),
                        by("banded modal", "u", "u_t + 3*u_x = u_xx", "u = 0", uniform(20)),
                        by("banded modal", "u", "u_t = u_xx", "u_n = u", uniform(21)),
                        by("banded modal", "u v", "u_t - u_xxt + v_x = 0; v_t + 2*u_x = v_xx", "", periodic(12)),
                        by(
                                "banded krylov modal",
                                "u v",
                                "u_t = u_xx + u_yy + v; 0 = v_xx + 2*v_yy - u",
                                "u = 0; v = 0",
                                uniform(7),
                                uniform(5)),
                        by(
                                "banded krylov modal",
                                "u",
                                "u_t + u_y = u_xx + u_yy + u_zz",
                                "u_n = 0",
                                uniform(4),
                                periodic(5),
                                uniform(3)),
                        by("modal", "u", "u_t = u_xx + u_yy", "", periodic(20), periodic(15)),
                        by(
                                "banded krylov modal",
                                "u v",
                                "v_t = u - v; u_t = u_xx + u_yy + v",
                                "u_n = 0",
                                uniform(6),
                                uniform(5)),
                        by(
                                "banded krylov modal",
                                "u v",
                                "u_t = u_xx + u_yy + v; v_t = u - v",
                                "u = 0",
                                uniform(6),
                                uniform(5)),
                        by(
                                "banded krylov",
                                "u v",
                                "u_t = dx((1 + x*y)*u_x) + u_yy + x*v; v_t + 900*v_x = v_xx + v_yy + u",
                                "u_n = 0; v = 0",
                                graded(7),
                                uniform(6)))
                .flatMap(cases -> cases);
    }

    @ParameterizedTest
    @MethodSource("systems")
    void itSolvesWhatItAccepts(String name, DiscreteSystem system) {
        assertSolves(name, system);
    }

    /** Convection gives a basis that is nearly orthonormal, which is not enough. */
    @Test
    void aSingleValueIsThatAmongAll() {
        List<Boolean> served = new ArrayList<>();
        systems().map(Arguments::get).filter(each -> each[0].equals("modal")).forEach(each -> {
            DiscreteSystem system = (DiscreteSystem) ((Named<?>) each[1]).getPayload();
            Dae dae = SOLVERS.get("modal").prepare(system, Workers.ONE);
            double[] state = dae.encode(
                    new SplittableRandom(1).doubles(system.layout().size()).toArray());
            double[] all = dae.decode(0, state);
            PointDecoder points = (PointDecoder) dae;
            IntStream.range(0, all.length)
                    .forEach(k ->
                            assertThat(points.decodeAt(state, k).orElse(all[k])).isCloseTo(all[k], within(1e-13)));
            assertThat(IntStream.range(0, all.length)
                            .anyMatch(k -> points.decodeAt(state, k).isPresent()))
                    .isEqualTo(points.decodesPoints());
            served.add(points.decodesPoints());
        });
        assertThat(served).containsExactly(true, false, true, true, true, true, true, true, true);
    }

    @Test
    void aLargeStateIsNotKeptForSingleValues() {
        DiscreteSystem large = Systems.of("u", "u_t = u_xx", "u = 0", uniform(50_000));
        PointDecoder points = (PointDecoder) SOLVERS.get("modal").prepare(large, Workers.ONE);
        assertThat(points.decodesPoints()).isFalse();
    }

    private static DiscreteSystem inUnits(double unit, int dimensions) {
        String scaled = unit + "*v";
        String equations = dimensions == 1
                ? "u_t = u_xx + V_xx; V_t = V_xx - 3*u"
                : "u_t = u_xx + u_yy + V_xx + V_yy; V_t = V_xx + V_yy - 3*u";
        Axis[] axes = dimensions == 1 ? new Axis[] {uniform(50)} : new Axis[] {uniform(6), uniform(5)};
        return Systems.of("u v", equations.replace("V", scaled), "u = 0; u + " + scaled + " = 0", axes);
    }

    @ParameterizedTest
    @CsvSource({"banded, 1", "banded, 2", "krylov, 2", "modal, 1", "modal, 2", "sparse, 1", "sparse, 2"})
    void theUnitOfAnUnknownDoesNotMatter(String name, int dimensions) {
        DiscreteSystem plain = inUnits(1, dimensions);
        Block v = plain.layout().block("v");
        for (Complex sigma : Systems.SHIFTS) {
            double[][] expected = Systems.denseSolution(plain, sigma, Systems.right(plain, sigma));
            for (double unit : new double[] {1e-18, 1e18}) {
                double[][] actual = solve(name, inUnits(unit, dimensions), sigma);
                for (double[] part : actual) {
                    IntStream.range(v.offset(), v.end()).forEach(k -> part[k] *= unit);
                }
                Systems.assertAgree(plain.layout(), actual, expected, name.equals("modal"));
            }
        }
    }

    static Stream<Arguments> singularSystems() {
        String equations = "u_t = u_xx; 0 = u";
        return Stream.concat(
                by("banded modal", "u v", equations, "u = 0; v = 0", uniform(60)),
                by("banded krylov modal", "u v", equations, "u = 0; v = 0", uniform(4), uniform(3)));
    }

    @ParameterizedTest
    @MethodSource("singularSystems")
    void anUnknownThatNothingFixesIsReported(String name, DiscreteSystem system) {
        for (Complex sigma : Systems.SHIFTS) {
            assertThatThrownBy(() -> solve(name, system, sigma))
                    .isInstanceOf(ComputationException.class)
                    .hasMessageContaining("singular");
        }
    }

    /** A field with scalars s and r, and m and p for its integral and its slope near a corner. */
    private static DiscreteSystem coupled(String equation, String condition, String ofScalars, Axis... axes) {
        Scope reductions = Scope.EMPTY.with(Map.of(
                "whole",
                        reduction(
                                Jet.of("u"),
                                axes,
                                a -> new Reduction.Span(a, Reduction.Kind.OVER, Expr.ZERO, Expr.ONE)),
                "slope", reduction(Jet.of("u").d(Coordinate.X), axes, a -> Reduction.Span.at(a, Expr.of(0.1)))));
        return Systems.of(
                Systems.box(
                        Scope.EMPTY.with(List.of(Foreign.scalar("s"), Foreign.scalar("r"))),
                        "u",
                        equation,
                        condition,
                        axes),
                Systems.box(reductions, "s r m p", ofScalars + "; m = whole; p = slope", ""));
    }

    private static Expr reduction(Jet integrand, Axis[] axes, IntFunction<Reduction.Span> span) {
        return Expr.of(new Reduction(
                Expr.of(integrand),
                IntStream.range(0, axes.length).mapToObj(span).toList()));
    }

    static Stream<Arguments> bordered() {
        return Stream.of(
                arguments("banded", coupled("u_t = u_xx + x*s", "u = r", "s_t = p - r; r_t + m_t = s", graded(50))),
                arguments("banded", coupled("u_t = u_xx + x*s + r", "u_n = 0", "m = 0; r_t = 0", uniform(9))),
                arguments("banded", coupled("0 = u_xx + s + x*r", "u_n = 0", "m = 0; r_t = p", uniform(60))),
                arguments("banded", coupled("0 = u_xx + s + x*r", "", "m = 0; r_t = p", periodic(9))),
                arguments(
                        "banded",
                        coupled("u_t = u_xx + u_yy + s", "u_n = r", "s_t = p; r = m", uniform(3), periodic(4))),
                arguments(
                        "krylov", coupled("u_t = u_xx + u_yy + s", "u = r", "s_t = p; r = m", uniform(5), uniform(7))),
                arguments(
                        "krylov",
                        coupled("0 = u_xx + u_yy + s + x*r", "u_n = 0", "m = 0; r_t = p", uniform(5), uniform(7))));
    }

    @ParameterizedTest
    @MethodSource("bordered")
    void scalarsAreABorderAlsoWhereTheFieldAloneIsSingular(String name, DiscreteSystem system) {
        assertSolves(name, system);
        assertSolves("sparse", system);
    }

    @Test
    void aScalarThatStandsStillStaysExactlySo() {
        DiscreteSystem system = coupled("u_t = u_xx + x*s + 1e9*r", "u_n = 0", "s = m + 1e9*r; r_t = 0", uniform(9));
        for (Complex sigma : Systems.SHIFTS) {
            double[][] right = Systems.right(system, sigma);
            Block r = system.layout().block("r");
            Stream.of(right).forEach(part -> r.fill(part, 0));
            double[] zeros = new double[system.layout().size()];
            new BandedSolver()
                    .prepare(system, Workers.ONE)
                    .linearize(0, zeros, zeros)
                    .factor(sigma.getReal(), sigma.getImaginary())
                    .solve(right);
            assertThat(Stream.of(right).map(r::largest)).containsOnly(0.0);
        }
    }

    @Test
    void theBandTakesScalarsAlone() {
        assertSolves("banded", Systems.of("s r", "0 = s + r; s_t = 2*r", ""));
    }

    @Test
    void aSolverForOneBoxDeclinesScalars() {
        SystemSolver.Offer offer =
                LayoutSolver.of(new ModalSolver()).assess(coupled("u_t = u_xx", "u = s", "s = m; r = p", uniform(5)));
        assertThat(offer.objection()).contains("one box");
        assertThat(offer.cost()).isInfinite();
    }

    @ParameterizedTest
    @CsvSource({
        "modal, 1, 63, 2",
        "banded, 1 + x, 63, 1",
        "banded, 1 + x, 9, 2",
        "sparse, 1 + x, 63, 2",
        "sparse, 1 + x, 127, 2",
        "krylov, 1 + x, 300, 2",
        "krylov, 1 + x, 23, 3"
    })
    void theCheapestSolverSuitsTheSize(String expected, String coefficient, int points, int dimensions) {
        String diffusion = String.join(" + ", List.of("u_xx", "u_yy", "u_zz").subList(0, dimensions));
        Axis[] axes = Stream.generate(() -> uniform(points)).limit(dimensions).toArray(Axis[]::new);
        DiscreteSystem system = Systems.of("u", "u_t = (" + coefficient + ")*(" + diffusion + ")", "u = 0", axes);
        assertThat(SOLVERS.keySet().stream()
                        .min(Comparator.comparingDouble(
                                name -> SOLVERS.get(name).assess(system).cost())))
                .contains(expected);
    }

    @Test
    void eliminationTakesOverWhereNoPreconditionerServes() {
        DiscreteSystem system =
                Systems.of("u", "0 = u_xx + u_yy + 9000*(1 + x*y)*u", "u = 0", uniform(70), uniform(60));
        Systems.assertAgree(
                system.layout(), solve("krylov", system, Complex.ONE), solve("banded", system, Complex.ONE), false);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 99, 999})
    void onALineTheBandIsCheaperThanADenseTransform(int points) {
        DiscreteSystem system = Systems.of("u", "u_t = u_xx", "u_n = u", uniform(points));
        assertThat(SOLVERS.get("banded").assess(system).cost())
                .isLessThan(SOLVERS.get("modal").assess(system).cost());
    }
}
