package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pdae.distribution.Product.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pdae.api.result.Frame;

/** The paper's scheme on the matrix form. The reference errors are those of an independent implementation. */
class LinearIT {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            index1-inhomogeneous | | 1.114991e-8
            index1-inhomogeneous | integrator.method=radau-iia-2 | 4.097034e-6
            index1-inhomogeneous | integrator.method=lobatto-iiic-2 | 4.661365e-4
            index1-inhomogeneous | integrator.method=lobatto-iiic-3 | 1.138820e-6
            index1-inhomogeneous | integrator.method=implicit-midpoint | 7.619912e-4
            index1-inhomogeneous | integrator.method=gauss-2 | 1.456844e-4
            index1-inhomogeneous | integrator.method=sdirk-2 | 7.727030e-5
            own-tableau | | 7.727030e-5
            index1-homogeneous | | 1.245859e-4
            coil-manufactured | | 3.244709e-7
            index3-euler | | 1.111966e-2
            index3-euler | integrator.method=radau-iia-3; space.points=159 | 1.743524e-4
            convection | | 1.21393608e-3
            convection | space.scheme=upwind | 2.73814349e-2
            convection | space.scheme=upwind; parameters.drift=-3 | 1.94727698e-2
            convection | space.scheme=delta; space.delta=0.25 | 1.36130942e-2
            convection | space.scheme=delta; space.delta=0 | 2.85014696e-2
            """)
    void bothSolversGiveTheReferenceError(String name, String changes, double error) {
        for (String solver : List.of("modal", "banded")) {
            assertThat(run(name, changes, "solver=" + solver).number("error.l2"))
                    .as(solver)
                    .isCloseTo(error, withinPercentage(1e-2));
        }
    }

    @Test
    void bothSolversAgreeOnRandomSystems() {
        Random random = new Random(7);
        List<String> methods = List.of(
                "radau-iia-3", "radau-iia-6", "lobatto-iiic-3", "sdirk-4", "backward-euler", "radau-ia-2", "gauss-3");
        for (int trial = 0; trial < 60; trial++) {
            int n = 1 + random.nextInt(7);
            List<String> unknowns = IntStream.range(0, n).mapToObj(j -> "u" + j).toList();
            // A and -B are positive semi-definite and mostly singular, and C is definite, so the system is stable.
            String file = Product.written("""
                    unknowns: %s
                    domain: {x: [-1, 2]}
                    time: [0, 1]
                    matrices: {A: %s, B: %s, C: %s, r: %s}
                    exact: {%s}
                    manufactured: true
                    space: {points: %d, scheme: %s}
                    integrator: {method: %s, step: %s}
                    output: {times: [1], probes: [-1, -0.9, 0.3, 2]}
                    """.formatted(
                            unknowns,
                            gram(random, n, 1 + random.nextInt(n), 1),
                            gram(random, n, 1 + random.nextInt(n), -1),
                            gram(random, n, 3 * n, 1),
                            random.nextDouble(-1, 1),
                            unknowns.stream()
                                    .map(u -> u + ": sin(" + random.nextDouble() + "*x"
                                            + (random.nextInt(8) == 0 ? "*" : " + ") + "t)")
                                    .collect(Collectors.joining(", ")),
                            1 + random.nextInt(trial % 2 == 0 ? 40 : 600),
                            random.nextBoolean() ? "central" : "upwind",
                            methods.get(trial % methods.size()),
                            random.nextBoolean() ? 0.1 : 0.5));
            Outcome modal = run(file, "solver=modal; estimate=false");
            Outcome banded = run(file, "solver=banded; estimate=false");
            for (int k = 0; k < 4 * n; k++) {
                assertThat(modal.probe(k / n, unknowns.get(k % n)))
                        .as("trial %d", trial)
                        .isCloseTo(banded.probe(k / n, unknowns.get(k % n)), within(1e-9));
            }
        }
    }

    /** sign * G Gᵀ for a whole-numbered G with the given number of columns. */
    private static String gram(Random random, int n, int rank, int sign) {
        RealMatrix g = MatrixUtils.createRealMatrix(Stream.generate(() -> random.ints(rank, 1, 4)
                        .mapToDouble(v -> random.nextBoolean() ? v : -v)
                        .toArray())
                .limit(n)
                .toArray(double[][]::new));
        return Arrays.deepToString(
                g.multiply(g.transpose()).scalarMultiply(sign).getData());
    }

    @Test
    void autoLeavesTheModalPathWhereConvectionIsStrong() {
        Outcome fine = run("convection", "parameters.drift=80; space.points=199");
        assertThat(fine.text("solver")).isEqualTo("banded");
        assertThat(fine.number("error.l2")).isCloseTo(8.67139195e-5, withinPercentage(1e-4));
        assertThat(fine.text("warnings")).isEqualTo("[]");
        run("convection", "parameters.drift=80; space.points=199; solver=modal").refused("ill-conditioned");
        assertThat(run("convection").text("solver")).isEqualTo("modal");
    }

    @Test
    void theCellPecletNumberIsDriftTimesWidthAndWarnsAboveTwo() {
        assertThat(run("convection", "space.points=39; parameters.drift=40").text("warnings"))
                .isEqualTo("[]");
        assertThat(run("convection", "space.points=39; parameters.drift=-60").text("warnings"))
                .contains("Peclet number of u1 in x is 3,", "Use 1.5 times the points");
        assertThat(run("convection", "parameters.drift=30; space={scheme: delta, delta: 0, points: 39}")
                        .text("warnings"))
                .contains("in x is 1.5,", "Use 1.5 times the points");
    }

    @Test
    void theCellPecletNumberIsTakenInTheWidestCellAndOfAVelocityThatComesAndGoes() {
        String inflow = Product.written("""
                unknowns: [u]
                domain: {x: [0, 1]}
                time: [0, 1]
                equations: [u_t + u_x = 0.01*u_xx]
                initial: {u: 0}
                boundary: {left: [u = 1 - exp(-30*t)], right: [u = 0]}
                """);
        // The last node's cell is (1 - 0.98^3) / 2 wide.
        assertThat(run(inflow, "space.map=s^3").text("warnings")).contains("Peclet number of u in x is 2.94,");
        String burgers = "equations.0=u_t + 5*u*u_x = 0.01*u_xx";
        // It is 5 at u = 1, and the oscillating solution passes that.
        assertThat(run(inflow, burgers).text("warnings")).containsPattern("Peclet number of u in x is [56]");
        assertThat(run(inflow, burgers + "; space.points=399").text("warnings")).doesNotContain("Peclet");
        assertThat(run(inflow, burgers + "; time=[0, 9]; boundary.left=[u = sin(pi*t)^2*(t < 1)]")
                        .text("warnings"))
                .contains("Peclet");
        assertThat(run(inflow, "equations.0=u_t = dx(u^2*u_x); initial.u=max(0, 1 - (10*x - 5)^2)")
                        .text("warnings"))
                .doesNotContain("Peclet");
    }

    @Test
    void highOrdersAndFineGridsKeepTheirDigits() {
        assertThat(run("index1-inhomogeneous", "integrator.method=radau-iia-7").number("error.l2"))
                .isLessThan(1e-12);
        for (String solver : List.of("modal", "banded")) {
            assertThat(run("index1-inhomogeneous", "space.points=300006; output.times=[1]; solver=" + solver)
                            .number("error.l2"))
                    .isCloseTo(1.122e-8, withinPercentage(1));
        }
    }

    @Test
    void stepsHitTheRequestedTimes() {
        Outcome outcome = run("explicit-data");
        assertThat(outcome.numbers("times")).containsExactly(0.25, 1);
        assertThat(outcome.number("steps")).isEqualTo(3 + 8);
        assertThat(new double[] {outcome.probe(0, "u"), outcome.probe(2, "v"), outcome.probe(3, "u")})
                .containsExactly(new double[] {0.75, 3.25, 3}, within(1e-12));
        assertThat(run("explicit-data", "output.times=null; output.every=0.3; integrator.step=0.1")
                        .numbers("times"))
                .containsExactly(0, 0.3, 0.6, 0.9, 1);
        Outcome many = run("explicit-data", "output.times=null; integrator.step=0.0007");
        assertThat(many.number("steps")).isEqualTo(1429);
        assertThat(many.numbers("times"))
                .hasSizeLessThanOrEqualTo(101)
                .startsWith(0)
                .endsWith(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            boundary.right=[] | the right side lacks a condition for u
            matrices.A=[[1,0]] | matrices.A: it needs 2 rows
            matrices.C=[[0,0],[0,0]] | singular: the equations do not determine v
            initial.u=x^^2 | initial.u: unexpected '^'
            space.pionts=5 | Did you mean points?
            space.scheme=spectral | Installed: central, delta, elements, fitted, limited, upwind
            space.scheme=delta; space.delta=1.5 | between 0 and 1
            integrator.method=radua-iia-3 | Did you mean radau-iia-3?
            integrator.step=-1 | integrator.step: it must be above 0
            integrator={step: 1, tableau: {a: [[0]], b: [1]}} | singular
            unknowns=[u, w] | explicit-data.yaml:10: initial.v: v is not an unknown
            output.formats=[excel] | no writer service is named excel
            """)
    void badInputIsRefusedWithItsPlace(String changes, String message) {
        run("explicit-data", changes).refused(message);
    }

    @Test
    void aValueThatIsNotFiniteEndsTheRunAndIsNotWritten(@TempDir Path out) throws IOException {
        for (String solver : List.of("modal", "banded")) {
            run("explicit-data", "source=[0,sqrt(0.5-t)]; output.formats=csv; --out " + out, "solver=" + solver)
                    .failed("t = 0.5", "equation 2 for u, v");
            assertThat(Files.readString(out.resolve("partial/solution.csv")))
                    .contains("0.25,0.5,")
                    .doesNotContain("NaN");
            run("explicit-data", "matrices.C=[[-900,0],[-1,1]]; integrator.step=1e-4; solver=" + solver)
                    .failed("t = 0.7", "overflows", "at x = ");
        }
    }

    @Test
    void aFrameThatHasBeenReadKeepsItsValues() {
        Map<Frame, Double> read = new LinkedHashMap<>();
        Product.PDAE
                .load(Path.of(Product.file("coil")))
                .set("output.formats", "[]")
                .set("solver", "modal")
                .run(frame -> read.put(frame, frame.at("v", 0.5)));
        assertThat(Set.copyOf(read.values())).hasSize(101);
        read.forEach((frame, value) -> {
            assertThat(frame.at("v", 0.5)).isEqualTo(value);
            assertThat(frame.values("v")[100]).isCloseTo(value, within(1e-14));
        });
    }
}
