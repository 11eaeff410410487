package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pdae.distribution.Product.command;
import static org.pdae.distribution.Product.run;
import static org.pdae.distribution.Product.written;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sensitivities, against closed forms and against differences of runs. */
class SensitivityIT {
    private static final String ROD = """
            parameters: {k: 0.5, a: 2, L: 1.3}
            unknowns: [u]
            domain: {x: [0, L]}
            time: [0, 0.3]
            equations: [u_t = k*u_xx]
            initial: {u: a*sin(pi*x/L)}
            boundary: {all: [u = 0]}
            output: {times: [0.3], probes: [{x: 0.4}]}
            """;

    @TempDir
    Path out;

    private static double slope(Outcome run, int output, String parameter, String name) {
        return run.number("quantities." + output + ".sensitivities." + parameter + "." + name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "estimate=true",
                "accuracy=1e-7",
                "integrator.step=0.02",
                "integrator.method=sdirk-3",
                "equations=[u_t = k*u_xx + 1e-12*u^2]; integrator.step=0.02"
            })
    void aModeHasItsClosedFormWithinTheErrorsShown(String how) {
        Outcome run = run(written(ROD), how, "--sensitivity k,a,L");
        double wave = Math.PI / 1.3;
        double decay = Math.exp(-0.15 * wave * wave);
        double u = 2 * Math.sin(0.4 * wave) * decay;
        Map.of(
                        "k",
                        -0.3 * wave * wave * u,
                        "a",
                        u / 2,
                        "L",
                        (0.3 * wave * wave * u - 0.8 * wave * Math.cos(0.4 * wave) * decay) / 1.3)
                .forEach((name, exact) -> {
                    double error = run.number("probes.0.sensitivityErrors." + name + ".u");
                    assertThat(error).isLessThan(2e-4);
                    assertThat(run.number("probes.0.sensitivities." + name + ".u"))
                            .as(name)
                            .isCloseTo(exact, within(2 * error));
                });
    }

    /** All the heat leaves the tube, whatever its radii. */
    @Test
    void whatCancelsIsZeroWithinItsError() {
        Outcome tube = Product.command("steady", written("""
                parameters: {b: 4.18e-3, c: 4.75e-3}
                unknowns: [T]
                domain: {r: [b, c]}
                equations: [0 = dr(r*17*T_r)/r]
                boundary: {left: [-2*pi*b*17*T_r = 2e4], right: [-17*T_r = 34000*(T - 580)]}
                output: {quantities: {out: -2*pi*c*17*T_r(r=c)}}
                """), "--sensitivity b,c");
        for (String radius : List.of("b", "c")) {
            assertThat(tube.number("quantities.0.sensitivityErrors." + radius + ".out"))
                    .isBetween(Math.abs(tube.number("quantities.0.sensitivities." + radius + ".out")), 1.0);
        }
        assertThat(tube.err()).isEmpty();
    }

