package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pdae.distribution.Product.command;
import static org.pdae.distribution.Product.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TheoryIT {
    private static final String HEAT = """
            unknowns: [u]
            domain: {x: [-1, 1]}
            time: [0, 1]
            matrices: {A: [[1]], B: [[-1]]}
            exact: {u: x^2*cos(3*t)}
            manufactured: true
            integrator: {step: 0.1}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            index1-inhomogeneous | | 1 | 4.25
            index1-inhomogeneous | space.points=999999 | 1 | 4.25
            index1-inhomogeneous | integrator.method=lobatto-iiic-3 | 1 | 3.25
            index1-inhomogeneous | integrator.method=implicit-midpoint | 1 | 2.0
            index1-inhomogeneous | exact.u1=sin(pi*x)*exp(t); exact.u3=t^3*x | 1 | 5.0
            index1-inhomogeneous | exact.u1=sin(t)^2 + cos(t)^2; exact.u3=0 | 1 | 5.0
            index1-homogeneous | | 1 | 5.0
            own-tableau | | 1 | 2.0
            coil-manufactured | space.points=999999 | 2 | 3.0
            coil-manufactured | parameters={L: 1e-3, Cw: 1e-12, D: 4e8, l: 2500, E: 1} | 2 | 3.0
            index3-euler | | 3 | 1.0
            index3-euler | integrator.method=radau-iia-3; space.points=999999 | 3 | 2.0
            index3-euler | integrator.method=gauss-2 | 3 |
            """)
    void findsTheIndexAndPredictsTheOrder(String name, String changes, int index, Double order) {
        Outcome analysis = command("analyze", name, changes);
        assertThat(analysis.number("index")).isEqualTo(index);
        assertThat(analysis.field("predicted.time")).isEqualTo(Optional.ofNullable(order));
        assertThat(analysis.text("warnings")).doesNotContain("mode", "ill-posed");
    }

    @Test
    void thePapersExamplesMeetTheAssumptions() {
        for (String name : List.of("index3-euler", "index1-inhomogeneous", "coil-manufactured")) {
            assertThat(command("analyze", name).text("assumptions"))
                    .contains("evidence")
                    .doesNotContain("holds=false", "holds=Optional");
        }
        // Here v = u_xx has no bound in terms of u.
        assertThat(command(
                                "analyze",
                                "explicit-data",
                                "matrices={A: [[1,0],[0,0]], B: [[-1,0],[-1,0]], C: [[0,0],[0,1]]}; integrator.method=backward-euler")
                        .text("assumptions.0.holds"))
                .isEqualTo("false");
    }

    @Test
    void namesASingularModeAmongAMillion() {
        for (int mode : new int[] {1, 70, 4321, 654_321}) {
            Outcome analysis = command(
                    "analyze",
                    Product.written(HEAT),
                    "space.points=999999; matrices.A=[[0]]",
                    "matrices.C=[[-1e12*sin(pi*" + mode + "/2e6)^2]]");
            assertThat(analysis.text("regular")).isEqualTo("false");
            assertThat(analysis.text("warnings")).contains("mode " + mode + " (");
        }
    }

    @Test
    void namesAModeOfAnotherIndex() {
        Outcome analysis = command(
                "analyze",
                "explicit-data",
                "boundary={all: [v = 0]}",
                "matrices={A: [[1,0],[0,0]], B: [[0,0],[0,1]], C: [[0,-1],[1, 400*sin(pi*3/20)^2]]}");
        assertThat(analysis.text("warnings")).contains("mode 3 (", "has index 2 and the others have 1");
    }

    @Test
    void warnsOfABackwardHeatEquationButNotOfBoundedGrowth() {
        assertThat(command("analyze", Product.written(HEAT), "matrices.B=[[1]]").text("warnings"))
                .contains("backward heat");
        assertThat(command("analyze", Product.written(HEAT), "matrices.B=[[1]]; matrices.r=3")
                        .text("warnings"))
                .contains("backward heat")
                .doesNotContain("conditions");
        assertThat(command("analyze", Product.written(HEAT), "matrices.C=[[-500]]")
                        .text("warnings"))
                .isEqualTo("[]");
    }

    @Test
    void refusesAMethodThatCannotConvergeUnlessForced() {
        run("index3-euler", "integrator.method=lobatto-iiic-2").refused("lobatto-iiic-2", "index 3", "radau-iia-3");
        assertThat(run("index3-euler", "integrator.method=lobatto-iiic-2; integrator.force=true")
                        .text("warnings"))
                .contains("all the same");
        assertThat(run("index1-inhomogeneous", "integrator.method=gauss-2").text("warnings"))
                .contains("outside");
    }

    @Test
    void theCoilStartsFromTwoOfItsUnknowns() {
        Outcome outcome =
                run("coil-steady", "initial.u3=x*(1 - x)*(1 + x); parameters.D=3; parameters.E=2; estimate=false");
        assertThat(new double[] {
                    outcome.probe(0, "u1"), outcome.probe(0, "u2"), outcome.probe(0, "u3"), outcome.probe(0, "u4")
                })
                .containsExactly(new double[] {0.625, 3, 0.375, -3}, within(1e-10));
        assertThat(outcome.text("warnings")).isEqualTo("[]");
        run("coil-steady", "initial.u3=null").refused("u3", "missing");
    }

    @Test
    void derivesTheHiddenConstraintsOfIndexThree() {
        // u3 = x^2 t^2, u2 = x^2 t^3, and u1 follows from the second derivatives of the data.
        Outcome outcome = run(
                "index3-euler",
                "manufactured=false; exact=null; time=[1,2]; output={times: [1], probes: [0.25], formats: []}",
                "source=[0, 2*x^2*t - 2*t^3 - 2*t^2 - x^2*t^3, -x^2*t^2]; boundary={all: [u2 = x^2*t^3, u3 = x^2*t^2]}");
        assertThat(outcome.probe(0, "u2")).isCloseTo(0.0625, within(1e-11));
        assertThat(outcome.probe(0, "u1")).isCloseTo(3 * 0.0625 - 2 - 2 * 0.0625, within(1e-9));
    }

    @Test
    void warnsOfARepairButNotOfTheDiscretisation() {
        Outcome wrong = run("explicit-data", "initial.v=x^2 + 0.5; output.times=[0]");
        assertThat(wrong.text("warnings")).contains("initial value of v", "0.5");
        assertThat(wrong.probe(0, "v")).isCloseTo(0.25, within(1e-13));
        assertThat(command("analyze", "explicit-data", "initial.v=1").text("consistent"))
                .isEqualTo("false");
        for (int points : new int[] {9, 199, 99_999}) {
            assertThat(command(
                                    "analyze",
                                    "coil-steady",
                                    "space.points=" + points,
                                    "boundary={all: [u1 = 0, u2 = 0]}",
                                    "initial={u1: sin(pi*x), u2: -pi^2*sin(pi*x), u3: 0, u4: 0}")
                            .text("warnings"))
                    .isEqualTo("[]");
        }
    }

    static Stream<String> methods() {
        return ((List<?>) Product.execute("list", "--json")
                        .json()
                        .find("services")
                        .orElseThrow())
                .stream()
                        .map(Map.class::cast)
                        .filter(service -> service.get("kind").equals("tableau"))
                        .map(service -> service.get("name").toString())
                        .flatMap(name -> Stream.concat(
                                Stream.of(name), IntStream.rangeClosed(1, 9).mapToObj(s -> name + "-" + s)))
                        .filter(name -> Product.execute("method", name).status() == 0);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theObservedOrderIsNotBelowThePrediction(String method) {
        List<String> problems =
                List.of(Product.written(HEAT), "index1-inhomogeneous", "coil-manufactured", "index3-euler");
        for (int index = 0; index <= 3; index++) {
            // The higher the order, the faster the data turn, to keep the errors above rounding.
            double turn = Product.execute("method", method, "--json")
                    .json()
                    .find("daeOrders." + Math.max(0, index - 1))
                    .map(order -> 2 * ((Number) order).doubleValue())
                    .orElse(1.0);
            String changes = "integrator.method=" + method + "; space.points=1499; exact="
                    + IntStream.rangeClosed(1, index == 0 ? 1 : index == 2 ? 4 : 3)
                            .mapToObj(j -> "u" + j + ": x^2*sin(" + turn + "*t + " + j + ")")
                            .collect(Collectors.joining(", ", "{", "}"));
            changes = index == 0 ? changes.replace("u1", "u") : changes;
            if (command("analyze", problems.get(index), changes)
                    .field("predicted.time")
                    .isEmpty()) {
                run(problems.get(index), changes).refused("does not converge");
                continue;
            }
            Outcome study = command(
                    "converge",
                    problems.get(index),
                    changes,
                    "--reference exact; --at max; --steps 1/4,1/6,1/8,1/12,1/16,1/24,1/32,1/64,1/128,1/256,1/512");
            double[] errors = study.numbers("rows.0.errors");
            int last = IntStream.range(1, errors.length)
                    .filter(k -> errors[k] > 5e-12
                            && study.text("rows.0.rounding." + k).equals("false"))
                    .max()
                    .orElseThrow();
            double predicted = study.number("predicted");
            // The highest orders meet rounding while the steps are still too long for the order to have settled.
            assertThat(study.numbers("rows.0.orders")[last - 1])
                    .as("index %d: %s", index, study.text("rows.0.orders"))
                    .isGreaterThan(last == errors.length - 1 ? predicted - 0.1 : 0.85 * predicted);
        }
    }

    @Test
    void reproducesThePapersTables() {
        Outcome paper = Product.execute("paper", "--json");
        assertThat(paper.numbers("tables.0.rows.2.orders"))
                .containsExactly(new double[] {0.958, 0.979, 0.990, 0.995, 0.997, 0.999}, within(0.003));
        assertThat(paper.numbers("tables.1.rows.0.orders"))
                .containsExactly(new double[] {4.27, 4.28, 4.30}, within(0.015));
        assertThat(paper.numbers("tables.1.rows.3.orders"))
                .containsExactly(new double[] {4.26, 4.26, 4.25}, within(0.015));
        assertThat(paper.number("tables.2.rows.1.orders.0")).isCloseTo(4.971, within(0.01));
        assertThat(paper.numbers("tables.3.rows.2.orders")).containsExactly(new double[] {3, 3, 3}, within(0.02));
    }

    @Test
    void aStudyNoticesWhenTheSpaceErrorMasksTheTimeError(@TempDir Path out) throws IOException {
        Outcome study = command(
                "converge", "index1-homogeneous", "--steps 0.2,0.1,0.05,0.025; output.formats=csv; --out " + out);
        assertThat(study.text("reference")).isEqualTo("successive");
        assertThat(study.numbers("rows.0.orders")).containsExactly(new double[] {4.960, 4.971}, within(0.01));
        assertThat(Files.readAllLines(out.resolve("convergence.csv"))).hasSize(1 + 4 * 3);
        assertThat(Files.readString(out.resolve("convergence.tex"))).contains("\\begin{tabular}", "4.960");
        assertThat(command("converge", "index1-homogeneous", "--refine space").numbers("rows.0.orders"))
                .containsExactly(new double[] {2, 2, 2}, within(0.01));
    }

    @Test
    void aStudyNeedsNoExactSolution() {
        assertThat(command("converge", "coil", "exact=null; --refine space; space.points=19")
                        .numbers("rows.0.orders"))
                .containsExactly(new double[] {2, 2}, within(0.02));
        assertThat(command("converge", "coil", "exact=null; --steps 0.1,0.08,0.04,0.025; --at max")
                        .numbers("rows.0.orders"))
                .containsExactly(new double[] {5, 5}, within(0.1));
        command("converge", "coil", "exact=null; --steps 0.1,0.05").refused("at least 3");
    }
}
