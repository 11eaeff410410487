package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pdae.distribution.Product.command;
import static org.pdae.distribution.Product.written;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rightmost eigenvalues, against those of the modes. */
class StabilityIT {
    private static final String TURING = """
            parameters: {B: 5.6, L: 0.5}
            unknowns: [u, v]
            domain: {x: [0, L]}
            equations: [u_t = 0.008*u_xx + 2 - (B + 1)*u + u^2*v, v_t = 0.004*v_xx + B*u - u^2*v]
            initial: {u: 2.1, v: B/2}
            boundary: {all: [u = 2, v = B/2]}
            """;

    @TempDir
    Path out;

    private static double[] parts(Outcome found, String part) {
        int count = ((List<?>) found.json().find("eigenvalues").orElseThrow()).size();
        return IntStream.range(0, count)
                .mapToDouble(k -> found.number("eigenvalues." + k + "." + part))
                .toArray();
    }

    private static double square(double x) {
        return x * x;
    }

    @Test
    void theInfiniteOnesAreLeftOutAndTheErrorsAreRight() {
        Outcome found = command(
                "stability",
                "ignition",
                "unknowns=[u, v]; equations=[u_t = u_xx/2 + v, 0 = v_xx - v + u]; boundary.all=[u = 0, v = 0]; --count 3");
        for (int m = 1; m <= 3; m++) {
            double exact = 1 / (1 + square(m * Math.PI)) - square(m * Math.PI) / 2;
            assertThat(Math.abs(parts(found, "re")[m - 1] - exact)
                            / found.number("eigenvalues." + (m - 1) + ".errors.re"))
                    .isBetween(0.8, 1.2);
        }
        assertThat(parts(found, "im")).containsExactly(0, 0, 0);
    }

    /** An oscillator beside a rod, whose own eigenvalues lie all along the real axis. */
    @ParameterizedTest
    @ValueSource(doubles = {30, 4e4, 1e8})
    void aPairFarFromTheRealAxisIsNotMissed(double frequency) {
        Outcome found = command(
                "stability",
                "ignition",
                "scalars=[p, q]; initial={u: 0, p: 0, q: 0}; parameters.w=" + frequency,
                "equations=[u_t = u_xx + p, p_t = 0.5*p - w*q, q_t = w*p + 0.5*q]; --count 3");
        assertThat(found.text("stable")).isEqualTo("false");
        assertThat(parts(found, "re")).containsExactly(new double[] {0.5, 0.5, -square(Math.PI)}, within(1e-3));
        assertThat(parts(found, "im"))
                .containsExactly(new double[] {frequency, -frequency, 0}, within(1e-6 * frequency));
    }

    @Test
    void aMultipleOneIsListedAsOftenAsItOccurs() {
        Outcome found = command(
                "stability",
                "ignition",
                "domain.y=[0, 1]; equations=[u_t = u_xx + u_yy]; accuracy=1e-6; output.probes=null; --count 4");
        assertThat(DoubleStream.of(parts(found, "re"))
                        .map(re -> -re / square(Math.PI))
                        .toArray())
                .containsExactly(new double[] {2, 5, 5, 8}, within(1e-5));
    }

    @Test
    void aStrongFlowLeavesThemInPlace() {
        Outcome found =
                command("stability", "ignition", "equations=[u_t = u_xx - 100*u_x]; space.points=999; --count 1");
        assertThat(parts(found, "re")[0]).isCloseTo(-2500 - square(Math.PI), within(3.0));
    }

    @Test
    void aClosedSystemIsNeutral() {
        Outcome found = command(
                "stability", "ignition", "equations=[u_t = u_xx]; initial.u=x; boundary.all=u_x = 0; --count 2");
        assertThat(found.text("neutral")).isEqualTo("true");
        assertThat(parts(found, "re")).containsExactly(new double[] {0, -square(Math.PI)}, within(1e-3));
    }

    /** From its guess a finer mesh would find separated phases. */
    @Test
    void refinedMeshesStayWithTheirState() {
        double wave = square(7 * Math.PI);
        assertThat(parts(command("stability", "spinodal", "--count 1"), "re")[0])
                .isCloseTo(wave * (0.97 - 1e-3 * wave), withinPercentage(1e-3));
    }

    @Test
    void thePageShowsSpectrumModesAndWhatMatters() throws Exception {
        command("stability", written(TURING), "sensitivity=B; output={formats: html, probes: [{x: 0.2}]}; --out " + out)
                .done();
        assertThat(Tools.rendered(out.resolve("report.html")))
                .contains("The rightmost eigenvalues", "mode 1 of 3", "imaginary part", "What matters")
                .doesNotContain("Step size");
    }

