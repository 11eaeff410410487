package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pdae.distribution.Product.command;
import static org.pdae.distribution.Product.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Equations as books write them, against closed forms and tables. */
class NotationIT {
    private static final String LINE =
            Product.written("unknowns: [u]\ndomain: {x: [0, 1]}\ntime: [0, 1]\nestimate: false\n");

    private static final String SQUARE = "domain={x: [0, 1], y: [0, 1]}; ";
    private static final String RADIUS = "domain={r: [0, 1]}; ";
    private static final String PLATE =
            SQUARE + "equations=[u_xxxx + 2*u_xxyy + u_yyyy = 1]; space.points=19; integrator.step=1; "
                    + "boundary={left: [u = 0, u_xx = 0], right: [u = 0, u_xx + 0.3*u_yy = 0], all: [u = 0, u_yy = 0]}; ";

    private static double value(String changes, String quantity) {
        return run(LINE, changes, "output.quantities={q: '" + quantity + "'}").quantity(-1, "q");
    }

    /** Beams at rest, by the elementary theory. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            equations=[u_xxxx = 1]; boundary={left: [u = 0, u_x = 0], right: [u_xx = 0, u_xxx = 0]} | u(1) | 0.125
            equations=[u_xxxx = 1]; boundary={right: [u = 0, u_x = 0], left: [u_xx = 0, u_xxx = 0]} | u_xxx(1) | 1
            equations=[u_xxxx = 384]; boundary.all=[u = 0, u_x = 0] | u_xx(0) | 32
            equations=[u_xxxx = 48*delta(x - 0.5)]; boundary.all=[u = 0, u_xx = 0] | u(0.5) | 1
            definitions={M: (1 + (x < 0.5))*u_xx}; equations=[M_xx = 0]; boundary={left: [u = 0, u_x = 0], right: [M = 0, M_x = -1]} | u(1) | 0.1875
            domain={r: [0, 1]}; equations=[u_rrrr + 2/r*u_rrr - u_rr/r^2 + u_r/r^3 = 64]; boundary.right=[u = 0, u_r = 0] | u(0) | 1
            """)
    void beamsBendAsTheyShould(String changes, String quantity, double exact) {
        assertThat(value(changes, quantity)).isCloseTo(exact, withinPercentage(0.05));
        assertThat(value(changes + "; estimate=null; accuracy=1e-8", quantity))
                .isCloseTo(exact, withinPercentage(1e-5));
    }

    /** Square plates under a uniform load, with a Poisson ratio of 0.3, by Navier's and Lévy's series. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solver=modal | 0.5 | 0.00406235 | 0.1
            boundary={left: [u = 0, u_x = 0], right: [u = 0, u_x = 0], all: [u = 0, u_y = 0]} | 0.5 | 0.00126532 | 2.5
            boundary.top=[u_yy + 0.3*u_xx = 0, u_yyy + 1.7*u_xxy = 0] | 1 | 0.0128524 | 0.1
            """)
    void platesBendAsTheyShould(String changes, double y, double exact, double percent) {
        assertThat(value(PLATE + changes, "u(x=0.5, y=" + y + ")")).isCloseTo(exact, withinPercentage(percent));
    }

    @Test
    void aBeamRunsAsTheOneRewrittenByHand() {
        String beam = "initial={u: sin(pi*x), u_t: 0}; output.probes=[0.3]; ";
        Outcome typed = run(LINE, beam + "equations=[u_tt + u_xxxx = 0]; boundary.all=[u = 0, u_xx = 0]");
        Outcome byHand =
                run(LINE, beam + "unknowns=[u, m]; equations=[u_tt + m_xx = 0, m = u_xx]; boundary.all=[u = 0, m = 0]");
        assertThat(typed.probe(-1, "u")).isCloseTo(byHand.probe(-1, "u"), within(1e-9));
        assertThat(typed.text("solver")).isEqualTo("modal").isEqualTo(byHand.text("solver"));
        assertThat(command("analyze", LINE, beam + "equations=[u_tt + u_xxxx = 0]; boundary.all=[u = 0, u_xx = 0]")
                        .number("index"))
                .isZero();
        assertThat(typed.text("probes.0.values")).doesNotContain("u_xx");
    }

    /** Waves that enter a channel and are reflected at its far end, by the Laplace transform. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u_x = 0, u_xx = 0 | 0.7630701
            u = 0, u_x = 0 | 0.7523198
            u = 0, u_xx = 0 | 0.7756114
            """)
    void aThirdDerivativeFeelsBothOfItsConditions(String right, double exact) {
        String channel =
                "equations=[u_t + u_x + 0.001*u_xxx = 0]; initial.u=0; boundary={left: [u = sin(5*t)^3], right: ["
                        + right + "]}";
        assertThat(value(channel + "; space.points=399", "u(0.6)")).isCloseTo(exact, within(3e-4));
        assertThat(value(channel + "; estimate=null; accuracy=1e-6", "u(0.6)")).isCloseTo(exact, within(1e-6));
    }

    @Test
    void aViscousBeamGetsNoImpulseAtTheStart() {
        double decay = 0.005 * Math.pow(Math.PI, 4);
        double frequency = Math.sqrt(Math.pow(Math.PI, 4) - decay * decay);
        assertThat(value(
                        "equations=[u_tt + u_xxxx + 0.01*u_xxxxt = 0]; initial={u: sin(pi*x), u_t: 0}; boundary.all=[u = 0, u_xx = 0]; estimate=null; accuracy=1e-6",
                        "u(0.5)"))
                .isCloseTo(
                        Math.exp(-decay) * (Math.cos(frequency) + decay / frequency * Math.sin(frequency)),
                        within(5e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            equations=[u_t + u_xxxx = 0] | 39
            equations=[u_t + dx(dx((1 + x)*u_xx)) = 0]; boundary={left: [u = 0, u_x = 0], right: [u_xx = 0, u_xxx = 0]} | 39
            equations=[u_t + u*u_x + u_xxx = 0]; boundary={left: [u = 0], right: [u = 0, u_x = 0]} | 79
            equations=[u_t = u_xxx]; boundary={left: [u = 0, u_x = 0], right: [u = 0]} | 79
            equations=[u_t + u_x + u_xxx = 0]; boundary={left: [u = 0], right: [u_x = 0, u_xx = 0]} | 79
            equations=[u_t + u_xxx = 0]; boundary={left: [u = 0], right: [u = 0, u_xx = 0]} | 79
            equations=[u_t = dx(dx(u^3 - u_xx))]; boundary.all=[u_x = 0, u_xxx = 0] | 39
            domain.y=[0, 1]; exact.u=sin(x + 2*y)*(1 + t); equations=[u_t = u_xx + u_yy + u_xy]; boundary.left=[u_x + u_y/2 = 0] | 11
            domain.y=[0, 1]; exact.u=sin(x + 2*y)*(1 + t); equations=[u_t = u_xx + u_yy]; boundary={left: [u_t = u_yy + u_x], top: [u_y = 0]} | 11
            """)
    void manufacturedSolutionsConvergeAtSecondOrder(String changes, int points) {
        Outcome study = command(
                "converge",
                LINE,
                "exact.u=sin(2*x + 1)*(1 + t); manufactured=true; integrator.step=0.25; " + changes,
                "--refine space; --points " + points + "," + (2 * points + 1) + "; --reference exact");
        assertThat(study.number("rows.0.orders.0")).isGreaterThan(1.8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            definitions.mu=u^3 - u - 0.002*u_xx; equations=[u_t = dx((2 - u^2)*mu_x)]; boundary.all=[u_x = 0, mu_x = 0] | u
            equations=[u_t + dx(u^3*u_xxx) = 0]; boundary.all=[u_x = 0, u_xxx = 0] | u
            equations=[u_t + dx(u^2 + 0.01*u_xx) = 0]; boundary.periodic=[x] | u
            domain.y=[0, 1]; space.points=9; definitions={p: u*u_x + y*u_y/4, q: y*u_x/4 + u_y}; equations=[u_t = p_x + q_y]; boundary={left: [p = 0], right: [p = 0], all: [q = 0]} | u
            equations=[u_t = u_xx + 2*u_x/x]; boundary.right=[u_x = 0] | x^2*u
            domain.y=[0, 1]; space.points=9; equations=[dt(x*exp(u)) = dy(x*y*u_y + x*u_y) + dx(x*u_x)]; boundary={right: [u_x = 0], top: [u_y = 0], bottom: [u_y = 0]} | x*exp(u)
            """)
    void whatAnEquationConservesStays(String changes, String density) {
        Outcome outcome = run(
                LINE,
                "initial.u=0.5 + 0.2*cos(2*pi*x); time=[0, 0.02]; output={times: [0, 0.02], formats: []}",
                changes,
                "output.quantities={amount: integral(" + density + "), spread: integral(u^2)}");
        assertThat(outcome.quantity(-1, "amount")).isCloseTo(outcome.quantity(0, "amount"), within(1e-10));
        assertThat(outcome.quantity(-1, "spread")).isNotCloseTo(outcome.quantity(0, "spread"), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "u_t = u_rr + 2/r*u_r",
                "r^2*u_t = dr(r^2*u_r)",
                "u_t = dr(r*r*u_r)/r^2",
                "r*u_t = r*u_rr + 2*u_r"
            })
    void aSphereIsOfSecondOrderAtItsCentreHoweverWritten(String equation) {
        for (int cells : new int[] {20, 160}) {
            double centre = value(
                    RADIUS
                            + "time=[0, 0.1]; initial.u=if(r > 0, sin(pi*r)/(pi*r), 1); boundary.all=[u = 0]; integrator.tolerance=1e-9; equations=["
                            + equation + "]; space.points=" + (cells - 1),
                    "u(r=0)");
            assertThat(Math.abs(centre - Math.exp(-0.1 * Math.PI * Math.PI)) * cells * cells)
                    .isBetween(0.35, 0.36);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            z: [0, 1] | u_zz + u_rr + u_r/r = 0 | r^2*z - 2*z^3/3 + r^4 - 8*r^2*z^2 + 8*z^4/3 | all: [u = F]
            θ: [0, 2*pi] | u_rr + u_r/r + u_θθ/r^2 = 0 | 1 + r*cos(θ) + r^2*sin(2*θ) | periodic: [θ], right: [u = F]
            θ: [0, pi] | dr(r^2*u_r)/r^2 + dθ(sin(θ)*u_θ)/(r^2*sin(θ)) = 0 | 1 + r*cos(θ) | right: [u = F]
            """)
    void anAxisIsOfSecondOrderOnARectangle(String second, String equation, String exact, String boundary) {
        String changes = "domain={r: [0, 1], " + second + "}; definitions.F=" + exact + "; exact.u=F; equations=["
                + equation + "]; boundary={" + boundary + "}; integrator.step=1; space.points=";
        assertThat(run(LINE, changes + "[9, 12]").number("error.max")
                        / run(LINE, changes + "[19, 24]").number("error.max"))
                .isGreaterThan(3.4);
    }

    /** A rotating disk, a swirl, and the moments of a round plate: all with terms that are 0/0 on the axis. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            definitions={s: u_r + 0.3*u/r, h: u/r + 0.3*u_r}; equations=[s_r + (s - h)/r = -r]; boundary.right=[s = 0] | s(r=0) | 0.4125
            equations=[dr(dr(r*u)/r) = 0]; boundary.right=[u = 1] | u_r(r=0) | 1
            definitions={L(f): f_rr + f_r/r, M: -u_rr - 0.3*u_r/r}; equations=[L(L(u)) = 1]; boundary.right=[u = 0, M = 0] | M(r=0) | 0.20625
            definitions={L(f): f_rr + f_r/r}; equations=[u_t = -L(L(u))]; time=[0, 0.01]; initial.u=r^4 - 4*r^2; boundary.right=[u_r = -4, dr(L(u)) = 32] | u(r=0) | -0.64
            """)
    void whatIsUndefinedOnTheAxisHasItsLimit(String changes, String quantity, double exact) {
        assertThat(value(RADIUS + changes, quantity)).isCloseTo(exact, withinPercentage(0.1));
        assertThat(value(RADIUS + changes + "; estimate=null; accuracy=1e-8; space.scheme=elements", quantity))
                .isCloseTo(exact, withinPercentage(1e-4));
    }

    @Test
    void theSlopeAtTheCentreOfADiskIsRefused() {
        run(
                        LINE,
                        "domain={r: [0, 1], θ: [0, 2*pi]}; equations=[u_rr + u_r/r + u_θθ/r^2 = 0]; boundary={periodic: [θ], right: [u = cos(θ)]}",
                        "output.quantities={slope: 'u_r(r=0, θ=0)'}")
                .refused("output.quantities.slope", "at the centre");
    }

    @Test
    void theCallHasBlackAndScholessValue() {
        Outcome outcome = run("option");
        assertThat(outcome.number("probes.0.t")).isEqualTo(1);
        assertThat(outcome.probe(-1, "C")).isCloseTo(1.183705, within(2e-5));
    }

    @Test
    void timeRunsBackwardInEventsAndFiles(@TempDir Path folder) throws IOException {
        Outcome outcome = run(
                LINE,
                "domain={s: [0, 1]}; time=[3, 1]; definitions.late=u > 2; equations=[u_t + u_ss + t = 0]; initial.u=0; boundary.all=[u_s = 0]; stop=late",
                "estimate=null; output={formats: [csv, html], probes: [{s: 0.5}]}; --out " + folder);
        assertThat(Arrays.stream(outcome.numbers("times")).min().orElseThrow()).isCloseTo(Math.sqrt(5), within(1e-5));
        assertThat(Files.readAllLines(folder.resolve("solution.csv")).subList(0, 2))
                .containsExactly("t,s,u", "3.0,0.0,0.0");
        assertThat(Files.readString(folder.resolve("report.html"))).contains("mi>late");
        assertThat(outcome.number("accuracy.estimate")).isLessThan(1e-6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u_t = u_xx | u = 0
            u_t = dx((1 + u^2)*u_x) | u = 0
            u_t + u_xxxx = 0 | u = 0, u_xx = 0
            """)
    void timesInTheWrongOrderAreRefused(String equation, String conditions) {
        run(LINE, "time=[1, 0]; initial.u=sin(pi*x); equations=[" + equation + "]; boundary.all=[" + conditions + "]")
                .refused("time", "ill-posed", "Swap");
    }

    /** All are one equation, whose solution is exp(-t) (1 + x). */
    @ParameterizedTest
    @CsvSource({
        "u_t + u_xx + exp(-t)*(1 + x) = 0",
        "-u_t = u_xx + exp(-t)*(1 + x)",
        "u_t = -u_xx - (1 + x)/exp(t)",
        "-dt(u^2) = 2*u*u_xx + 2*exp(-2*t)*(1 + x)^2",
        "-dt(-u^2) = -2*u*(u_xx + u)"
    })
    void backwardTimeDoesNotDependOnWhereTheSignsStand(String equation) {
        String changes =
                "time=[2, 1]; initial.u=exp(-t)*(1 + x); boundary={left: [u = exp(-t)], right: [-u_x = -exp(-t)]}; equations=["
                        + equation + "]";
        assertThat(value(changes, "u(x=0.5)")).isCloseTo(1.5 * Math.exp(-1), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u_t + u_xxxx = 0 | all: [u = 0] | the left side lacks a condition for u: it has 1 and needs 2
            u_t + u_xxxx = 0 | all: [u = 0, u_x = 0, u_xx = 0] | the left side has too many conditions for u: 3
            u_t + u*u_x + u_xxx = 0 | all: [u = 0] | the right side has too few conditions for u: 1 instead of 2
            u_t + u*u_x + u_xxx = 0 | all: [u = 0, u_x = 0] | the left side has too many conditions for u: 2 instead of 1
            """)
    void theConditionsOfHigherDerivativesAreCounted(String equation, String boundary, String cause) {
        run(LINE, "initial.u=0; equations=[" + equation + "]; boundary={" + boundary + "}")
                .refused(cause);
    }

    @Test
    void aCrossTermThatOutweighsTheDiffusionIsIllPosed() {
        for (String sign : List.of("+", "-")) {
            assertThat(command(
                                    "analyze",
                                    LINE,
                                    SQUARE + "initial.u=0; boundary.all=[u = 0]; equations=[u_t = u_xx + u_yy " + sign
                                            + " 3*u_xy]")
                            .done()
                            .err())
                    .contains("ill-posed");
        }
    }

    @Test
    void javaHasLettersAndDefinitions() {
        double centre = Product.PDAE
                .model("c")
                .axis("r", 0, 1)
                .time(0, 1)
                .define("lap(f)", "f_rr + f_r/r")
                .equations("lap(c) = -4")
                .boundary("r = 1", "c = 0")
                .run()
                .last()
                .values("c")[0];
        assertThat(centre).isCloseTo(1, within(1e-9));
    }

    @Test
    void aFluxOfFirstOrderMayStandWithinAnotherUnlessItJumps() {
        String ring = Product.written("""
        definitions: {k: 2 + sin(x)}
        unknowns: [u]
        domain: {x: [0, 2*pi]}
        time: [0, 0.1]
        equations: [u_t = dx(dx(k*u_x)) + 3*u_xx]
        exact: {u: sin(x - t)}
        manufactured: true
        boundary: {periodic: [x]}
        """);
        assertThat(run(ring).number("error.max")).isLessThan(5e-4);
        run(ring, "definitions.k=if(x < 1, 1, 2)").refused("a coefficient that jumps cannot stand in");
    }
}
