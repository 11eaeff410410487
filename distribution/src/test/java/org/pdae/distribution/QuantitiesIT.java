package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantitiesIT {
    private static final String PLATE =
            "domain.y=[0, 2]; equations=[u_t = u_xx + u_yy]; exact.u=x^2*y + t; manufactured=true;"
                    + " boundary=null; space.points=[3, 7]; integrator.step=0.5";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u(x=0.5, y=1.5) | 1.375
            u_x(y=1, x=1) | 2
            integral(u_x(x=1)) | 4
            mean(u_x(x=1)) | 2
            integral(u_xx + u_yy) | 4
            integral(u_x) | 2
            mean(u_y(x=0.5) - mean(u_y(x=0.5))) + integral(3) + t | 7
            integral(x) | 0.5
            integral(delta(x - 0.5)*u) | 2.5
            """)
    void onAPlate(String quantity, double wanted) {
        assertThat(Product.run("closed-rod", PLATE, "output.quantities.q=" + quantity)
                        .quantity(-1, "q"))
                .isCloseTo(wanted, within(1e-7));
    }

    @Test
    void theEnergyOfAWaveHoldsItsRate() {
        Outcome run = Product.run(
                "closed-rod",
                "equations=[u_tt = u_xx]; initial={u: 0, u_t: cos(pi*x)}; output.quantities.q=integral(u_t^2)");
        assertThat(run.quantity(-1, "q")).isCloseTo(0.5, within(1e-5));
    }

    @Test
    void aUsersTableHidesTheWord() {
        assertThat(Product.run("closed-rod", "tables.mean.values=[[0, 1], [1, 5]]; output.quantities.q=mean(t)")
                        .quantity(-1, "q"))
                .isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            q=u | varies in space
            q=x*integral(u) | varies in space
            q=u(2) | outside the domain
            q=u(y=0) | must name coordinates
            q=u(x=u) | must be a number
            q=integral(u_t) | time derivative
            q=integral(u_xxx) | no difference
            q=integral(u, x, 0) | and then two limits
            q=integral(delta(x - 2)) | outside the domain
            t=1 | cannot name a quantity
            a,b=1 | cannot name a quantity
            """)
    void whatIsNoNumberIsRefused(String setting, String words) {
        Product.run("closed-rod", "output.quantities." + setting).refused("output.quantities", words);
    }

    @Test
    void theyReachEveryFileAndWhatIsNotFiniteIsSaid() throws IOException {
        Outcome run = Product.run(
                "closed-rod",
                "equations=[u_t = u_xx + 2]; output.quantities.ratio=1/u(0); output.times=[0, 0.5]",
                "output.formats=[html]; --out " + folder);
        assertThat(run.field("quantities.0.values.ratio")).isEmpty();
        assertThat(run.text("warnings")).contains("at t = 0 the quantity ratio is not a finite number");
        List<String> rows = Files.readAllLines(folder.resolve("quantities.csv"));
        assertThat(rows)
                .containsExactly(
                        "t,q,ratio",
                        "0.0,0.0,Infinity",
                        "0.5," + run.quantity(1, "q") + "," + run.quantity(1, "ratio"));
        assertThat(run.quantity(1, "q")).isCloseTo(1, within(1e-12));
        assertThat(Files.readString(folder.resolve("report.html"))).contains("\"name\":\"ratio\"");
    }

    @Test
    void aSweepHasAColumnForEach() throws IOException {
        Product.command(
                        "sweep",
                        "closed-rod",
                        "parameters.k=1; equations=[u_t = u_xx + k]; output.quantities.steps=7",
                        "--vary k=1,2; --out " + folder)
                .done();
        List<String> rows = Files.readAllLines(folder.resolve("sweep.csv"));
        assertThat(rows.get(0)).contains(",q,steps (quantity),steps,");
        assertThat(Double.parseDouble(rows.get(2).split(",", -1)[1])).isCloseTo(2, within(1e-12));
    }
}
