package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pdae.distribution.Product.command;
import static org.pdae.distribution.Product.run;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Equations as text, and every kind of boundary, against closed forms. */
class ModelsIT {
    private static final String BLANK = Product.written("""
            unknowns: [u]
            domain: {x: [0, 1]}
            time: [0, 1]
            integrator: {step: 0.05}
            """);
    private static final String PAIR =
            "unknowns=[u, v]; exact={u: sin(2*x + 1)*(1 + t), v: exp(x)*(2 - t)}; manufactured=true; ";
    private static final String SINGLE = "exact={u: sin(2*x + 1)*(1 + t)}; manufactured=true; ";

    @ParameterizedTest
    @CsvSource({
        "beam, 1e-3",
        "coil, 5e-4",
        "consolidation, 0.1",
        "electrode, 2e-5",
        "grain, 0.06",
        "line, 3e-4",
        "nerve, 5e-5",
        "reactor, 5e-5"
    })
    void theGalleryMeetsItsClosedForms(String name, double error) {
        Outcome outcome = run(name);
        assertThat(outcome.number("error.max")).isLessThan(error);
        assertThat(outcome.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            biot | | -1 | p | 0.735651 | 2e-4
            biot | | -2 | u | 0.356823 | 2e-4
            biot | | 1 | p | 1 | 1e-12
            biot | initial.p=null | 1 | p | 1 | 1e-2
            cantilever | | -1 | w | 0.125 | 1e-4
            consolidation-si | | -1 | p | 5.69583e8 | 1e5
            consolidation-si | | 0 | p | 6e8 | 600
            robin-inlet | | -2 | c | 0.844820 | 2e-5
            robin-inlet | space.scheme=upwind; parameters.P=4000; parameters.s=-1 | -1 | c | 0.9995 | 1e-5
            sphere | | -1 | u | 0.367879 | 2e-4
            two-layers | | -1 | u | 0.909090909 | 1e-8
            two-layers | space.points=10; output.probes=[5/11] | -1 | u | 0.826446281 | 1e-8
            two-layers | space.map=s^2; output.probes=[0.25] | -1 | u | 0.454545455 | 1e-8
            too-many-conditions | boundary.all=[u=0]; space.points=199 | -1 | u | -1 | 1e-4
            """)
    void probesMeetClosedForms(String name, String changes, int probe, String unknown, double value, double tolerance) {
        assertThat(run(name, changes).probe(probe, unknown)).isCloseTo(value, within(tolerance));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | equations=[u_t = u_xx]; boundary.all=[u_x = 0] | 2
            1 | equations=[(1 + x*t)*u_t = dx((2 + sin(x + t))*u_x - x*u) + u]; boundary={left: [u - u_x = 0], right: [u_x = 0]} | 2
            1 | equations=[u_t + 3*u_x = u_xx]; space.map=sinh(2*s)/sinh(2); boundary.right=[u_x = 0] | 2
            1 | equations=[u_t - u_xxt + u_x = 0] | 2
            1 | equations=[u_tt - u_xxtt = u_xx + u_xxt]; boundary.all=[u = 0] | 2
            1 | equations=[u_tt = u_xx]; boundary={left: [u_t - u_x = 0], right: [u_tt + u_x = 0]} | 2
            1 | equations=[u_t = u_xx]; boundary.left=[u_t = u_x] | 2
            1 | equations=[u_t + (x - 0.5)*u_x = 0.01*u_xx]; space.scheme=upwind | 1
            1 | equations=[-u_t = dx((0.5 - x)*u)]; space.scheme=upwind; boundary.all=[u = 0] | 1
            2 | equations=[u_t + v_t = u_xx, u_t + v_t = 2*v_xx - v]; boundary={left: [u_x - v = 0, u + v_x = 0], right: [u + v = 0, u_x - v_x = 0]} | 2
            2 | equations=[u_t = v_x, v = u_x]; boundary.all=[u = 0] | 2
            2 | equations=[u_t = u_xx + v, v_x = u]; boundary={left: [u = 0, v = 0], right: [u = 0]} | 2
            2 | equations=[u_t + v_x = 0, v_t + 4*u_x = 0]; boundary.all=[u = 0]; space.scheme=upwind | 1
            """)
    void convergesInSpaceAsPredicted(int unknowns, String changes, int order) {
        Outcome study = command(
                "converge",
                BLANK,
                (unknowns == 1 ? SINGLE : PAIR) + changes,
                "--refine space; --points 199,399; --reference exact");
        assertThat(study.number("predicted")).isEqualTo(order);
        assertThat(study.number("rows.0.orders.0")).isCloseTo(order, within(0.1));
    }

    @Test
    void layersStayOfSecondOrderWhereverTheyMeet() {
        // u = exp(-t) f(x), with f and the flux continuous at 0.37, where conductivity and capacity both jump.
        String layers =
                "exact.u=exp(-t)*if(x < 0.37, sin(x - 0.37) + cos(x - 0.37), sin(2*(x - 0.37))/10 + cos(2*(x - 0.37))); manufactured=true";
        for (int points : new int[] {49, 99, 150, 311}) {
            double error = run(
                            BLANK,
                            layers,
                            "equations=[if(x < 0.37, 1, 20)*u_t = dx(if(x < 0.37, 1, 5)*u_x)]; space.points=" + points)
                    .number("error.max");
            assertThat(error * points * points).isLessThan(0.3);
            assertThat(run(
                                    BLANK,
                                    layers,
                                    "equations=[u_t = dx(if(x < 0.37, 1, 5)*u_x)/if(x < 0.37, 1, 20)]; space.points="
                                            + points)
                            .number("error.max"))
                    .isCloseTo(error, within(1e-12));
        }
    }

    @Test
    void equivalentSpellingsGiveTheSameNumbers() {
        String rest = "initial.u=sin(pi*x); boundary.all=[u = 0]; space.scheme=upwind; output.probes=[0.5]";
        double plain = run(BLANK, rest, "matrices={A: [[1]], B: [[-0.1]], C: [[1]], r: -20}")
                .probe(-1, "u");
        for (String equation : List.of(
                "u_t + 2*u_x = 0.1*u_xx - u",
                "0 = 1e-12*(u_xx/10 - u - u_t) - 2e-12*u_x",
                "-u_t = dx(2*u - dx(u)/10) + u")) {
            Outcome outcome = run(BLANK, rest + "; space.points=99", "equations=[" + equation + "]");
            assertThat(outcome.probe(-1, "u")).isCloseTo(plain, withinPercentage(1e-10));
        }
        Outcome analysis = command("analyze", BLANK, rest, "equations=[u_t = 3*(u_xx + 2*u_x) - u]");
        assertThat(analysis.text("matrices")).isEqualTo("{unknowns=[u], A=[[1.0]], B=[[-3.0]], C=[[1.0]], r=2.0}");
        assertThat(run(BLANK, rest, "equations=[u_t = 3*(u_xx + 2*u_x) - u]").text("solver"))
                .isEqualTo("modal");
    }

    @Test
    void upwindingKeepsAFrontMonotoneInAMixedUpSystem() {
        Outcome outcome = run(
                BLANK,
                "unknowns=[u, v]; equations=[u_t + v_t + u_x + v_x = 0, 5*(u_t + v_x) = 0]; space.scheme=upwind; time=[0, 0.3]",
                "initial={u: x < 0.5, v: 0}; boundary.all=[v = 0]; integrator={method: backward-euler, step: 0.002}; output.times=[0.3]",
                "output.probes="
                        + IntStream.rangeClosed(0, 100).mapToObj(k -> k / 100.0).toList());
        assertThat(IntStream.rangeClosed(0, 100)
                        .mapToObj(k -> -outcome.probe(k, "u"))
                        .map(u -> Math.rint(u * 1e9))
                        .toList())
                .isSorted();
        assertThat(outcome.probe(50, "v")).isCloseTo(0.5, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "u_t = u_xx - v, 0 = v_xx - v + u",
                "u_t + v_x = 0, v_t + u_x + v = 0",
                "u_t - u_xxt + u_x = v, v_t = v_xx + 30*v_x"
            })
    void periodicProblemsRunModallyAndAgreeWithTheBand(String equations) {
        String problem =
                "unknowns=[u, v]; exact={u: sin(2*pi*x + t), v: cos(4*pi*x)*t}; manufactured=true; boundary.periodic=[x]; space.points=101; output.probes=[1]";
        Outcome modal = run(BLANK, problem, "equations=[" + equations + "]");
        assertThat(modal.text("solver")).isEqualTo("modal");
        assertThat(modal.number("error.max")).isLessThan(1e-2);
        assertThat(modal.probe(-1, "u"))
                .isCloseTo(
                        run(BLANK, problem, "equations=[" + equations + "]; solver=banded")
                                .probe(-1, "u"),
                        within(1e-11));
    }

    /** The slope of u fixes the v that stands in its equation. */
    @Test
    void oneUnknownMayCarryTheConditionsOfAnother() {
        String changes =
                "unknowns=[u, v]; equations=[u_t = u_xx + v, v_t = v_xx]; boundary.all=[u = 0, u_x = 0]; exact={u: sin(2*x + t), v: cos(x)*exp(-t)}; manufactured=true";
        assertThat(run(BLANK, changes, "space.points=24").number("error.max")
                        / run(BLANK, changes, "space.points=49").number("error.max"))
                .isBetween(3.5, 4.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            equations=[u_t = u_xxxxxx] | add an unknown m
            equations=[u_t^2 = u_xx] | nonlinearly
            equations=[u_t = u_xx, u = 0] | number of equations
            equations=[u_t = u_xx]; parameters.u_x=1 | would hide
            equations=[u_t = u_xx]; boundary.left=[u = 0] | the right side lacks a condition for u
            equations=[u_t = u_xx]; boundary={periodic: [x], left: [u = 0]} | periodic
            equations=[u_t + u_x = 0]; boundary.right=[u = 0] | the left side has too few conditions for u
            equations=[u_t + u_x = 0]; boundary.all=[u = 0] | the right side has too many conditions for u
            equations=[u_tt = u_xx]; boundary.all=[u = 0, u_x = 0] | the left side has too many conditions for u
            equations=[u_tt = u_xx]; boundary.all=[u = 0, 2*u = 1] | contradicts
            equations=[u_tt = u_xx]; boundary.all=[u = 0] | initial value of u_t is missing
            equations=[0 = u_xx + t]; boundary.all=[u_x = 0] | a constant can be added to u
            equations=[0 = dx((1 + x)*u_x)]; boundary.periodic=[x] | a constant can be added to u
            unknowns=[u, v]; equations=[u_t = u_xx + v, v_t = v_xx]; boundary.all=[v = 0, v_x = 0] | too few conditions for u
            unknowns=[u, v]; equations=[u_t + v_x = 0, v_t + u_x = 0]; boundary.all=[u = 0, v = 0] | too many conditions for u, v
            equations=[u_t = u_xx]; boundary.all=[u = 0]; space.map=s^2 - s^3 | s = 1 to 1
            """)
    void refusesWhatIsNotWellPosed(String changes, String message) {
        run(BLANK, "initial.u=0", changes).refused(message);
    }

    @Test
    void anOutflowNeedsNoCondition() {
        assertThat(run(
                                BLANK,
                                "equations=[u_t + (x - 0.5)*u_x = 0]; initial.u=x; exact.u=0.5 + (x - 0.5)*exp(-t); space.scheme=upwind")
                        .number("error.max"))
                .isLessThan(1e-9);
    }

    @Test
    void anEquationMayBeAlgebraicInAPartOfTheDomain() {
        Outcome outcome = run(
                BLANK,
                "equations=[(x < 0.5)*u_t = u_xx]; initial.u=(x < 0.5)*x*2; boundary={left: [u = 0], right: [u = 0]}; output.probes=[0.25, 0.75]");
        assertThat(outcome.probe(0, "u")).isCloseTo(0.5, within(1e-6));
        // The node on the edge has the mean of the half cell that stores anything.
        assertThat(outcome.probe(1, "u")).isCloseTo(0.995 / 2, within(1e-6));
    }

    @Test
    void warnsAtACornerAndSolves() {
        assertThat(run(BLANK, "equations=[u_t = u_xx]; initial.u=1; boundary={left: [u = 0], right: [u = 1]}")
                        .text("warnings"))
                .contains("left side", "corner")
                .doesNotContain("right");
    }

    @Test
    void predictsOrdersBeyondTheTheoremAsEstimates() {
        Outcome study = command("converge", "neumann-order", "--steps 0.05,0.025,0.0125");
        assertThat(study.number("predicted")).isEqualTo(4.75);
        assertThat(study.numbers("rows.0.orders")).containsExactly(new double[] {4.7, 4.72}, within(0.1));
        assertThat(command("analyze", "neumann-order").text("predicted.estimate"))
                .isEqualTo("true");
        assertThat(command("analyze", "periodic-heat").text("predicted")).contains("time=5.0", "estimate=false");
    }
}
