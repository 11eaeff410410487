package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineIT {
    @Test
    void theLauncherRunsFromAnyFolderAndWritesCsv(@TempDir Path folder) throws Exception {
        Outcome outcome = Product.process(
                        Product.launcher("run", Product.file("coil")).directory(folder.toFile()), "")
                .done();
        assertThat(outcome.out()).contains("time index 2", "results/coil");
        assertThat(outcome.err()).isEmpty();
        List<String> rows = Files.readAllLines(folder.resolve("results/coil/solution.csv"));
        assertThat(rows.get(0)).startsWith("t,x,");
        assertThat(rows).hasSize(1 + 101 * 201);
        Product.process(Product.launcher("run", "missing.yaml"), "").refused("there is no file");
    }

    @Test
    void listsServicesWithTheirBundles() {
        assertThat(Product.execute("list", "--json").text("services"))
                .contains("kind=solver, name=modal", "bundle=pdae-solvers", "kind=tableau, name=radau-iia");
    }

    @Test
    void explainsItself() {
        assertThat(Product.execute("--version").done().out()).matches("pdae \\d+\\.\\d+\\.\\d+\\s*");
        assertThat(Product.execute("--help").done().out()).contains("run", "list");
        assertThat(Product.execute("run", "--help").done().out()).contains("--set", "--json");
        Product.execute("rnu").refused("run");
        Product.execute("run", Product.file("coil"), "--jsn").refused("--jsn");
    }
}
