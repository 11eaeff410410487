package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pdae.distribution.Product.command;
import static org.pdae.distribution.Product.run;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two and three dimensions. */
class BoxesIT {
    private static final String SMALL =
            "space.points=[23,18]; integrator.step=0.25; output.probes=[{x: 0, y: 0}, {x: 0.4, y: 1.3}, {x: 1, y: 0.7}]";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            krylov | | 1e-4
            modal | equations=[u_t = u_xx + 2*u_yy + v, 0 = v_xx + v_yy - v + u]; boundary={left: [u_x = 0, v_x = 0], top: [u_y + u = 0, v_y + v = 0]} | 1e-4
            modal | equations=null; matrices={A: [[1,0],[0,0]], B: [[[-1,0],[0,1]], [[-2,0],[0,1]]], C: [[0,-1],[1,-1]], r: [1, -2]} | 1e-4
            modal | boundary.periodic=[y]; exact={u: x^2*cos(t), v: x*t + sin(pi*y)/100}; equations=[u_t + u_y = u_xx + v, 0 = v_xx + v_yy + u] | 1e-3
            krylov | boundary={left: [u = 0, v_x = 0], top: [u_y + v = 0, v = 0]} | 1e-4
            krylov | equations=[u_t = (1 + x*y)*(u_xx + u_yy) + v - u^3, 0 = v_xx + v_yy - v + u]; boundary.right=[u_x + u^3 = 0, v = 0] | 1e-4
            krylov | equations=[u_t + 500*(y*u_x - x*u_y) = u_xx + u_yy, 0 = dx(if(y < 1, 1, 1000)*v_x) + v_yy + u] | 1e-4
            krylov | equations=[u_tt = (1 + t)*u_xx + u_yy, v = u_xx]; boundary.all=[u = 0] | 0.3
            """)
    void eachSolverAgreesWithElimination(String solver, String changes, double error) {
        Outcome chosen = run("box-2d", SMALL, changes, "estimate=false; solver=" + solver);
        Outcome banded = run("box-2d", SMALL, changes, "estimate=false; solver=banded");
        assertThat(chosen.number("error.l2")).isLessThan(error);
        for (int probe = 0; probe < 3; probe++) {
            assertThat(chosen.probe(probe, "u")).isCloseTo(banded.probe(probe, "u"), within(1e-9));
            assertThat(chosen.probe(probe, "v")).isCloseTo(banded.probe(probe, "v"), within(1e-8));
        }
    }

    @Test
    void insulatedWallsTakeTheModalPath() {
        Outcome outcome = run("box-insulated");
        assertThat(outcome.text("solver")).isEqualTo("modal");
        assertThat(outcome.probe(0, "u")).isCloseTo(0.25 + Math.exp(-1), within(2e-4));
        assertThat(outcome.text("warnings")).isEqualTo("[]");
    }

    @Test
    void threeDimensionsHaveEverythingThatOneHas() {
        String cube = "space.points=[15,12,9]; boundary={back: [u_z = 0, v_z = 0]}";
        assertThat(run("box-3d", cube).number("error.l2")).isLessThan(1e-7);
        assertThat(run("box-3d", cube, "integrator={tolerance: 1e-9}").number("error.l2"))
                .isLessThan(1e-8);
        assertThat(run("box-3d", cube, "integrator.restore-order=true").number("error.l2"))
                .isLessThan(1e-9);
        Outcome nonlinear = run(
                "box-3d",
                cube,
                "equations=[u_t = u_xx + u_yy + u_zz - u^3, 0 = v_xx + v_yy + (1 + z)*v_zz + u]; integrator={tolerance: 1e-7}");
        assertThat(nonlinear.text("solver")).isEqualTo("krylov");
        assertThat(nonlinear.number("error.l2")).isLessThan(1e-6);
        assertThat(command("analyze", "box-3d").number("index")).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plate", "soil-cube"})
    void theGalleryConvergesToItsClosedForms(String name) {
        assertThat(command("converge", name, "--refine space; --points 15,31; --steps 0.02; --reference exact")
                        .number("rows.0.orders.0"))
                .isCloseTo(2, within(0.2));
        assertThat(run(name).done().err()).isEmpty();
    }

    @Test
    void refusesByName() {
        run("box-2d", "equations=[u_t = u_xx + u_xxxyy, v = u]").refused("u_xxxyy");
        run("box-2d", "boundary.all=[u_x = 0, v = 0]").refused("u_x is a derivative along the bottom side");
        run("box-3d", "space.points=5000").refused("points", "limit");
    }

    @Test
    void refusesWhatCannotFitBeforeItStarts() throws Exception {
        ProcessBuilder small = Product.launcher("run", Product.file("box-3d"));
        small.environment().put("PDAE_JAVA_OPTS", "-Xmx500m");
        Product.process(small, "").refused("GB of memory");
    }

    /** With a small heap auto iterates, where it would otherwise eliminate. */
    @Test
    void aRunResumesWithTheSolverThatHasSavedIt(@TempDir Path out) throws Exception {
        String[] words = {
            "run",
            Product.file("reacting-box"),
            "--json",
            "--out=" + out,
            "--set=space.points=79",
            "--set=solver=auto",
            "--set=integrator.step=0.05",
            "--set=estimate=false",
            "--set=output.checkpoint=0.01"
        };
        ProcessBuilder cramped = Product.launcher(words);
        cramped.environment().put("PDAE_JAVA_OPTS", "-Xmx80m");
        new Unfinished(out, 0).kill(cramped);
        assertThat(Product.execute(Stream.concat(Stream.of(words), Stream.of("--resume"))
                                .toList())
                        .text("solver"))
                .isEqualTo("krylov");
        assertThat(run("reacting-box", "solver=auto; space.points=79; integrator.step=1; estimate=false")
                        .text("solver"))
                .isEqualTo("sparse");
    }
}
