package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pdae.distribution.Product.command;
import static org.pdae.distribution.Product.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pdae.launcher.Solution;

/** Events that set parameters and scalars, against times that are known. */
class EventsIT {
    private static final String ALONE = Product.written("time: [0, 3]\n");

    private static final String BALL = "scalars=[h]; time=[0, 10]; equations=[h_tt = -2]; initial={h: 1, h_t: 0}; "
            + "events=[{when: h < 0, set: {h_t: -h_t/2}}]; ";

    @TempDir
    Path out;

    private static double[] times(Outcome outcome) {
        return IntStream.range(0, ((List<?>) outcome.field("events").orElseThrow()).size())
                .mapToDouble(k -> outcome.number("events." + k + ".t"))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name=any | 1e-5
            integrator.step=0.05 | 1e-5
            accuracy=1e-9 | 1e-8
            events.0.when=T > 1.5; events.1.when=mean(T) < 1 | 1e-5
            domain.y=[0, 1]; space.points=3; equations.0=T_t = T_xx + T_yy - T + heater; boundary={left: [T_x = 0], right: [T_x = 0], all: [T_y = 0]}; events.0.when=mean(T) > 1.5; events.1.when=T(x=0, y=1) < 1 | 1e-5
            """)
    void aThermostatSwitchesInTime(String changes, double allowed) {
        Outcome outcome = run("thermostat", changes);
        assertThat(times(outcome))
                .containsExactly(
                        new double[] {0, Math.log(4), Math.log(6), Math.log(12), Math.log(18)}, within(allowed));
        assertThat(IntStream.range(0, 5).mapToDouble(k -> outcome.number("events." + k + ".event")))
                .containsExactly(1.0, 0.0, 1.0, 0.0, 1.0);
    }

    /** The voltage then rests at its threshold, where the first event must not fire again. */
    @Test
    void aCellIsChargedAtConstantCurrentAndThenAtConstantVoltage() {
        Outcome outcome = run(
                ALONE,
                "parameters.mode=0; scalars=[q, I, V]; initial.q=0; "
                        + "equations=[q_t = I, V = 3 + q + I/2, '0 = if(mode < 0.5, I - 1, if(mode < 1.5, V - 4.2, I))']; "
                        + "events=[{when: V > 4.2, set: {mode: 1}}, {when: (I < 0.1)*(mode > 0.5)*(mode < 1.5), set: {mode: 2}}]");
        assertThat(times(outcome)).containsExactly(new double[] {0.7, 0.7 + Math.log(10) / 2}, within(1e-5));
        assertThat(outcome.quantity(-1, "V")).isCloseTo(4.15, within(1e-6));
    }

    @Test
    void aParameterFollowsTheOneThatIsSet() {
        Outcome outcome = run(
                ALONE,
                "parameters={R: 1, tau: 1*R}; scalars=[V, n]; time=[0, 2]; equations=[tau*V_t = 2 - V, n_t = 0]; initial={V: 0, n: 0}; "
                        + "events=[{when: V > 1, set: {V: 0, n: n + 1}}, {when: n > 1.5, set: {R: 0.5}}]");
        double half = Math.log(2);
        assertThat(times(outcome)).containsExactly(new double[] {half, 2 * half, 2 * half, 2.5 * half}, within(1e-5));
    }

    @Test
    void aSwitchMayRaiseTheIndex() {
        String model =
                "parameters.closed=1; scalars=[I, V]; equations=[I_t = 1 - I - V, closed*V + (1 - closed)*I = 0]; initial.I=0; "
                        + "events=[{when: t > 1, set: {closed: 0}}, {when: t > 2, set: {closed: 1}}]; output.times=[1.01, 3]";
        assertThat(command("analyze", ALONE, model).number("index")).isEqualTo(2);
        Outcome outcome = run(ALONE, model);
        assertThat(outcome.quantity(0, "V")).isCloseTo(1, within(1e-6));
        assertThat(outcome.quantity(1, "I")).isCloseTo(1 - Math.exp(-1), within(1e-6));
    }

    /** In the end the heater gives what flows through the film and the rod. */
    @Test
    void soMayAControllerThatTakesOver() {
        Outcome outcome = run(
                "tank",
                "parameters.hold=0; scalars=[W, P]; time=[0, 4]; space.points=19; initial.W=0; boundary.right=[T = 0]; "
                        + "equations=[T_t = T_xx, W_t = P + T_x(0), (1 - hold)*(P - 2) + hold*(W - 0.5) = 0]; events=[{when: W > 0.5, set: {hold: 1}}]");
        assertThat(outcome.quantity(-1, "P")).isCloseTo(0.375, within(1e-6));
        assertThat(outcome.number("accuracy.estimate")).isLessThan(0.01);
    }

    /** Two capacitors in parallel, of which one shrinks.  Rounding in C and R must not change the ranks. */
    @ParameterizedTest
    @CsvSource({"1e-12, 1e9", "1e-9, 1e6", "4.7e-6, 1e3", "1, 1"})
    void aRestartKeepsTheChargeInAnyUnits(String capacity, String resistance) {
        String pair =
                "parameters={C: " + capacity + ", R: " + resistance + ", C2: 3*C}; scalars=[v1, v2, i]; time=[0, R*C]; "
                        + "equations=[C*v1_t = -i, dt(C2*v2) = i - v2/R, v1 = v2]; initial={v1: 4, v2: 4}; ";
        assertThat(run(ALONE, pair + "events=[{when: t > R*C/2, set: {C2: C}}]").quantity(-1, "v1"))
                .isCloseTo(8 * Math.exp(-0.375), within(1e-6));
        assertThat(run(ALONE, pair + "equations.1=C2*v2_t = i - v2/R; events=[{when: t > R*C/2, set: {v1: 20}}]")
                        .quantity(-1, "v1"))
                .isCloseTo((5 + 3 * Math.exp(-0.125)) * Math.exp(-0.125), within(1e-6));
    }

    @Test
    void settingAnAlgebraicScalarInVainIsAWarning() {
        assertThat(run(ALONE, "scalars=[y]; equations=[y = t]; events=[{when: t > 1, set: {y: 0}}]")
                        .text("warnings"))
                .contains("sets y, and the equations put it back");
    }

    @Test
    void aBriefConditionIsFound() {
        Outcome outcome =
                run(ALONE, "scalars=[y]; equations=[y_t = cos(t)]; initial.y=0; events=[{when: y > 1 - 1e-4}]");
        assertThat(times(outcome)).containsExactly(new double[] {Math.asin(1 - 1e-4)}, within(1e-3));
    }

    @Test
    void eventsThatPileUpEndTheRunWithTheCause() {
        assertThat(times(run(ALONE, BALL + "time=[0, 2.8]")))
                .containsExactly(new double[] {1, 2, 2.5, 2.75}, within(1e-6));
        run(ALONE, BALL + "name=any").failed("h < 0", "t = 2.9999");
        run(ALONE, BALL + "events=[{when: (h < 0)*(h_t < 0), set: {h_t: -h_t/5}}]")
                .failed("pile up", "t = 1.5");
        run("thermostat", "events.1.when=T(x=0.5) < 1.5").failed("T(x=0.5) > 1.5", "T(x=0.5) < 1.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            events.0.set={T: 0} | T is a field
            events.0.set={heatr: 0} | Did you mean heater?
            events.0.set={heater: T} | varies in space
            """)
    void whatCannotBeSetIsRefused(String changes, String words) {
        run("thermostat", changes).refused(words);
    }

