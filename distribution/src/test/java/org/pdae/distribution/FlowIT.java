package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pdae.distribution.Product.command;
import static org.pdae.distribution.Product.run;
import static org.pdae.distribution.ScalarsIT.assertEndsAt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Incompressible flow, against closed forms and published values. */
class FlowIT {
    private static final String QUICK = "estimate=false; integrator.tolerance=1e-3";

    private static final String MADE = Product.written("""
            unknowns: [u, v, p]
            domain: {x: [0, 1], y: [0, 1.3]}
            time: [0, 0.1]
            definitions: {mu: 0.3 + 0.1*x*y, sxx: 2*mu*u_x - p, syy: 2*mu*v_y - p, sxy: mu*(u_y + v_x)}
            equations:
              - u_t + dx(u*u) + v*u_y = dx(sxx) + dy(sxy)
              - v_t + u*v_x + dy(v*v) = dx(sxy) + dy(syy)
              - u_x + v_y = 0
            exact: {u: sin(2*x + 1)*cos(y + t), v: -2*cos(2*x + 1)*sin(y + t), p: exp(x*y)*cos(t)}
            manufactured: true
            estimate: false
            integrator: {step: 0.05}
            """);

    /** In the largest error, so the walls and the corners count. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "gauge=[mean(p) = 0]",
                "boundary={right: [sxx = 0, sxy = 0], top: [syy = 0, sxy = 0]}",
                "boundary={right: [p = 0, v = 0], left: [p = 0, u_x = 0, v_x = 0], top: [v = 0, u_y = 0]}",
                "boundary.right=[u_x = 0, v_x = 0]; gauge=['p(x=0.3, y=0.4) = 0']"
            })
    void velocitiesAndPressureConvergeWithOrderTwo(String sides) {
        double coarse = run(MADE, sides, "space.points=11").number("error.max");
        assertThat(coarse / run(MADE, sides, "space.points=23").number("error.max"))
                .isGreaterThan(3.2);
        assertThat(coarse).isLessThan(0.02);
    }

    /** From Ghia, Ghia and Shin's table, whose own error is some 5e-3. */
    @Test
    void theCavityHasThePublishedVelocities() {
        Outcome outcome =
                run("cavity", QUICK, "space.points=31; output.probes=[{x: 0.5, y: 0.4531}, {x: 0.8047, y: 0.5}]");
        assertThat(outcome.probe(-2, "u")).isCloseTo(-0.2109, within(5e-3));
        assertThat(outcome.probe(-1, "v")).isCloseTo(-0.24533, within(5e-3));
    }