    /** A field, an algebraic one and a scalar, with parameters wherever they may stand. */
    private static String model(SplittableRandom random, Map<String, Double> parameters) {
        Function<List<String>, String> any = choices -> choices.get(random.nextInt(choices.size()));
        Stream.of("k", "r", "g", "a", "L", "t1", "level", "drop")
                .forEach(name -> parameters.put(name, random.nextDouble(0.6, 0.9)));
        return """
                parameters: %s
                unknowns: [u, v]
                scalars: [y]
                domain: {x: [0, L]}
                time: [0, 1]
                equations: ["%s = %s + %s + v", "%s", "y_t = 1 + %s"]
                initial: {u: "a + %s", y: 0}
                boundary: {left: ["%s", v = 0], right: ["%s", v_x = 0]}
                events: [{when: y > level, set: {y: %s}}]
                space: {points: 11}
                estimate: false
                output: {times: [1], quantities: {m: mean(u), w: v(x=L), f: u_x(x=0)}}
                """.formatted(
                        parameters.toString().replace("=", ": "),
                        any.apply(List.of("u_t", "dt(u + r*u^3)", "(1 + r*x)*u_t")),
                        any.apply(List.of("k*u_xx", "dx(k*(1 + u^2)*u_x)", "dx(exp(-k*x)*u_x - r*u)")),
                        any.apply(List.of("if(t < t1, r, 0)", "y*max(0, t - t1) - r*u^2", "r*sin(t/t1)*y")),
                        any.apply(List.of("v_xx = v^3 - r*u", "v_xx = r*v - y")),
                        any.apply(List.of("r*mean(u)", "u(x=L)^2", "0")),
                        any.apply(List.of("x/L", "g*cos(x)")),
                        any.apply(List.of("u = g", "u = if(t < t1, g, 0.3)", "u_x = g*u - y")),
                        any.apply(List.of("-k*u_x = g*(u^2 - 0.2)", "u_x = 0")),
                        any.apply(List.of("drop*y - 1", "-drop - mean(u)")));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void theyAreTheDifferencesOfRandomModels(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, Double> parameters = new LinkedHashMap<>();
        String file = written(model(random, parameters));
        Outcome run = run(file, "integrator.tolerance=1e-8; --sensitivity " + String.join(",", parameters.keySet()));
        // One pair of runs checks all parameters, along a direction that is in no way special.
        Map<String, Double> direction = new LinkedHashMap<>();
        parameters
                .keySet()
                .forEach(name -> direction.put(name, random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1)));
        double step = 1e-4;
        List<Outcome> sides = DoubleStream.of(-step, step)
                .mapToObj(by -> run(
                        file,
                        "integrator.tolerance=1e-10",
                        direction.entrySet().stream()
                                .map(own -> "parameters." + own.getKey() + "="
                                        + (parameters.get(own.getKey()) + by * own.getValue()))
                                .collect(Collectors.joining(";"))))
                .toList();
        Map<String, UnaryOperator<String>> paths =
                new LinkedHashMap<>(Map.of("events.0.t", name -> "events.0.sensitivities." + name));
        Stream.of("y", "m", "w", "f")
                .forEach(quantity -> paths.put(
                        "quantities.0.values." + quantity,
                        name -> "quantities.0.sensitivities." + name + "." + quantity));
        paths.forEach((value, slope) -> assertThat(direction.entrySet().stream()
                        .mapToDouble(own -> own.getValue() * run.number(slope.apply(own.getKey())))
                        .sum())
                .as(value)
                .isCloseTo((sides.get(1).number(value) - sides.get(0).number(value)) / (2 * step), within(2e-5)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"integrator.tolerance=1e-6", "integrator.step=0.1"})
    void aBallBounces(String steps) {
        Outcome ball = run(written("""
                parameters: {g: 10, e: 0.8, H: 5}
                scalars: [y, v]
                time: [0, 2]
                equations: [y_t = v, v_t = -g]
                initial: {y: H, v: 0}
                events: [{when: y < 0, set: {v: -e*v}}]
                output: {times: [2]}
                """), steps, "--sensitivity e,H");
        assertThat(ball.number("events.0.sensitivities.H")).isCloseTo(0.1, within(1e-7));
        assertThat(slope(ball, 0, "e", "y")).isCloseTo(10, within(1e-6));
        assertThat(slope(ball, 0, "H", "y")).isCloseTo(1, within(1e-6));
    }

    @Test
    void aTangentGetsItsOwnStepsAndTheRunKeepsIts() {
        String quiet = written(
                "{parameters: {q: 0}, scalars: [y], time: [0, 10], equations: [y_t = q*cos(5*t)], initial: {y: 0}, output: {times: [10]}}");
        assertThat(slope(run(quiet, "--sensitivity q"), 0, "q", "y")).isCloseTo(Math.sin(50) / 5, within(1e-5));
        Outcome plain = run("ball", "solver=banded");
        Outcome varied = run("ball", "--sensitivity k,R");
        assertThat(varied.number("steps")).isEqualTo(plain.number("steps"));
        assertThat(varied.probe(-1, "T")).isEqualTo(plain.probe(-1, "T"));
    }

    /** The two layers are equal, so that each twin by itself would share out the odd cell in another way. */
    @Test
    void aSteadyStateFollowsItsRegionsAndItsAmounts() {
        String layers = written("""
                parameters: {La: 1, P: 2, c: 3}
                domain: {x: [0, La + 1]}
                regions: {A: {x: [0, La], unknowns: [a]}, B: {x: [La, La + 1], unknowns: [b]}}
                equations: [a_t = a_xx, b_t = b_xx]
                initial: {a: c, b: 0}
                boundary: {x = 0: [a_x = 0], x = La: [b = P*a, a_x = b_x], x = La + 1: [b_x = 0]}
                space: {points: 20}
                output: {quantities: {level: mean(a)}}
                """);
        // Closed, the level is c La/(La + P).
        Outcome closed = command("steady", layers, "--sensitivity La,P,c");
        assertThat(Stream.of("La", "P", "c")
                        .mapToDouble(name -> slope(closed, 0, name, "level"))
                        .toArray())
                .containsExactly(new double[] {2.0 / 3, -1.0 / 3, 1.0 / 3}, within(1e-6));
        // Fed by a unit flux and drained at the far end, it is 1/P + La/2.
        Outcome open = command(
                "steady",
                layers,
                "boundary={x = 0: [a_x = -1], x = La: [b = P*a, a_x = b_x], x = La + 1: [b = 0]}; --sensitivity La,P");
        assertThat(Stream.of("La", "P")
                        .mapToDouble(name -> slope(open, 0, name, "level"))
                        .toArray())
                .containsExactly(new double[] {0.5, -0.25}, within(1e-8));
    }

    @Test
    void aBoxGrows() {
        Outcome box = run(
                written(ROD),
                "domain.y=[0, 1]; equations=[u_t = k*u_xx + u_yy]; initial.u=sin(pi*x/L)*sin(pi*y); space.points=15",
                "output={formats: [], times: [0.1], quantities: {m: mean(u)}}; --sensitivity L");
        assertThat(slope(box, 0, "L", "m") / box.quantity(0, "m"))
                .isCloseTo(0.1 * Math.PI * Math.PI / Math.pow(1.3, 3), withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sensitivity=kk | kk is no parameter
            sensitivity=k; output.probes=null | probes and quantities
            sensitivity=k; solver=modal | a sensitivity needs the values
            sensitivity=k; equations=[u_t = k*u_xx + (u > 1)] | a jump that depends on the solution
            sensitivity=k; equations=[u_t = u_xx + (x < k*t)] | travels
            sensitivity=k; time=[k - 1, 0.3] | starts at another time
            """)
    void whatIsNotCoveredIsRefused(String changes, String words) {
        run(written(ROD), changes).refused(words);
    }

    @Test
    void aKinkIsNoJumpAndSwitchesMustNotPart() {
        Outcome kinked = run(
                written(ROD),
                "equations=[\"u_t = k*u_xx - if(u > 1, u - 1, 0)\"]; initial.u=a*sin(pi*x/L)/4; output.probes=[{x: L/2}]; --sensitivity a");
        assertThat(kinked.number("probes.0.sensitivities.a.u")).isCloseTo(kinked.probe(0, "u") / 2, within(1e-7));
        run(written(ROD), "parameters.s=0.1; equations=[u_t = u_xx + (t > s)*(t < 0.1)]; --sensitivity s")
                .failed("coincide");
        // A switch may pass a kink, as it does the rows of a table.
        Outcome passing = run(
                written(
                        "{parameters: {s: 0.5}, scalars: [y], time: [0, 1], equations: [y_t = abs(t - 0.5) + 3*(t < s)], initial: {y: 0}, output: {times: [1]}}"),
                "--sensitivity s");
        assertThat(slope(passing, 0, "s", "y")).isCloseTo(3, within(1e-6));
    }

    @Test
    void aCancelledRunResumesWithThem() throws Exception {
        Function<String, String> into = folder ->
                "time=[0, 30]; integrator.step=0.005; estimate=false; space.points=19; parameters.gain=1; equations=[T_t = T_xx + 10*gain*heater]"
                        + "; --sensitivity gain; output={formats: csv, checkpoint: 0.01}; --out " + out.resolve(folder);
        Outcome cut = new Unfinished(out.resolve("cut"), 2000).cancel(() -> run("thermostat", into.apply("cut")));
        assertThat(cut.status()).isEqualTo(130);
        Outcome resumed = run("thermostat", into.apply("cut"), "--resume");
        Outcome whole = run("thermostat", into.apply("whole"));
        assertThat(resumed.text("events")).contains("sensitivities").isEqualTo(whole.text("events"));
        assertThat(out.resolve("cut/sensitivities.csv"))
                .hasSameTextualContentAs(out.resolve("whole/sensitivities.csv"));
    }

    @Test
    void theLastOutputMovesWithAStop() {
        // It stops at t = log(2)/k, where the amount that has left is 1/2 whatever k is.
        Outcome run = run(
                written(
                        "{parameters: {k: 2}, scalars: [y], time: [0, 1], equations: [y_t = -k*y], initial: {y: 1}, stop: y < 0.5, output: {times: [1], quantities: {when: t}}}"),
                "--sensitivity k");
        assertThat(slope(run, 0, "k", "y")).isCloseTo(0, within(1e-7));
        assertThat(slope(run, 0, "k", "when")).isCloseTo(-Math.log(2) / 4, within(1e-6));
        assertThat(run.number("quantities.0.sensitivityErrors.k.when")).isLessThan(1e-5);
        assertThat(run.number("stop.sensitivities.k")).isCloseTo(-Math.log(2) / 4, within(1e-6));
    }

    @Test
    void aLinearProblemOfIndexTwoHasThemWithFixedSteps() {
        Outcome run = run(
                written(
                        "{parameters: {w: 3}, scalars: [y, z], time: [0, 1], equations: [y_t = z, y = sin(w*t)], initial: {y: 0}, output: {times: [1]}}"),
                "integrator.step=0.01; --sensitivity w");
        assertThat(slope(run, 0, "w", "z")).isCloseTo(Math.cos(3) - 3 * Math.sin(3), within(1e-5));
    }
}
