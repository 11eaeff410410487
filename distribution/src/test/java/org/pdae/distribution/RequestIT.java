package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs with an accuracy, against answers got without pdae. */
class RequestIT {
    /** Its solution is exp(-pi^2 t) sin(pi x). */
    private static final String ROD = Product.written("""
            accuracy: 1e-7
            unknowns: [u]
            domain: {x: [0, 1]}
            time: [0, 0.1]
            equations: [u_t = u_xx]
            initial: {u: sin(pi*x)}
            boundary: {all: [u = 0]}
            output: {probes: [0.505]}
            """);

    /** Of index 3: p is the second derivative in time of what a constraint gives. */
    private static final String CHAIN = Product.written("""
            parameters: {k: 4.242301376820195, w: 3.5865456836173557}
            unknowns: [u, v, p]
            domain: {x: [0, 1]}
            time: [0, 1]
            equations: [u_t = v, v_t = p, 0 = u_xx - u]
            exact: {u: sin(k*x + 1)*cos(w*t), v: -w*sin(k*x + 1)*sin(w*t), p: -w^2*sin(k*x + 1)*cos(w*t)}
            manufactured: true
            output: {times: [1]}
            """);

    private static final double AT_PROBE = Math.exp(-Math.PI * Math.PI / 10) * Math.sin(0.505 * Math.PI);

    @TempDir
    Path folder;

    private static Outcome met(String file, String... changes) {
        Outcome run = Product.run(file, changes).done();
        assertThat(run.number("accuracy.estimate")).isLessThanOrEqualTo(run.number("accuracy.requested"));
        return run;
    }

