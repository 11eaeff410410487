package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pdae.distribution.Product.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pulses, bands, windows and switches that lie between the stages of a step, and runs that would never end. */
class NarrowsIT {
    private static final String ROD = Product.written("""
            unknowns: [u]
            domain: {x: [0, 1]}
            time: [0, 1]
            tables: {peak: {values: [[-1, 0], [0.5, 0], [0.5001, 1e4], [0.5002, 0], [2, 0]]}}
            initial: {u: 0}
            boundary: {all: [u_x = 0]}
            space: {points: 9}
            output: {probes: [0.5]}
            """);

    private static final String PULSE = "exp(-((t - 0.537)/1e-4)^2)/1e-4/sqrt(pi)";

    private static String equation(String text) {
        return "equations=['" + text + "']";
    }

    /** Each has the integral 1. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                PULSE,
                "50*(tanh((t - 0.3)/1e-4) - tanh((t - 0.31)/1e-4))",
                "0.5e4/cosh((t - 0.337)/1e-4)^2",
                "100/(1 + exp((0.3 - t)/1e-4))/(1 + exp((t - 0.31)/1e-4))",
                "sin(pi*t)^20000/0.00564182531",
                "500*(abs(x - 100*(t - 0.3)) < 0.1)",
                "100*exp(-((x - 100*(t - 0.3))/0.05)^2)/0.05/sqrt(pi)",
                "peak(t + x/10)",
                "0.5/sqrt(t)",
                "0.5/sqrt(t + 1e-300)",
                "0.1*t^(-0.9)"
            })
    void noSourceIsSteppedOver(String source) {
        for (String method : List.of("radau-iia-3", "radau-iia-5", "sdirk-4")) {
            Outcome outcome = run(
                    ROD,
                    equation("u_t = " + source),
                    "boundary=null; output.probes=[0, 0.5, 1]; integrator.method=" + method);
            for (int probe = -3; probe < 0; probe++) {
                assertThat(outcome.probe(probe, "u")).as(method).isCloseTo(1, within(2e-5));
            }
            assertThat(outcome.err()).isEmpty();
        }
    }

    @Test
    void noPulseInACoefficientOrOnTheBoundaryIsSteppedOver() {
        assertThat(run(ROD, equation("u_t = u_xx - u*" + PULSE), "initial.u=1").probe(-1, "u"))
                .isCloseTo(Math.exp(-1), within(1e-6));
        String wall = equation("u_t = u_xx") + "; time=[0, 0.6]; boundary={left: [u = " + PULSE + "], right: [u = 0]}";
        Outcome modal = run(ROD, wall);
        assertThat(modal.text("solver")).isEqualTo("modal");
        assertThat(modal.probe(-1, "u"))
                .isCloseTo(run(ROD, wall, "integrator.step=1e-5").probe(-1, "u"), withinPercentage(1e-3));
    }

    @Test
    void noPeakInATableIsSteppedOver() {
        assertThat(run(ROD, "unknowns=[u, w]; equations=[u_t = u_xx + 1, w_t = peak(u)]; initial.w=0")
                        .probe(-1, "w"))
                .isCloseTo(1, within(1e-6));
        String rows = IntStream.rangeClosed(0, 2000)
                .mapToObj(k -> List.of(k / 2000.0, k == 1075 ? 2000 : 0))
                .toList()
                .toString();
        assertThat(run(
                                ROD,
                                equation("u_t = u_xx + peak(t)"),
                                "tables.peak={interpolation: spline, values: " + rows + "}")
                        .probe(-1, "u"))
                .isCloseTo(1, within(1e-5));
    }

    /** The energy balance of ice that is heated evenly gives 13 degrees. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if(abs(u - m) < 0.5, 1, 0) | 0
            1e3*(u > m)*(u < m + 1e-3) | 0
            1e3*(u > m) - 1e3*(u > m + 1e-3) | 273.15
            max(0, 1 - abs(u - m)/0.01)/0.01 | 0
            exp(-((u - m)/0.3)^2)/0.3/sqrt(pi) | 0
            exp(-((u - m)/0.003)^2)/0.003/sqrt(pi) | 273.15
            0.5e4/cosh(1e4*(u - m))^2 | 273.15
            100/(1 + exp(1e4*(m - u)))/(1 + exp(1e4*(u - m - 0.01))) | 0
            """)
    void noLatentHeatIsSteppedOver(String band, double melting) {
        for (String method : List.of("radau-iia-3", "gauss-2")) {
            assertThat(run(
                                    ROD,
                                    equation("(2000 + 334000*(" + band + "))*1000*u_t = 2*u_xx + 1e4"),
                                    "parameters.m=" + melting
                                            + "; initial.u=m - 20; time=[0, 40000]; integrator.method=" + method)
                            .probe(-1, "u"))
                    .as(method)
                    .isCloseTo(melting + 13, within(0.02));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tolerance: 1e-8", "step: 0.07", "tolerance: 1e-8, method: sdirk-4"})
    void noWindowOfAnEventIsSteppedOver(String steps) {
        Map.of(
                        "abs(u - sin(0.33)) < 1e-6", Math.asin(Math.sin(0.33) - 1e-6),
                        "abs(t - 0.33) < 1e-6", 0.33 - 1e-6,
                        "{when: u > 0.9999, at: 0.5}", Math.asin(0.9999))
                .forEach((event, time) -> {
                    Outcome outcome = run(
                            ROD,
                            equation("u_t = u_xx + cos(t)"),
                            "time=[0, 3]; stop=" + event + "; integrator={" + steps + "}");
                    assertThat(outcome.text("status")).as(event).isEqualTo("stopped");
                    assertThat(Arrays.stream(outcome.numbers("times")).max().orElseThrow())
                            .isCloseTo(time, within(1e-5));
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [u_t = u_xx + v, 'v = if(u < 0.3, 1, 5)'] | {u: 0} | u | 3.8
            ['u_t = u_xx + if(u < 0.3, 1, 5)', v_t = 0] | {u: 0, v: 0} | u | 3.8
            [u_t = u_xx + 1, 'v_t = max(u - 0.41, 0)'] | {u: 0, v: 0} | v | 0.17405
            [u_t = u_xx + 1, v_t = floor(2.5*u)] | {u: 0, v: 0} | v | 0.8
            """)
    void aSwitchIsLocatedInAFewSteps(String equations, String initial, String unknown, double value) {
        Outcome outcome = run(ROD, "unknowns=[u, v]; equations=" + equations + "; initial=" + initial);
        assertThat(outcome.probe(-1, unknown)).isCloseTo(value, within(1e-7));
        assertThat(outcome.number("steps") + outcome.number("rejected")).isLessThan(40);
        assertThat(outcome.err()).isEmpty();
    }

    @Test
    void aRelayKeepsItsPhaseOverAHundredPeriods() {
        Outcome outcome = run(
                ROD,
                "unknowns=[u, v]; equations=[u_t = v, v_t = -sign(u)]; initial={u: 0.5, v: 0}; boundary=null; time=[0, 400]");
        assertThat(outcome.probe(-1, "v")).isCloseTo(0, within(1e-3));
        assertThat(outcome.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            equations=['u_t = u_xx - u + if(u < 0.5, 1, 0)']; time=[0, 2] | 0.5
            equations=[u_t = u_xx + 0.5 - (u > 0)] | 0
            equations=[u_t = u_xx + t/2 - sign(u)]; initial.u=0.1; time=[0, 4] | 1
            unknowns=[u, v]; equations=[u_t = v, v_t = -u - 0.3*sign(v)]; initial={u: 1, v: 0}; boundary=null; time=[0, 7] | -0.2
            equations=[u_t = u_xx]; boundary.left=['u_x = -if(u < 0.5, 5, 0)']; time=[0, 9] | 0.5
            """)
    void theSolutionSlidesAlongASwitchThatChatters(String changes, double value) {
        Outcome outcome = run(ROD, changes);
        assertThat(outcome.probe(-1, "u")).isCloseTo(value, within(5e-6));
        assertThat(outcome.number("steps")).isLessThan(5000);
        assertThat(outcome.text("warnings")).contains("slides along the switch");
    }

    /** Where c_xx = 10 until c runs out, the steady state is 5 (x - x0)^2 beyond x0 = 1 - sqrt(0.2). */
    @ParameterizedTest
    @ValueSource(strings = {"(u > 0)", "u/(1e-10 + u)"})
    void aReactionOfOrderZeroLeavesADeadCore(String rate) {
        Outcome outcome = run(
                ROD,
                equation("u_t = u_xx - 10*" + rate),
                "initial.u=1; boundary.right=[u = 1]; time=[0, 2]; space.points=49; output.probes=[0.2, 0.8]");
        assertThat(outcome.probe(-2, "u")).isCloseTo(0, within(1e-6));
        assertThat(outcome.probe(-1, "u")).isCloseTo(5 * Math.pow(Math.sqrt(0.2) - 0.2, 2), within(5e-4));
    }

