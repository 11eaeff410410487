package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pdae.distribution.Product.run;
import static org.pdae.distribution.ScalarsIT.assertEndsAt;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines whose ends move, against closed forms and tables. */
class MovingEndIT {
    private static final String LINE = Product.written("""
            unknowns: [u]
            scalars: [s]
            domain: {x: [0, s]}
            time: [0, 1]
            initial: {u: 1, s: 1}
            """);

    @ParameterizedTest
    @CsvSource({"name=any, 1e-5", "accuracy=1e-7, 2e-7"})
    void aFrontMeltsAsNeumannSays(String changes, double allowed) {
        Outcome outcome = run("stefan", changes);
        assertEndsAt(outcome, "s", 2 * 0.6200626333135955, allowed);
        assertThat(outcome.probe(-2, "u")).isCloseTo(0.908998, within(1e-6 + allowed));
        assertThat(outcome.field("probes.1.values.u")).as("beyond the front").isEmpty();
    }

    /** A bubble of CO2 dissolves, and the water follows it inwards. Its radius halves at 0.90981 s, by a separate code in SciPy. */
    @ParameterizedTest
    @CsvSource({"space={points: 299}; space.map=s^2, 2e-3", "accuracy=1e-3, 5e-4"})
    void aFlowThatTheEndDrivesJoinsTheMotionOfTheNodes(String changes, double allowed) {
        String bubble = Product.written("""
                parameters: {D: 1.9e-9}
                unknowns: [c]
                scalars: [R]
                domain: {r: [R, 5e-3]}
                time: [0, 10]
                equations: [c_t + R^2*R_t/r^2*c_r = D*(c_rr + 2/r*c_r), 1.8*R_t = D*c_r(r=R)]
                initial: {c: 0, R: 1e-4}
                boundary: {left: [c = 1.45], right: [c = 0]}
                stop: R < 5e-5
                """);
        Outcome outcome = run(bubble, changes);
        assertThat(outcome.number("stop.t")).isCloseTo(0.90981, within(allowed));
        assertThat(outcome.err()).doesNotContain("initial value of R");
        assertThat(run(bubble, "estimate=false").err()).contains("initial value of R", "a finer grid there");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # Oxygen that a tissue absorbs, after Crank and Gupta. No equation holds the speed of the end.
            time=[0, 0.1]; equations=[u_t = u_xx - 1, u(x=s) = 0]; initial.u=(1 - x)^2/2; boundary.all=[u_x = 0] | s | 0.93502 | 1e-4
            # A piston lets nothing through.
            equations=[u_t = u_xx, s_t = -0.5]; initial.u=1 + cos(pi*x); boundary={left: [u_x = 0], right: [u_x + s_t*u = 0]} | amount | 1 | 1e-6
            # Nor does a tissue that grows with its own flow, which needs no condition.
            equations=[u_t + dx(x*u) = 0, s_t = s] | amount | 1 | 1e-6
            """)
    void endsMoveAsTheyShould(String changes, String name, double exact, double allowed) {
        assertThat(run(LINE, changes, "output.quantities.amount=integral(u)").quantity(-1, name))
                .isCloseTo(exact, within(allowed));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scalars=null; domain.x=[0, 1 + 0.3*t]; equations=[u_tt = u_xx]; initial={u: sin(x), u_t: -cos(x)}; boundary.all=[u = sin(x - t)]; exact.u=sin(x - t)",
                "domain.x=[-s, s]; equations=[u_tt = u_xx, s_t = 0.3]; initial={u: sin(x), u_t: -cos(x), s: 1, s_t: 0.3}; boundary.all=[u = sin(x - t)]; exact.u=sin(x - t)",
                "domain.x=[-s, s^2]; equations=[u_t = u_xx, s_t = -0.5]; initial.u=cos(x); boundary.all=[u_x = -exp(-t)*sin(x)]; exact.u=exp(-t)*cos(x)",
                "domain={r: [0, s]}; equations=[u_t = u_rr + 2*u_r/r, s_t = 1]; initial.u=r^4; boundary.right=[u = r^4 + 20*t*r^2 + 60*t^2]; exact.u=r^4 + 20*t*r^2 + 60*t^2"
            })
    void theOrderInSpaceIsTwo(String changes) {
        Function<String, Double> error =
                points -> run(LINE, changes, "estimate=false; integrator.tolerance=1e-9; space.points=" + points)
                        .number("error.max");
        assertThat(error.apply("19") / error.apply("39")).isCloseTo(4, within(0.3));
    }

    @Test
    void aFrontMayStartFromNextToNothing() {
        Outcome outcome = run("stefan", "time=[0, 1]; initial={u: 0, s: 1e-6}; space.points=19");
        assertEndsAt(outcome, "s", 2 * 0.6200626333135955, 1e-4);
        assertThat(outcome.text("warnings")).doesNotContain("does not fit");
    }

    @Test
    void endsThatMeetEndTheRun() {
        run(LINE, "time=[0, 2]; space.points=9; equations=[u_t = u_xx, s_t = -1]; boundary.all=[u = 1]")
                .failed("at t = 1 the ends of the domain have met");
    }

    @Test
    void anEndThatJumpsIsNamed() {
        String rod = "space.points=9; boundary.all=[u_x = 0]; ";
        run(LINE, rod + "equations=[u_t = u_xx, s_t = 0]; events=[{when: t > 0.5, set: {s: 0.99}}]")
                .failed("at t = 0.5 an end of the domain jumps");
        run(LINE, rod + "equations=[u_t = u_xx, s = 1 + (t > 0.5)]").failed("at t = 0.5 an end of the domain jumps");
        run(LINE, rod + "equations=[u_t = u_xx, s = 2 - t]").refused("the domain starts as [0, 2]");
        run(LINE, rod + "equations=[u_t = u_xx, s_t = 1]; domain.x=[0, 1 + (s > 1.5)]")
                .refused("an end of the domain jumps");
        run(LINE, rod + "equations=[u_t = u_xx, s_t = 1]; domain.x=[0, min(s, 1.5)]")
                .done();
    }

    @Test
    void aMixedDerivativeOfThirdOrderIsRefused() {
        run(LINE, "equations=[u_t = u_xx + u_xxt, s_t = 1]; boundary.all=[u = 1]")
                .refused("u_xxt cannot stand in a domain whose end moves");
    }

    @Test
    void filesHaveTheTruePlaces(@TempDir Path out) throws Exception {
        run("stefan", "space.points=9; output={times: [0.25, 1], formats: [csv, netcdf, vtk]}; --out " + out)
                .done();
        List<String> rows = Files.readAllLines(out.resolve("solution.csv"));
        assertThat(Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[1]))
                .isCloseTo(1.24, within(1e-3));
        assertThat(Tools.python("src/test/resources/read_back.py", out.toString())
                        .done()
                        .out()
                        .strip())
                .isEqualTo("ok 22");
    }
}