    /** By SciPy's BDF on 800 and 1,600 finite volumes, extrapolated. */
    @Test
    void theMagnetQuenchesIntoItsCircuit() {
        Outcome outcome = run("quench");
        assertThat(outcome.text("status")).isEqualTo("stopped");
        assertThat(times(outcome))
                .containsExactly(new double[] {0.0958416, 0.694427}, within(2 * outcome.number("events.0.error")));
        assertThat(outcome.number("events.0.error")).isLessThan(1e-4);
        assertThat(outcome.probe(-1, "T")).isCloseTo(22.4862, within(0.003));
    }

    @Test
    void aKilledRunResumesWithItsEvents() throws Exception {
        Function<String, List<String>> into = folder -> List.of(
                "run",
                Product.file("thermostat"),
                "--json",
                "--out",
                out.resolve(folder).toString(),
                "--set",
                "time=[0, 100]",
                "--set",
                "integrator.step=0.005",
                "--set",
                "estimate=false",
                "--set",
                "output={formats: csv, checkpoint: 0.05}");
        new Unfinished(out.resolve("killed"), 500).kill(into.apply("killed"));
        Outcome resumed = Product.execute(Stream.concat(into.apply("killed").stream(), Stream.of("--resume"))
                .toList());
        assertThat(times(resumed)).hasSizeGreaterThan(150).isEqualTo(times(Product.execute(into.apply("whole"))));
        assertThat(out.resolve("killed/quantities.csv")).hasSameBinaryContentAs(out.resolve("whole/quantities.csv"));
    }

    @Test
    void theReportDrawsTheScalarsAndMarksTheEvents() throws Exception {
        run("thermostat", "output.formats=[html]; --out " + out).done();
        assertThat(Tools.rendered(out.resolve("report.html"))).contains("heater", "T(x=0.5) &gt; 1.5");
        assertThat(times(run(out.resolve("summary.json").toString()))).hasSize(5);
    }

    @Test
    void javaHasScalarsAndEvents() {
        Solution solution = Product.PDAE
                .model()
                .scalars("y")
                .set("parameters.k", 1)
                .equations("y_t = k")
                .initial("y", "0")
                .time(0, 5)
                .event("y > 1", Map.of("k", "2"))
                .stopWhen("y > 3")
                .run();
        assertThat(solution.summary().number("events.1.t")).isCloseTo(2, within(1e-9));
    }
}