    @Test
    void aFixedStepWarnsOfWhatItCannotSee() {
        assertThat(run(ROD, equation("u_t = u_xx + " + PULSE), "integrator.step=0.1")
                        .text("warnings"))
                .contains("does not resolve exp(", "t = 0.5,", "equation 1");
        assertThat(run(ROD, equation("u_t = u_xx"), "boundary.all=[u = " + PULSE + "]; integrator.step=0.01")
                        .text("warnings"))
                .contains("does not resolve", "boundary condition");
        assertThat(run(ROD, equation("(1 + 100*(abs(u - 0.52) < 1e-3))*u_t = u_xx + 1"), "integrator.step=0.1")
                        .text("warnings"))
                .contains("does not resolve abs(u - 0.52) < 0.001");
        Outcome resolved = run(ROD, equation("u_t = u_xx + " + PULSE), "integrator.step=5e-5");
        assertThat(resolved.probe(-1, "u")).isCloseTo(1, within(1e-6));
        assertThat(resolved.err()).isEmpty();
    }

    @Test
    void aFixedStepWarnsWhenAStageHitsTheTipOfASpike() {
        assertThat(run(ROD, equation("u_t = u_xx + 1e7*exp(-((t - 0.5)/1e-7)^2)"), "integrator.step=0.1")
                        .text("warnings"))
                .contains("does not resolve", "wholly wrong");
        assertThat(run(ROD, equation("u_t = u_xx + " + PULSE), "integrator={step: 0.1, restore-order: true}")
                        .text("warnings"))
                .contains("does not resolve");
    }