    /** The first mode oscillates, and grows beyond B = 5 + 0.012 (π/L)². */
    @Test
    void aSweepMapsIt() throws Exception {
        Outcome map = command(
                "sweep", written(TURING), "--command stability; --vary B=5.2,5.6; --vary L=0.5,1; --out " + out);
        assertThat(IntStream.range(0, 4).mapToObj(k -> map.text("runs." + k + ".stable")))
                .containsExactly("true", "false", "false", "false");
        assertThat(map.number("runs.0.eigenvalues.0.re"))
                .isCloseTo((0.2 - 0.012 * square(2 * Math.PI)) / 2, within(1e-4));
        assertThat(Files.readAllLines(out.resolve("sweep.csv")).get(0))
                .contains("stable,growth rate,angular frequency");
        assertThat(Tools.rendered(out.resolve("report.html"))).contains("Stability map", "unstable");
    }

    @Test
    void badRequestsAreRefused() {
        command("stability", "ignition", "--count 101").refused("--count", "100");
        command("stability", "soil-cube", "solver=modal").refused("modal", "stability");
        command("sweep", "ignition", "--vary lam=1,2; --command fit").refused("--command", "run, steady or stability");
    }

    /** The rates are -k - v²/4D - D (m/L)², where m + 2 atan(2m/Pe) is a multiple of π. Far upstream the modes are e^-100 of their size. */
    @Test
    void elementsAreNotBelievedUntilTheyAreHalved() {
        String reactor = written(
                "{unknowns: [c], domain: {x: [0, 2]}, equations: [c_t + 0.1*c_x = 1e-3*c_xx + 2*c], initial: {c: 0}, boundary: {left: [0.1*c = 1e-3*c_x], right: [c_x = 0]}}");
        assertThat(parts(command("stability", reactor, "accuracy=1e-4; --count 2"), "re"))
                .containsExactly(new double[] {-0.502372, -0.509487}, within(1e-4));
        // With a cell Peclet number of 2 the grid has one eigenvalue, which rounding decides.
        Outcome lost = command("stability", reactor, "equations=[c_t + 0.1*c_x = 1e-3*c_xx + 6*c]");
        assertThat(lost.text("neutral")).isEqualTo("false");
        assertThat(lost.text("warnings")).contains("whether the state is stable");
    }

    /** All waves of a bar with a dashpot, and of a line with a load, lose the same share at each reflection. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "unknowns=[u]; equations=[u_tt = u_xx]; initial={u: 0, u_t: 0}; boundary={left: [u = 0], right: [u_x = -u_t/3]}",
                "unknowns=[u, i]; equations=[i_t = -u_x, u_t = -i_x]; initial={u: 0, i: 0}; boundary={left: [u = 1], right: [u = 3*i]}"
            })
    void wavesFromNodeToNodeDoNotPassForTheRightmost(String model) {
        Outcome found = command("stability", "ignition", model, "--count 2");
        assertThat(parts(found, "re"))
                .containsExactly(new double[] {Math.log(0.5) / 2, Math.log(0.5) / 2}, within(1e-3));
        assertThat(parts(found, "im")[0]).isCloseTo(Math.PI / 2, within(1e-3));
    }

    /** The value is that of Chebyshev collocation. */
    @Test
    void aPipeIsDampedByWhatItConveys() {
        Outcome pipe = command(
                "stability",
                "ignition",
                "equations=[10*u_xxxx + 160*u_xx + 1.6*sqrt(50)*u_xt + u_tt = 0]; initial={u: 0, u_t: 0}",
                "boundary={left: [u = 0, u_x = 0], right: [u_xx = 0, u_xxx = 0]}; --count 2");
        assertThat(parts(pipe, "re")[0]).isCloseTo(-7.987, within(0.02));
    }

    /** Orszag's mode of plane Poiseuille flow at Re = 10,000 grows at 0.00373967. */
    @Test
    void orrAndSommerfeldsEquationHasItsUnstableMode() {
        Outcome flow = command("stability", written("""
  definitions: {U: 1 - y^2, "L(f)": f_yy - f}
  unknowns: [f, g]
  domain: {y: [-1, 1]}
  equations: [f_yyt - f_t = U*L(g) + 2*g + L(L(f))/1e4, g_yyt - g_t = -U*L(f) - 2*f + L(L(g))/1e4]
  initial: {f: 0, g: 0}
  boundary: {all: [f = 0, g = 0, f_y = 0, g_y = 0]}
  space: {points: 799}
  """), "--count 2");
        assertThat(parts(flow, "re")[0]).isCloseTo(0.00373967, within(2e-5));
    }