    private static Outcome onElements(String file, String... changes) {
        Outcome run = met(file, changes);
        assertThat(run.text("solver")).isEqualTo("spectral");
        return run;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            burgers               | 1e-3 | 1  | space.points=4999
            burgers               | 1e-6 | 1  | space.points=4999; equations=[u_t + u*u_x = eps*u_xx]
            fisher                | 1e-9 | 1  |
            warm-plate            | 1e-6 | 1  |
            box-insulated         | 1e-7 | 2  |
            box-3d                | 1e-6 | 1  |
            coil                  | 1e-8 | 10 |
            index3-euler          | 1e-6 | 1  |
            index1-homogeneous    | 1e-9 | 1  |
            beam                  | 1e-6 | 10 |
            line                  | 1e-6 | 1  |
            nerve                 | 1e-8 | 2  |
            periodic-heat         | 1e-9 | 1  |
            semilinear-constraint | 1e-8 | 1  |
            """)
    void theErrorIsWithinTheRequest(String name, double accuracy, double size, String changes) {
        Outcome run = onElements(name, "integrator=null; accuracy=" + accuracy, changes);
        assertThat(run.number("error.max")).isLessThan(accuracy * size);
    }

    /** The values are from closed forms and series. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # A layer that the default grid misses, and initial values that miss a condition
            8485.28137424 | 1e-2 | domain.x=[0, 600]; time=[0, 100]; equations=[u_t = 8*u_xx - u]; initial.u=150; boundary={left: [u_x = -3000], right: [u = 0]}; output.probes=[0]
            # A smooth change of a wall, on an offset: its layer starts within one node
            280.91897210 | 3e-5 | domain.x=[0, 20]; time=[0, 86400]; equations=[u_t = 5e-7*u_xx]; initial.u=283; boundary={left: [u = 283 + 8*sin(2*pi*t/86400)], right: [u_x = 0]}; output.probes=[0.05]
            # A pulse of 10 ns, long before the end
            300.47015812 | 3e-4 | domain.x=[0, 0.005]; time=[0, 0.01]; equations=[4e6*u_t = 40*u_xx]; initial.u=300; boundary={left: [-40*u_x = 1e11*(t > 1e-3)*(t < 1e-3 + 1e-8)], right: [u_x = 0]}; output.probes=[0]
            # A point release
            0.89206205808 | 1e-6 | domain.x=[-9, 9]; initial.u=delta(x); output.probes=[0]
            # A point source, and layers in series
            0.21 | 1e-7 | time=[0, 9]; equations=[u_t = u_xx + delta(x - 0.3)]; output.probes=[0.3]
            0.99009900990 | 1e-7 | time=[0, 9]; equations=["u_t = dx(if(x < 0.5, 1, 100)*u_x)"]; boundary={left: [u = 0], right: [u = 1]}; output.probes=[0.5]
            # A sphere, in both spellings
            0.70710034816 | 1e-7 | equations=[u_t = dx(x^2*u_x)/x^2]; initial.u=1; boundary={left: [u_x = 0], right: [u = 0]}; output.probes=[0]
            0.70710034816 | 1e-7 | equations=[u_t = u_xx + 2*u_x/x]; initial.u=1; boundary={left: [u_x = 0], right: [u = 0]}; output.probes=[0]
            # Radiation from a wall
            0.72449195900 | 1e-7 | time=[0, 30]; boundary={left: [u = 1], right: [u_x = -u^4]}; output.probes=[1]
            # A sound pulse on the pressure of the air
            101375 | 1e-2 | domain.x=[0, 10]; time=[0, 2/343]; equations=[u_tt = 343^2*u_xx]; initial={u: 101325 + 100*exp(-((x - 3)/0.2)^2), u_t: 0}; boundary.all=[u_x = 0]; output.probes=[5]
            # A flow that nothing damps
            0.36787944117 | 1e-5 | accuracy=1e-5; time=[0, 1.5]; equations=[u_t + u_x = 0]; initial.u=0; boundary={left: [u = exp(-1/t^2)]}; output.probes=[0.5]
            # A narrow source that moves, far from all first nodes
            1 | 1e-5 | accuracy=1e-5; equations=[u_t = 1e-9*u_xx + 0.1*exp(-((x - 0.37 - 0.1*t)/1e-3)^2)/1e-3/sqrt(pi)]; initial.u=0; output.probes=[0.375]
            # An unknown that jumps with the data
            0.2 | 1e-7 | unknowns=[v, u]; equations=[v_t = v_xx, u_t = 2*(x < 0.5)]; initial={v: 0, u: 0}; boundary.all=[v = 0]; output.probes=[0.4999]
            """)
    void aProbeIsRight(double expected, double allowed, String changes) {
        Outcome run = onElements(ROD, changes);
        assertThat(run.probe(-1, "u")).isCloseTo(expected, within(allowed));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spectral | space.degree=5
            spectral | integrator.method=sdirk-4
            spectral | integrator={method: gauss-3, step: 0.004}
            spectral | accuracy=null; space.scheme=elements
            spectral | equations=[dt(u + u^3) = (1 + 3*u^2)*u_xx]
            spectral | estimate=false; space={points: 3, map: s^2}
            banded   | solver=banded
            modal    | solver=modal; accuracy=1e-5
            modal    | space.scheme=central; accuracy=1e-5
            """)
    void whatIsNamedIsKept(String solver, String changes) {
        Outcome run = met(ROD, changes);
        assertThat(run.text("solver")).isEqualTo(solver);
        assertThat(run.probe(-1, "u")).isCloseTo(AT_PROBE, within(run.number("accuracy.requested")));
        assertThat(run.probe(-1, "u")).isCloseTo(AT_PROBE, within(3 * run.number("probes.100.errors.u")));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void whatIsConservedStaysSoThroughAllMeshes(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String weight = seed % 2 == 0 ? "x^2" : "1";
        String stored = seed > 2 ? "u + u^3" : "u";
        String flux = "(0.01 + u^2/50)*u_x + " + random.nextDouble(0.5, 2) + "*x*u*u";
        Outcome run = onElements(
                ROD,
                "accuracy=1e-3; time=[0, 0.5]; equations=[dt(" + stored + ") = dx(" + weight + "*(" + flux + "))/"
                        + weight + "]",
                "initial.u=0.1 + exp(-((x - " + random.nextDouble(0.4, 0.8) + ")/0.03)^2); boundary.all=[" + flux
                        + " = 0]",
                "output.quantities.amount=integral(" + weight + "*(" + stored + "))");
        assertThat(run.quantity(-1, "amount")).isCloseTo(run.quantity(0, "amount"), withinPercentage(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e7})
    void unitsAndMirrorsDoNotMatter(double unit) {
        Outcome run = onElements(
                ROD,
                "parameters={L: " + unit + ", U: " + 1 / unit
                        + "}; domain.x=[-L, 0]; time=[0, 0.1*L]; equations=[u_t = L*u_xx]",
                "initial.u=U; boundary={left: [u = 0], right: [u_x = 0]}; output.probes=[0]");
        assertThat(run.probe(-1, "u") * unit).isCloseTo(0.94930536268, within(1e-7));
    }

    /** With these numbers the mesh is coarsened too far after the last step. */
    @Test
    void noOutputComesFromAMeshThatNoStepHasTried() {
        Outcome run = onElements(Product.written("""
                accuracy: 1e-7
                parameters: {k: 2.4965491081050137, w: 3.2830056813663853}
                unknowns: [u, v]
                domain: {x: [0, 1]}
                time: [0, 1]
                equations: [u_t = dx((1 + u^2)*u_x) - u*v, 0 = v_xx - v^3 + u]
                exact: {u: sin(k*x - w*t), v: 1 + cos(k*x)*exp(-t)}
                manufactured: true
                """));
        assertThat(run.number("error.max")).isLessThan(1e-7);
    }

    /** With these numbers the first two passes end in steps of nearly one length. */
    @Test
    void passesThatShareTheirLastStepDoNotVouchForEachOther() {
        Outcome run = onElements(Product.written("""
                accuracy: 1e-10
                parameters: {k: 1.5374569764496049, w: 6.084602421623396}
                unknowns: [u, v]
                domain: {x: [0, 1]}
                time: [0, 1]
                equations: [u_t = v, 0 = u_xx - u]
                exact: {u: sin(k*x + 1)*cos(w*t), v: -w*sin(k*x + 1)*sin(w*t)}
                manufactured: true
                output: {times: [1]}
                """));
        assertThat(run.number("error.max") / 6.08).isLessThan(1e-10);
    }

    @Test
    void theMeshDoesNotChaseTheErrorOfADerivativeInTime() {
        Outcome run = onElements(CHAIN, "accuracy=1e-8");
        assertThat(run.number("error.max") / 12.86).isLessThan(1e-8);
        assertThat(run.number("accuracy.nodes")).isLessThan(100);
    }

    /** The source that makes a rod follow a profile. On the walls it is 0, and its largest size is 3.16e7. */
    @Test
    void anUnknownOfHighIndexIsRightOnAWall() {
        Outcome run = onElements(Product.written("""
                accuracy: 1e-5
                parameters: {k: 50, rc: 3.6e6, L: 0.2, m: 4000}
                unknowns: [T, q]
                domain: {x: [0, L]}
                time: [0, 3600]
                equations:
                  - rc*T_t = k*T_xx - m*(T - 293) + q
                  - T = 293 + 400*t/3600*sin(pi*x/L)^6
                initial: {T: 293}
                boundary: {all: [T = 293]}
                output: {times: [3600], probes: [0]}
                """));
        assertThat(run.probe(-1, "q")).isCloseTo(0, within(1e-5 * 3.16e7));
    }

    /** Two strings that are bound together swing as one, with the sums of their tensions and of their masses. */
    @Test
    void aConditionTakesThePlaceOfTheConstraintThatItRepeats() {
        Outcome run = onElements(Product.written("""
                accuracy: 1e-6
                parameters: {T1: 70, T2: 10, m1: 1e-3, m2: 4e-3, L: 0.65}
                unknowns: [u, w, f]
                domain: {x: [0, L]}
                time: [0, 0.02]
                equations: [m1*u_tt = T1*u_xx + f, m2*w_tt = T2*w_xx - f, u = w]
                initial: {u: 2e-3*sin(pi*x/L), w: 2e-3*sin(pi*x/L), u_t: 0, w_t: 0}
                boundary: {all: [u = 0, w = 0]}
                output: {probes: [0.325]}
                """));
        double k = Math.PI / 0.65;
        double omega = k * Math.sqrt(80 / 5e-3);
        double force = 2e-3 * (70 * k * k - 1e-3 * omega * omega);
        assertThat(run.probe(-1, "f")).isCloseTo(force * Math.cos(0.02 * omega), within(1e-6 * force));
    }

    @Test
    void roundingIsNamedAsTheCause() {
        Outcome run = Product.run(CHAIN, "accuracy=1e-11");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("rounding").doesNotContain("singular");
    }

    @Test
    void anEventIsFoundBetweenTheNodes() {
        Outcome run = onElements(
                ROD,
                "equations=[u_t = 1e-30*u_xx + 20*exp(-((x - 0.4321)/0.07)^2)]; initial.u=0; boundary.all=[u_x = 0]; stop=u > 1");
        assertThat(run.text("status")).isEqualTo("stopped");
        assertThat(run.numbers("times")[run.numbers("times").length - 1]).isCloseTo(0.05, within(1e-8));
    }

    @Test
    void aQuantityComesFromThePolynomials() {
        Outcome run = onElements(ROD, "space.points=3; output.quantities={loss: u_x(x=0), heat: mean(u)}");
        double decay = Math.exp(-Math.PI * Math.PI / 10);
        assertThat(run.quantity(-1, "heat")).isCloseTo(2 / Math.PI * decay, within(1e-7));
        assertThat(run.quantity(-1, "loss"))
                .isCloseTo(Math.PI * decay, within(Math.min(1e-5, 3 * run.number("quantities.100.errors.loss"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shock    | accuracy=1e-2; time=[0, 0.1]; equations=[u_t + dx(u^2/2) = 0]; initial.u=x < 0.25; boundary={left: [u = 1]}
            singular | accuracy=1e-2; domain.y=[0, 1]; equations=[u_t = u_xx + u_yy]; initial.u=0; boundary={all: [u = 0], top: [u = 1]}; output={times: [0.1], probes: [{x: 0.5, y: 0.5}]}
            """)
    void whatCannotBeMetEndsWithResultsAndTheCause(String cause, String changes) throws IOException {
        Outcome run = Product.run(ROD, changes, "output.formats=[csv]; --out " + folder);
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("was not met", cause);
        assertThat(Outcome.parse(Files.readString(folder.resolve("summary.json")))
                        .find("status"))
                .contains("missed");
        assertThat(folder.resolve("solution.csv")).isNotEmptyFile();
    }