    @Test
    void theHeatedCavityHasDeVahlDavissValues() {
        Outcome outcome = run("heated-cavity", "space.points=23; integrator.tolerance=1e-3");
        assertEndsAt(outcome, "Nu", 2.243, 0.03);
        assertEndsAt(outcome, "across", 16.178, 0.2);
        assertEndsAt(outcome, "upward", 19.617, 0.3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            boundary.right=[u_x - p = 0, v = 0] | p(x=1, y=0.5) | 8 | 1e-4
            boundary.right=[p = 101325, v_x = 0, u_x = 0] | p(x=1, y=0.5) - 101325 | 8 | 1e-4
            boundary.right=[u_x = 0, v_x = 0]; gauge=['p(x=2, y=0) = 0'] | p(x=1, y=0.5) | 8 | 1e-4
            boundary.right=['if(y < 0.5, u, u_x - p) = 0', v = 0] | integral(u(x=1.9), y) - integral(u(x=0), y) | 0 | 1e-9
            boundary.left=[p = 16, v = 0] | u_y(x=1, y=0) | 4 | 1e-4
            # Two liquids in layers.
            equations=[u_t + p_x = dx(2*m*u_x) + dy(m*(u_y + v_x)) + 1, v_t + p_y = dx(m*(u_y + v_x)) + dy(2*m*v_y) - 9.81, u_x + v_y = 0]; definitions={m: 'if(y < 0.37, 1, 10)'}; boundary={periodic: [x], all: [u = 0, v = 0]}; gauge=[mean(p) = 0] | u_y(x=0.01, y=0) | 0.257748 | 3e-3
            # A pump holds the flow rate, which an event doubles.
            scalars=[G]; parameters.Q=1; equations=[u_t + p_x = u_xx + u_yy + G, v_t + p_y = v_xx + v_yy, u_x + v_y = 0, mean(u) = Q]; initial={u: 1, v: 0}; boundary={periodic: [x], all: [u = 0, v = 0]}; gauge=[mean(p) = 0]; events=[{when: t > 1, set: {Q: 2}}] | G | 24 | 0.1
            # Forchheimer's drag.
            equations=[u*(1 + sqrt(u^2 + v^2 + 1e-12)) = -p_x, v*(1 + sqrt(u^2 + v^2 + 1e-12)) = -p_y, u_x + v_y = 0]; initial=null; boundary={left: [p = 4], right: [p = 0], all: [v = 0]} | u(x=1, y=0.5) | 1 | 1e-8
            # A pipe, whose axis needs no condition.
            equations=[u_t + p_x = u_xx + u_yy + u_y/y, v_t + p_y = v_xx + v_yy + v_y/y - v/y^2, u_x + v_y + v/y = 0]; boundary={left: [u = 1 - y^2, v = 0], right: [p = 0, v = 0], top: [u = 0, v = 0]} | p(x=0, y=0) | 8 | 1e-4
            # Water at rest.
            equations=[1e3*u_t + p_x = 1e-3*(u_xx + u_yy), 1e3*v_t + p_y = 1e-3*(v_xx + v_yy) - 9810, u_x + v_y = 0]; boundary={all: [u = 0, v = 0]}; gauge=['p(x=0, y=1) = 0'] | p(x=1, y=0) | 9810 | 1e-6
            """)
    void channelsHaveTheirClosedForms(String changes, String quantity, double exact, double allowed) {
        Outcome outcome = run("channel", QUICK, "space.points=[7, 15]", changes, "output.quantities.q=" + quantity);
        assertThat(outcome.quantity(-1, "q")).isCloseTo(exact, within(allowed));
    }

    @Test
    void aFluidAtRestIsNotCalledUnresolved() {
        Outcome outcome = run(
                "cavity",
                "space.points=15; boundary={all: [u = 0, v = 0]}; equations.1=v_t + u*v_x + v*v_y + p_y = nu*(v_xx + v_yy) - 9.81");
        assertThat(outcome.number("accuracy.estimate")).isLessThan(1e-9);
    }

    /** Its cross flow, its pressure and the source of its gauge are 0, and so all error of the iteration. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void theIterationTakesTheStepsOfElimination(int radial) {
        String shear =
                "space.points=8; domain.y=[1, 2]; boundary={periodic: [x], bottom: [u = 0, v = 0], top: [u = 1 - exp(-t), v = 0]}; gauge=[mean(p) = 0]; output.probes=[];"
                        + "equations=[u_t + u*u_x + v*u_y + p_x = u_xx + u_yy + k*u_y/y, v_t + p_y = v_xx + v_yy + k*(v_y/y - v/y^2), u_x + v_y + k*v/y = 0]; parameters.k="
                        + radial;
        Outcome iterated = run("channel", shear, "solver=schur");
        assertThat(iterated.number("steps") + iterated.number("rejected"))
                .isLessThan(
                        run("channel", shear, "solver=sparse; estimate=false").number("steps") + 10);
        assertThat(iterated.text("accuracy.worst.unknown")).isEqualTo("u");
    }

    /** Between two liquids the velocity has a kink, across which it is interpolated. */
    @Test
    void theErrorAtAKinkIsReported() {
        Outcome outcome = run(
                "channel",
                "definitions={m: 'if(y < 0.37, 1, 100)'}; equations=[p_x = dx(m*u_x) + dy(m*u_y), p_y = dx(m*v_x) + dy(m*v_y), u_x + v_y = 0]; initial=null",
                "boundary={periodic: [x], bottom: [u = 0, v = 0], top: [u = 1, v = 0]}; gauge=[mean(p) = 0]; space.points=[9, 15]");
        assertThat(outcome.number("accuracy.estimate")).isBetween(0.005, 0.1);
    }

    @Test
    void aStreamFunctionInOneUnknownFollowsThatInTwo() {
        String common = QUICK
                + "; space.points=11; time=[0, 2]; gauge=null; boundary={all: [psi = 0, psi_x = 0], bottom: [psi = 0, psi_y = 0], top: [psi = 0, psi_y = 1 - exp(-t)]}; initial={psi: 0}";
        String carried = "w_t + psi_y*w_x - psi_x*w_y = 0.1*(w_xx + w_yy)";
        assertThat(run("cavity", common, "unknowns=[psi]; definitions.w=psi_xx + psi_yy; equations=[" + carried + "]")
                        .probe(-2, "psi"))
                .isCloseTo(
                        run("cavity", common, "unknowns=[psi, w]; equations=[w = psi_xx + psi_yy, " + carried + "]")
                                .probe(-2, "psi"),
                        within(1e-5));
    }

    /** A cross flow that dies away is measured by the whole velocity. */
    @Test
    void aFlowThatHasSettledTakesLongSteps() {
        String grid = "estimate=false; space.points=7";
        assertThat(run("channel", grid, "time=[0, 4]").number("steps"))
                .isLessThan(run("channel", grid).number("steps") + 10);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void namesOrderSpellingUnitsAndMirroringChangeNothing(int seed) {
        Random random = new Random(seed);
        String fixed = "estimate=false; space.points=7; integrator.step=0.25; time=[0, 1]";
        Outcome plain = run("cavity", fixed, "output.probes=[{x: 0.25, y: 0.625}]");
        // The axes change places, and a is minus the velocity along the lid, which moves towards 0.
        double length = Math.pow(10, random.nextDouble(-4, 3));
        double density = Math.pow(10, random.nextDouble(-3, 6));
        List<String> unknowns = new ArrayList<>(List.of("a", "b", "q"));
        List<String> equations = new ArrayList<>(List.of(
                "0 = -rho*(a_t + b*a_x + a*a_y) + dy(mu*a_y - q) + mu*a_xx",
                "b_t + b*b_x + a*b_y + dx(q/rho) = mu/rho*(dx(b_x) + b_yy)",
                "-3*a_y = dx(3*b)"));
        Collections.shuffle(unknowns, random);
        Collections.shuffle(equations, random);
        Outcome other = run(Product.written("""
                        parameters: {L: %s, rho: %s, mu: 0.01*rho*L^2}
                        unknowns: %s
                        domain: {x: [0, L], y: [0, L]}
                        equations: %s
                        initial: {a: 0, b: 0}
                        boundary: {all: [a = 0, b = 0], right: [b = 0, a = -L]}
                        gauge: [mean(q) = 0]
                        output: {probes: [{x: 0.625*L, y: 0.75*L}]}
                        """.formatted(length, density, unknowns, equations)), fixed);
        assertThat(-other.probe(-1, "a") / length).isCloseTo(plain.probe(-1, "u"), within(1e-8));
        assertThat(other.probe(-1, "b") / length).isCloseTo(plain.probe(-1, "v"), within(1e-8));
        assertThat(other.probe(-1, "q") / density / length / length).isCloseTo(plain.probe(-1, "p"), within(1e-8));
    }

    @Test
    void whatTheFlowCarriesIsConserved() {
        Outcome outcome = run(
                "cavity",
                "estimate=false; space.points=7; time=[0, 0.5]; unknowns=[c, u, v, p]; initial.c=x*y; output.quantities.m=integral(c + c^3)",
                "equations=[u_t + p_x = u_xx + u_yy, v_t + p_y = v_xx + v_yy, dt(c + c^3) + dx(u*c) + dy(v*c) = 0.1*(c_xx + c_yy), u_x + v_y = 0]",
                "boundary={left: [u = 0, v = 0, c_x = 0], right: [u = 0, v = 0, c_x = 0], bottom: [u = 0, v = 0, c_y = 0], top: [u = 1, v = 0, c_y = 0]}");
        assertThat(outcome.quantity(-1, "m")).isCloseTo(outcome.quantity(0, "m"), within(1e-10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cavity | space.points=[9, 12]; time=[0, 1] | u
            channel | space.points=[9, 7]; time=[0, 1] | p
            vortex-3d | space.points=[6, 8, 7]; output.probes=[{x: 1, y: 2, z: 0.5}] | p
            heated-cavity | space.points=7; time=[0, 1]; integrator=null; output.probes=[{x: L/4, y: L/2}] | v
            """)
    void theIterationAgreesWithElimination(String name, String changes, String unknown) {
        String fixed = changes + "; estimate=false; integrator.step=0.25";
        double direct = run(name, fixed, "solver=sparse").probe(-1, unknown);
        assertThat(run(name, fixed, "solver=schur").probe(-1, unknown))
                .isCloseTo(direct, within(1e-7 * Math.abs(direct)));
    }

    @Test
    void theAnalysisFindsIndexTwoAndAMissingGauge() {
        assertThat(command("analyze", "vortex", "space.points=8").number("index"))
                .isEqualTo(2);
        Outcome open = command("analyze", "vortex", "space.points=8; gauge=null");
        assertThat(open.text("regular")).isEqualTo("false");
        assertThat(open.text("warnings")).contains("gauge: [mean(p) = 0]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            boundary.left=[u = 1, v = 0]; boundary.right=[u = 0.75, v = 0]; gauge=[mean(p) = 0] | at t = 0 the inflow does not balance the outflow: the sides let in 1 and let out 0.75
            boundary.right=[u = 0, v = 0]; gauge=[mean(p) = 0] | and let out 0
            boundary.top=[u = 0, v = 0, p_y = 0] | on the top side it takes no condition beside that on v
            boundary.right=[p_x = 0, v = 0] | takes no condition on its slope
            boundary.right=[v = 0] | the right side lacks a condition for u or p
            boundary.right=[p = 0] | Give what happens along it, as in v = 0 or v_x = 0
            boundary.right=[u = 0, u_x = 0, v = 0] | one too many for u
            gauge=[mean(p) = 0] | fix the level of p already
            solver=krylov | it needs fields on the nodes of one box
            unknowns=[u, v, p]; regions={lid: {y: [0.5, 1], unknowns: [T]}}; equations=[u_t + p_x = u_xx + u_yy, v_t + p_y = v_xx + v_yy, u_x + v_y = 0, T_t = u]; initial.T=0 | together with regions that have unknowns
            """)
    void mistakesAreRefusedWithTheirCause(String changes, String words) {
        run("channel", "space.points=7", changes).refused(words);
    }

    /** Stokes flow in the cavity has -0.1001 at the middle of its eddy. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "unknowns=[w, psi]; equations=[w_xx + w_yy = 0, psi_xx + psi_yy = -w]; boundary={all: [psi = 0, psi_x = 0], bottom: [psi = 0, psi_y = 0], top: [psi = 0, psi_y = 1]}",
                "unknowns=[w, psi, u, v]; equations=[w_xx + w_yy = 0, psi_xx + psi_yy = -w, u = psi_y, v = -psi_x]; boundary={all: [psi = 0, u = 0, v = 0], top: [psi = 0, u = 1]}"
            })
    void aStreamFunctionCarriesBothConditions(String changes) {
        Outcome outcome = run(
                "cavity",
                QUICK,
                "space.points=23; gauge=null; initial=null; output.probes=[{x: 0.5, y: 0.765}]",
                changes);
        assertThat(outcome.probe(-1, "psi")).isCloseTo(-0.1001, within(1.5e-3));
    }

    @Test
    void cellsWhoseWeightsUnderflowAreNoFault() {
        Product.run("heated-cavity", "parameters.L=1e98; space.points=23")
                .refused("no consistent initial values were found");
    }
}