    /** Water in a layer of 5 mm begins to roll at Ra = 1708. Until then its velocity is rounding. */
    @Test
    void aLayerAtRestIsFoundAndGivesWay() {
        Outcome layer = command("stability", written("""
  parameters: {mu: 1e-3, kappa: 1.4e-7, H: 0.005, dT: 2000*mu/1000*kappa/(9.81*2e-4*H^3)}
  unknowns: [u, v, p, T]
  domain: {x: [0, 2*pi/3.117*H], y: [0, H]}
  equations:
    - 1000*(u_t + u*u_x + v*u_y) = -p_x + mu*(u_xx + u_yy)
    - 1000*(v_t + u*v_x + v*v_y) = -p_y + mu*(v_xx + v_yy) - 9810*(1 - 2e-4*(T - 293))
    - u_x + v_y = 0
    - T_t + u*T_x + v*T_y = kappa*(T_xx + T_yy)
  gauge: [mean(p) = 0]
  initial: {u: 0, v: 0, T: 293 + dT*(1 - y/H)}
  boundary: {periodic: [x], bottom: [u = 0, v = 0, T = 293 + dT], top: [u = 0, v = 0, T = 293]}
  space: {points: 15}
  """), "--count 1");
        assertThat(layer.text("stable")).isEqualTo("false");
        assertThat(layer.text("warnings")).doesNotContain("resolve");
    }

    /** Risken and Nummedal's ring laser pulsates. The value is from its dispersion relation, and on an even ring each mode has a rough twin. */
    @Test
    void aPairAmidAWholeBranchIsNotMissed() {
        Outcome laser = command("stability", written("""
  unknowns: [E, P, N]
  domain: {x: [0, 60]}
  equations: [E_t + 3e8*E_x = 1e8*(P - E), P_t = 1e9*(E*N - P), N_t = 5e8*(15 - N - 14*E*P)]
  initial: {E: 1, P: 1, N: 1}
  boundary: {periodic: [x]}
  space: {points: 2000}
  estimate: false
  """), "--count 2");
        assertThat(parts(laser, "re")[0]).isCloseTo(7.444e6, withinPercentage(1));
    }

    /** Turing's waves grow here for wavelengths from 8 to 14, and a cell is 20 long. */
    @Test
    void aPatternTooFineForTheMeshIsNoticed() {
        String fine = written(
                "{unknowns: [u, v], domain: {x: [0, 1000]}, equations: [u_t = u_xx + u - v, v_t = 10*v_xx + 3*u - 2*v], initial: {u: 0, v: 0}, boundary: {all: [u_x = 0, v_x = 0]}, space: {points: 49}}");
        assertThat(command("stability", fine, "--count 1").text("warnings")).contains("probably unstable");
    }

    /** Its first mode decays at the rate 1e-4 ω²/2. */
    @Test
    void gridsTakeOverWhereElementsHaveModesOfTheirOwn() {
        Outcome beam = command(
                "stability",
                "ignition",
                "equations=[u_tt + u_xxxx + 1e-4*u_xxxxt = 0]; initial={u: 0, u_t: 0}; boundary={left: [u = 0, u_x = 0], right: [u_xx = 0, u_xxx = 0]}; accuracy=1e-3; --count 2");
        assertThat(parts(beam, "re")[0]).isCloseTo(-1e-4 * Math.pow(1.8751041, 4) / 2, withinPercentage(0.1));
    }

    @Test
    void aClusterHasItsErrorsAndAStateOfZeroNone() {
        // The grid misses the first rate by more than the slow diffusion parts it from the next.
        Outcome cluster = command(
                "stability",
                "ignition",
                "domain.y=[0, 1]; equations=[u_t = 1e-4*u_xx + u_yy]; space.points=15; output.probes=null; --count 2");
        assertThat(Math.abs(parts(cluster, "re")[0] + 1.0001 * square(Math.PI))
                        / cluster.number("eigenvalues.0.errors.re"))
                .isBetween(0.8, 1.2);
        Outcome zero = command(
                "steady",
                "ignition",
                "unknowns=[u, c]; equations=[u_t = u_xx + c/10, c_t = u - c]; initial={u: 1e17*sin(pi*x), c: 0}");
        assertThat(zero.probe(0, "c")).isZero();
    }
}