    @Test
    void aSwitchInAFluxIsQuotedWithItsDerivative() {
        assertThat(run(ROD, equation("u_t = dx(u_x + 0.2*sign(u_x)) + 1"), "boundary.all=[u = 0]")
                        .text("warnings"))
                .contains("sign(u_x)");
    }

    @Test
    void aKinkThatIsWrittenWithASignDoesNotChatter() {
        Outcome outcome = run(
                ROD,
                "unknowns=[T, s, e]; initial={T: 0, e: 0}; domain.x=[0, 0.05]; time=[0, 400]; space.points=99",
                "equations=[T_t = 1.2e-5*T_xx, s = -2e11*(1.2e-5*T + e), 'e_t = sign(s)*max(abs(s) - 2.5e8, 0)/1e8']",
                "boundary={left: [T = 300*sin(pi*t/200)^2], right: [T_x = 0]}; output.probes=[0.005]");
        assertThat(outcome.probe(-1, "s")).isCloseTo(250000869.885, within(1.0));
        assertThat(outcome.err()).isEmpty();
    }

    @Test
    void aRunWithoutHeadwayEndsWithItsCauseAndItsResults(@TempDir Path out) {
        run(ROD, equation("u_t = u_xx - u + 1 - floor(2*u)"), "output.formats=csv; --out " + out)
                .failed("t = 0.69", "switch in floor(2*u)", "equation 1 for u", "x = ", "no headway");
        assertThat(out.resolve("partial/solution.csv")).content().contains("\n0.69");
        run(ROD, "unknowns=[n, u]; equations=[n_t = -n, u_t = u_xx + 1e9*cos(1e9*t)]; initial.n=1e20")
                .failed("no headway", "changes fastest is u = ", "oscillates");
        run(ROD, equation("u_t = u_xx - u + if(u < 0.5, 1, 0)"), "integrator.step=0.01")
                .failed("t = 0.69", "switch in if(u < 0.5, 1, 0)", "Give a tolerance");
    }
}
