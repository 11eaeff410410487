package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pdae.distribution.Product.command;
import static org.pdae.distribution.Product.run;
import static org.pdae.distribution.ScalarsIT.assertEndsAt;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A further coordinate at every place: packed beds, and the lithium-ion cell. */
class ParticlesIT {
    private static final String COARSE = "estimate=false; space.points={x: 17, r: 7}";

    /** What the anode holds at first, in coulombs for a square metre: 0.6 of it is graphite. */
    private static final double CAPACITY = 96485.33212 * 24983.2619938437 * 0.6 * 1e-4;

    @TempDir
    Path out;

    /** By the inverted Laplace transform. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "solver=sparse",
                "space.map={r: sin(pi*s/2)}",
                "equations=[s_t = Dp*(s_rr + 2*s_r/r), c_t + v*c_x + F*3*integral(s_t*r^2, r)/R^3 = D*c_xx]"
            })
    void aBedBreaksThrough(String changes) {
        Outcome outcome = run(
                "pellet-bed",
                changes,
                "time=[0, 2.5]; output={times: [1.5, 2.5], quantities: {q: c(x=1)}, formats: []}");
        assertThat(outcome.quantity(0, "q")).isCloseTo(0.18436729, within(1e-3));
        assertEndsAt(outcome, "q", 0.57193440, 3e-4);
    }

    /** Freundlich's isotherm has no slope at 0. In the end the beads hold s = 1, and so 1.5 times that beside the liquid. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "equations.1=dt(s + s^0.7)/2 = Dp*dr(r^2*s_r)/r^2",
                "definitions.uptake=Dp*s_r(r=R); boundary.r = R=[s = c^0.7]"
            })
    void aCleanBedFillsUpAlongARoot(String isotherm) {
        Outcome outcome = run(
                "pellet-bed",
                isotherm,
                "parameters.D=0.2; boundary.x = 0=[v*c - D*c_x = v*tanh(t)]; time=[0, 40]; space.points=[5, 3]; estimate=false",
                "integrator.tolerance=1e-4; output={quantities: {q: integral(c) + F*3*integral(s*r^2)/R^3}, formats: []}");
        assertThat(outcome.quantity(-1, "q")).isCloseTo(2.5, within(1e-3));
    }

    @Test
    void aCoreAndItsShellShareWhatTheyTakeUp() {
        String coated = Product.written("""
                domain: {x: [0, 1]}
                unknowns: [c]
                regions: {core: {r: [0, 0.5], unknowns: [a]}, shell: {r: [0.5, 1], unknowns: [b]}}
                time: [0, 20]
                equations: [c_t = c_xx - 3*(c - b(r=1)), a_t = dr(r^2*a_r)/r^2, b_t = 2*dr(r^2*b_r)/r^2]
                initial: {c: 1 + cos(pi*x), a: 0, b: 0}
                boundary: {all: [c_x = 0], r = 0.5: [a = 2*b, a_r = 2*b_r], r = 1: [2*b_r = c - b]}
                space: {points: {x: 7, r: 15}}
                output: {quantities: {centre: "a(x=0, r=0)", total: integral(c) + 3*integral(a*r^2) + 3*integral(b*r^2)}}
                """);
        // A core that does not conduct at first makes the eigenvalues of the small grid hard to find.
        assertThat(command("analyze", coated, "equations.1=a_t = dr(r^2*a*a_r)/r^2")
                        .text("regular"))
                .isEqualTo("true");
        Outcome outcome = run(coated);
        assertEndsAt(outcome, "centre", 2 / 2.125, 1e-3);
        assertThat(outcome.quantity(-1, "total")).isCloseTo(1, within(1e-10));
    }

    @Test
    void particlesNeedNoDomain() {
        Outcome outcome = run(Product.written("""
                scalars: [V]
                regions: {small: {r: [0, 1], unknowns: [a]}, large: {q: [0, 2], unknowns: [b]}}
                time: [0, 5]
                equations: [a_t = a_rr + 2/r*a_r, b_t = dq(q^2*b_q)/q^2, V = b(q=2) - a(r=1)]
                initial: {a: 1, b: 1}
                boundary: {r = 1: [a_r = -0.1], q = 2: [b_q = 0.1]}
                """));
        // A surface leads its mean by a fifth of the slope times the radius.
        assertEndsAt(outcome, "V", 5 * (0.3 + 0.15) + 0.1 * (1 + 2) / 5, 1e-4);
    }

    /** The voltages are those that the PyBaMM team computed with COMSOL. */
    @Test
    void aCellHasItsPublishedVoltages() {
        double[] published = {3.77121, 3.69295, 3.65215, 3.61274, 3.59276, 3.57026, 3.53039};
        Outcome outcome = run("battery", "time=[0, 3300]; output.times=[0, 600, 1200, 1800, 2400, 3000, 3300]");
        for (int k = 0; k < published.length; k++) {
            assertThat(outcome.quantity(k, "voltage")).isCloseTo(published[k], within(4e-4));
        }
        assertThat(outcome.text("warnings")).isEqualTo("[]");
        assertThat(command("analyze", "battery").number("index")).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"2.4, 3.105", "120, 3.105", "-2.4, 4.1", "-120, 4.1"})
    void aCellStartsWithoutAGuessAndStopsAtItsVoltage(double current, double limit) {
        Outcome outcome = run(
                "battery",
                COARSE,
                "parameters.I=" + current + "; time=[0, 40000]",
                "events.0.when=pp(x=L) " + (current > 0 ? "<" : ">") + limit);
        assertThat(outcome.text("status")).isEqualTo("stopped");
        assertThat(outcome.quantity(-1, "voltage")).isCloseTo(limit, within(1e-6));
        assertThat(outcome.quantity(-1, "lithium in the anode"))
                .isCloseTo(0.8 - current * outcome.number("events.0.t") / CAPACITY, within(1e-7));
    }

    @Test
    void aCellFollowsAMeasuredCurrent() {
        Outcome outcome = run(
                "battery",
                COARSE,
                "parameters.I=null; tables.I=[[0, 0], [10, 60], [50, -30], [100, 20]]; time=[0, 100]",
                "boundary.x = L=[c_x = 0, pe_x = 0, sp*pp_x = -I(t)]");
        assertThat(outcome.quantity(-1, "lithium in the anode"))
                .isCloseTo(0.8 - (300 + 600 - 250) / CAPACITY, within(1e-8));
    }

    @Test
    void aCellChargesHoldsItsVoltageAndRests() throws Exception {
        String cell = Files.readString(Path.of(Product.file("battery")))
                .replace("{I: 24,", "{load: -24, holding: 0,")
                .replace("equations:", "scalars: [I]\nequations:\n  - if(holding, pp(x=L) - 4.1, I - load) = 0");
        Outcome outcome = run(
                Product.written(cell),
                COARSE,
                "output.every=100; events=[{when: pp(x=L) > 4.1, set: {holding: 1}}, "
                        + "{when: holding*(I > -1.2), set: {holding: 0, load: 0}}]");
        int firstHeld = (int) Math.ceil(outcome.number("events.0.t") / 100);
        assertThat(outcome.number("events.1.t")).isGreaterThan(100 * firstHeld);
        assertThat(outcome.quantity(firstHeld - 1, "I")).isCloseTo(-24, within(1e-9));
        assertThat(outcome.quantity(firstHeld, "voltage")).isCloseTo(4.1, within(1e-8));
        assertThat(outcome.quantity(-1, "I")).isCloseTo(0, within(1e-9));
        assertThat(outcome.quantity(-1, "voltage")).isBetween(4.08, 4.1);
    }

    @Test
    void theReportShowsTheInsideOfAParticle() throws Exception {
        run("battery", COARSE, "time=[0, 60]; output.formats=[html]; --out " + out)
                .done();
        assertThat(Tools.rendered(out.resolve("report.html")))
                .contains("graphite", "cn along r", "cp over x and r", "jn, jp along x", "x = 5e-5");
        assertThat(run(out.resolve("summary.json").toString()).number("steps")).isPositive();
    }

    @Test
    void aKilledRunResumes() throws Exception {
        Function<String, List<String>> into = folder -> List.of(
                "run",
                Product.file("pellet-bed"),
                "--json",
                "--out=" + out.resolve(folder),
                "--set=space.points={x: 9, r: 4}",
                "--set=integrator.step=1e-4",
                "--set=estimate=false",
                "--set=output={every: 0.02, formats: [csv, netcdf], checkpoint: 0.05}");
        new Unfinished(out.resolve("killed"), 0).kill(into.apply("killed"));
        Product.execute(Stream.concat(into.apply("killed").stream(), Stream.of("--resume"))
                        .toList())
                .done();
        Product.execute(into.apply("whole")).done();
        for (String file : List.of("solution.csv", "solution-bead.csv", "solution.nc")) {
            assertThat(out.resolve("killed").resolve(file))
                    .hasSameBinaryContentAs(out.resolve("whole").resolve(file));
        }
    }

    @Test
    void aParticleByItselfLacksItsConditionByName() {
        Product.run(Product.written("""
                time: [0, 1]
                regions: {bead: {r: [0, 1], unknowns: [c]}}
                equations: [c_t = c_rr + 2/r*c_r]
                initial: {c: 1}
                """)).refused("lacks a condition for c");
    }

    /** Nothing moves, so the surfaces keep their x^2. */
    @Test
    void nestedFluxesMayHoldAParameter() {
        Outcome run = Product.run(Product.written("""
                parameters: {k: 2}
                domain: {x: [0, 1]}
                unknowns: [j]
                regions: {grain: {r: [0, 1], unknowns: [c]}}
                time: [0, 1]
                equations: [c_t = c_rr, j = dx(dx(k*c(r=1)))]
                initial: {c: x^2}
                boundary: {r = 0: [c_r = 0], r = 1: [c_r = 0]}
                output: {probes: [{x: 0.25}]}
                """));
        assertThat(run.probe(-1, "j")).isCloseTo(4, within(1e-8));
    }
}