    @Test
    void aSolutionThatCeasesToExistFailsAsInAnyRun() {
        Product.run("blow-up", "integrator=null; accuracy=1e-4").failed("blow up");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            accuracy=1e-13   | between 1e-12 and 0.1
            accuracy=0.5     | between 1e-12 and 0.1
            patience=0       | patience
            space.degree=3   | space.degree
            space.scheme=elements; equations=[u_t = u_xx + delta(x - t)] | moves
            """)
    void badInputIsRefused(String changes, String words) {
        Product.run(ROD, changes).refused(words);
    }

    @Test
    void aSweepHasAnAccuracyForEachCase() {
        Outcome sweep =
                Product.command("sweep", ROD, "--vary accuracy=1e-3,1e-9").done();
        assertThat(sweep.number("runs.1.probes.100.values.u")).isCloseTo(AT_PROBE, within(1e-9));
        assertThat(sweep.number("runs.0.accuracy.nodes")).isLessThan(sweep.number("runs.1.accuracy.nodes"));
    }

    @Test
    void elementsHaveNoOneOrderInSpace() {
        assertThat(Product.command("analyze", ROD).done().field("predicted.space"))
                .isEmpty();
        assertThat(Product.command("analyze", ROD, "space.scheme=central")
                        .done()
                        .number("predicted.space"))
                .isEqualTo(2);
    }

    @Test
    void aStudyPassesItOver() {
        assertThat(Product.command("converge", ROD).done().err()).contains("accuracy is passed over");
        Product.command("converge", ROD, "space.scheme=elements").refused("a study cannot refine it");
    }

    @Test
    void theSummaryRepeatsTheRunAndTheReportHasTheMesh() throws IOException {
        Outcome first = onElements(ROD, "output.formats=[html]; --out " + folder);
        assertThat(Files.readString(folder.resolve("report.html"))).contains("\"degrees\":[");
        assertThat(onElements(folder.resolve("summary.json").toString()).probe(-1, "u"))
                .isEqualTo(first.probe(-1, "u"));
    }

    @Test
    void aKilledRunGoesOnInItsLastPass() throws Exception {
        List<String> words = List.of(
                "run",
                Product.file("burgers"),
                "--json",
                "--set",
                "accuracy=1e-7",
                "--set",
                "output={formats: csv, checkpoint: 0.01, every: 0.1, probes: 0.3}",
                "--out",
                folder.toString());
        try (Dialogue run = new Dialogue(Product.launcher(words.toArray(String[]::new)))) {
            // The first pass writes 28 kB.
            Dialogue.until(() -> Stream.ofNullable(folder.toFile().listFiles())
                    .flatMap(Stream::of)
                    .anyMatch(own -> new File(own, "journal").length() > 36_000));
            assertThat(run.process().destroyForcibly().waitFor()).isEqualTo(137);
        }
        Outcome resumed = Product.execute(
                        Stream.concat(words.stream(), Stream.of("--resume")).toList())
                .done();
        assertThat(resumed.numbers("times")).hasSize(11);
        assertThat(resumed.probe(1, "u")).isCloseTo(0.5, within(1e-7));
        assertThat(resumed.number("error.max")).isLessThan(1e-7);
    }
}
