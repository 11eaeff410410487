package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pdae.distribution.Product.command;
import static org.pdae.distribution.Product.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files, pages, and what is left when something goes wrong. */
class ResultsIT {
    private static final String ALL = "output.formats=[csv, netcdf, vtk, html]";

    @TempDir
    Path out;

    private Outcome write(String name, String changes) {
        return run(name, "output.formats=null; --out " + out, changes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            coil | space.points=9; output.times=[0, 0.5, 2] | ok 33
            plate | space.points=[7,4]; output.every=0.1 | ok 162
            soil-cube | space.points=[4,3,2]; output.times=[0.1] | ok 120
            """)
    void independentReadersSeeTheSameValues(String name, String changes, String expected) throws Exception {
        write(name, ALL + ";" + changes).done();
        assertThat(Tools.python("src/test/resources/read_back.py", out.toString())
                        .done()
                        .out()
                        .strip())
                .isEqualTo(expected);
    }

    @Test
    void aFailedRunLeavesPartialFilesBesideTheEarlierResults() throws Exception {
        write("explicit-data", ALL).done();
        String earlier = Files.readString(out.resolve("solution.csv"));
        write("explicit-data", ALL + "; source=[0, sqrt(0.5 - t)]").failed("partial results");
        assertThat(out.resolve("solution.csv")).hasContent(earlier);
        assertThat(Outcome.parse(Files.readString(out.resolve("partial/summary.json")))
                        .find("status"))
                .contains("partial");
        write("explicit-data", "output.formats=csv; --out " + out.resolve("other"))
                .done();
        assertThat(Tools.python(
                                "src/test/resources/read_back.py",
                                out.resolve("partial").toString())
                        .done()
                        .out())
                .startsWith("partial 11");
        assertThat(Tools.rendered(out.resolve("partial/report.html"))).contains("Partial results");
    }

    @Test
    void aFullDiskLeavesWholeRows() throws Exception {
        // A limit on the size of files fails a write as a full disk does.
        Outcome outcome = Product.process(
                new ProcessBuilder(
                        "sh",
                        "-c",
                        "ulimit -f 800; exec \"$@\"",
                        "sh",
                        Product.HOME.resolve("bin/pdae").toString(),
                        "run",
                        Product.file("coil"),
                        "--out",
                        out.toString(),
                        "--set",
                        "output.formats=csv",
                        "--set",
                        "output.checkpoint=off"),
                "");
        outcome.failed("cannot write the results");
        assertThat((Files.readAllLines(out.resolve("partial/solution.csv")).size() - 1) % 201)
                .isZero();
        assertThat(out.resolve("partial/solution.csv"))
                .content()
                .contains("\n0.02,")
                .endsWith("\n");
    }

    @Test
    void onlyItsOwnFilesAreReplaced() throws IOException {
        write("explicit-data", ALL).done();
        Files.writeString(out.resolve("notes.txt"), "mine");
        Files.writeString(out.resolve("solution.csv"), "edited");
        assertThat(write("explicit-data", "output.formats=csv").text("warnings"))
                .contains("solution.1.csv");
        assertThat(out.toFile().list((folder, name) -> !name.startsWith(".")))
                .containsExactlyInAnyOrder("notes.txt", "solution.csv", "solution.1.csv", "probes.csv", "summary.json");
        assertThat(out.resolve("solution.csv")).hasContent("edited");
    }

    @Test
    void runsIntoOneFolderDoNotMix() throws IOException {
        IntStream.range(10, 16)
                .parallel()
                .forEach(points ->
                        write("explicit-data", "space.points=" + points).done());
        int points = Integer.parseInt(Outcome.parse(Files.readString(out.resolve("summary.json")))
                .find("settings.space.points.0")
                .orElseThrow()
                .toString());
        assertThat(Files.readAllLines(out.resolve("solution.csv"))).hasSize(1 + 2 * (points + 2));
        assertThat(out.toFile().list((folder, name) -> !name.startsWith("."))).hasSize(4);
    }

    @Test
    void theSummaryRepeatsTheRunWithoutItsFiles() {
        double first = write("ground", "parameters.diffusivity=0.01").probe(-1, "T");
        assertThat(run(out.resolve("summary.json").toString()).probe(-1, "T")).isEqualTo(first);
    }

    @Test
    void defaultFormatsSuitTheSize() {
        assertThat(write("soil-cube", "space.points=9").text("files"))
                .contains("solution.nc")
                .doesNotContain("solution.csv");
    }

    @Test
    void pagesDrawTheirPlotsAndKeepTextAsText() throws Exception {
        String hostile = "name='</script><img src=x onerror=alert(1)>'";
        write("coil", hostile).done();
        assertThat(Tools.rendered(out.resolve("report.html")))
                .contains("data-drawn=\"10\"", "<mfrac>", "&lt;img src=x", "3, not 5")
                .doesNotContain("<img");
        write("soil-cube", "space.points=9").done();
        assertThat(Tools.rendered(out.resolve("report.html"))).contains("data-drawn=\"10\"", "z = 0.5");
        command("converge", "index1-inhomogeneous", hostile + "; --out " + out).done();
        assertThat(Tools.rendered(out.resolve("report.html")))
                .contains("data-drawn=\"4\"", "predicted slope 4.25")
                .doesNotContain("<img");
        command("sweep", "index1-inhomogeneous", "--vary integrator.step=0.1,0.05; --vary name=<img>,b; --out " + out)
                .done();
        assertThat(Tools.rendered(out.resolve("report.html")))
                .contains("data-drawn=\"4\"")
                .doesNotContain("<img");
    }

    @Test
    void aVectorReachesVtkAndThePageInTheOrderOfTheAxes() throws Exception {
        // The flux is (-3, -4) t along z and r. Lowering takes its divergence away.
        write(Product.written("""
                unknowns: [across, p, along]
                domain: {z: [0, 2], r: [0, 1]}
                time: [0, 1]
                equations: [across = -p_r, along = -p_z, across_r + along_z = 0]
                boundary: {all: [p = t*(3*z + 4*r)]}
                space: {points: [5, 3]}
                """), "output.formats=[vtk, html]").done();
        assertThat(Tools.python("src/test/resources/read_vectors.py", out.toString())
                        .done()
                        .out()
                        .lines())
                .containsExactly("across p along (along, across)", "(along, across) -3 -4 0");
        assertThat(Tools.rendered(out.resolve("report.html")))
                .contains("Lines along (along, across)", "largest magnitude is 5.");
    }

    @Test
    void streamlinesFollowTheVectorTheSlidersAndTheSwitch() throws Exception {
        write(Product.written("""
                unknowns: [p, u, v, w]
                domain: {x: [0, 2], y: [0, 1], z: [0, 1]}
                time: [0, 1]
                equations: [u = -p_x, v = -p_y, w = -p_z, u_x + v_y + w_z = 0]
                boundary: {all: [p = -t*x - z*y]}
                space: {points: 3}
                output: {times: [0, 0.5, 1]}
                """), "output.formats=html").done();
        Path page = out.resolve("report.html");
        Files.writeString(
                page,
                Files.readString(page)
                        .replace(
                                "</body>",
                                "<script>" + Files.readString(Path.of("src/test/resources/watch_streamlines.js"))
                                        + "</script></body>"));
        // In the plane the vector is (t, z).
        assertThat(Tools.rendered(page)).contains("slopes: 0.5; earlier: 1; higher: 2; off: none");
    }

    @Test
    void aPageStaysSmallAndKeepsAPeak() throws IOException {
        write(Product.written("""
                unknowns: [u]
                domain: {x: [0, 1]}
                time: [0, 1]
                equations: [u = sin(999*x + t) + 50*(abs(x - 0.30001) < 1e-5)*(abs(t - 0.377) < 1e-4)]
                space: {points: 99999}
                integrator: {method: backward-euler, step: 1}
                output: {every: 0.0026}
                """), "output.formats=html").done();
        assertThat(Files.size(out.resolve("report.html"))).isLessThan(5_000_000);
        assertThat(Files.readString(out.resolve("report.html"))).containsPattern("\"max\":(49|50)\\.");
    }

    @Test
    void progressShowsOnATerminal() throws Exception {
        try (Dialogue run = Dialogue.onTerminal(out, "run '" + Product.file("coil") + "' --set integrator.step=1e-8")) {
            run.await(" left").type("\u0003").await("--resume").await("cancelled");
        }
        assertThat(out.resolve("results/coil/partial/solution.csv")).isNotEmptyFile();
    }

    @ParameterizedTest
    @ValueSource(strings = {"modal", "banded"})
    void aKilledRunResumesToTheSameFiles(String solver) throws Exception {
        String[] words = {
            "run",
            Product.file("index1-inhomogeneous"),
            "--set",
            "solver=" + solver,
            "--set",
            "integrator.step=" + (solver.equals("modal") ? "1e-6" : "1e-5"),
            "--set",
            "estimate=" + solver.equals("banded"),
            "--set",
            "output={formats: csv, checkpoint: 0.05, probes: 0.5}",
            "--out"
        };
        Function<String, List<String>> into = folder -> Stream.concat(
                        Stream.of(words), Stream.of(out.resolve(folder).toString()))
                .toList();
        Function<String, Outcome> resumed = change ->
                Product.execute(Stream.concat(into.apply("killed").stream(), Stream.of("--resume", "--set", change))
                        .toList());
        Unfinished killed = new Unfinished(out.resolve("killed"), 10_000);
        killed.kill(into.apply("killed"));
        resumed.apply("time=[0,2]").refused("changed");
        Path file = killed.state().orElseThrow().toPath();
        byte[] sound = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(sound, sound.length - 1));
        resumed.apply("name=any").refused("damaged");
        Files.write(file, sound);

        resumed.apply("name=any").done();
        Product.execute(into.apply("whole")).done();
        assertThat(Outcome.parse(Files.readString(out.resolve("killed/summary.json")))
                        .find("probes"))
                .isEqualTo(Outcome.parse(Files.readString(out.resolve("whole/summary.json")))
                        .find("probes"));
        assertThat(out.resolve("killed/solution.csv")).hasSameBinaryContentAs(out.resolve("whole/solution.csv"));
        assertThat(out.resolve("killed").toFile().list())
                .containsExactlyInAnyOrder(out.resolve("whole").toFile().list());
        resumed.apply("name=any").refused("no checkpoint");
    }

    @Test
    void aResumedRunRepeatsTheWarningsOfTheEarlierSteps() throws Exception {
        List<String> words = List.of("run", Product.written("""
                unknowns: [u]
                domain: {x: [0, 1]}
                time: [0, 1]
                equations: [u_t = u_xx - u^2 + 1e9*exp(-((t - 3e-6)/1e-9)^2)]
                initial: {u: 1}
                boundary: {all: [u_x = 0]}
                space: {points: 3}
                integrator: {step: 1e-5}
                output: {formats: csv, checkpoint: 0.01}
                """), "--out", out.toString());
        new Unfinished(out, 0).kill(words);
        assertThat(Product.execute(Stream.concat(words.stream(), Stream.of("--resume"))
                                .toList())
                        .done()
                        .err())
                .contains("does not resolve");
    }

    /** The first span is one step, a last digit longer than those that the second would take by itself. */
    @Test
    void aResumedRunKeepsTheStepThatItsSpansShared() throws Exception {
        String file = Product.written("""
                unknowns: [u]
                domain: {x: [0, 1]}
                time: [0, 1]
                equations: [u_t = 0.01*u_xx - u^2]
                initial: {u: 1 + x}
                boundary: {all: [u_x = 0]}
                space: {points: 9}
                integrator: {step: 1e-4}
                estimate: false
                output: {times: [1.0000000000000003e-4, 1], checkpoint: 0.001}
                """);
        String cut = "output.formats=csv; --out " + out.resolve("cut");
        assertThat(new Unfinished(out.resolve("cut"), 0)
                        .cancel(() -> Product.run(file, cut))
                        .status())
                .isEqualTo(130);
        Product.run(file, cut, "--resume").done();
        Product.run(file, "output.formats=csv; --out " + out.resolve("whole")).done();
        assertThat(out.resolve("cut/solution.csv")).hasSameBinaryContentAs(out.resolve("whole/solution.csv"));
    }
}
