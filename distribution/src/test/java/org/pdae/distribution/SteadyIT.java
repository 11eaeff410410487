package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pdae.distribution.Product.command;
import static org.pdae.distribution.Product.written;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Steady states, against closed forms. */
class SteadyIT {
    @TempDir
    Path out;

    private static Outcome steady(String yaml, String... changes) {
        return command("steady", written(yaml), changes);
    }

    /** The two solutions of Bratu's problem for lam = 1, in the middle. */
    @ParameterizedTest
    @CsvSource({"0, 0.14053921440", "4*sin(pi*x), 4.09146724619"})
    void theGuessChoosesTheStateWithinItsErrorOrItsAccuracy(String guess, double middle) {
        Outcome onGrid = command("steady", "ignition", "parameters.lam=1; time=null; initial.u=" + guess);
        assertThat(Math.abs(onGrid.probe(0, "u") - middle) / onGrid.number("probes.0.errors.u"))
                .isBetween(0.3, 1.5);
        assertThat(onGrid.json().find("probes.0.t")).isEmpty();
        assertThat(command("steady", "ignition", "parameters.lam=1; accuracy=1e-9; initial.u=" + guess)
                        .probe(0, "u"))
                .isCloseTo(middle, within(1e-9 * middle));
    }

    @Test
    void whereThereIsNoneItSaysSoAndLeavesNoFile() {
        command("steady", "ignition", "parameters.lam=4; output.formats=[csv]; --out " + out)
                .failed("no steady state");
        assertThat(out.resolve("partial")).doesNotExist();
        command("steady", "ignition", "equations=[u_t = u_xx + 1]; boundary.all=u_x = 0")
                .failed("no steady state", "u keeps changing");
    }

    @Test
    void dataAreTakenAtTheEndOfTheTime() {
        String rising = "equations=[u_t = u_xx + t]";
        assertThat(command("steady", "ignition", rising, "time=[0, 8]").probe(0, "u"))
                .isCloseTo(1, within(1e-10));
        command("steady", "ignition", rising, "time=null").refused("depend on t");
    }

    /** In any unit of time, length and amount. */
    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1e-9, 1e-4, 1e22", "3e7, 1e3, 1e-9"})
    void aClosedSystemKeepsItsAmounts(double time, double length, double amount) {
        Outcome rest = steady("""
                parameters: {T: %s, L: %s, C: %s}
                unknowns: [a, b]
                domain: {x: [0, L]}
                equations: [T*a_t = L^2*a_xx - 2*a^2/C + b, T*b_t = 0.1*L^2*b_xx + 2*a^2/C - b]
                initial: {a: 6*C*x/L, b: 0}
                boundary: {all: [a_x = 0, b_x = 0]}
                output: {probes: [{x: L/3}]}
                """.formatted(time, length, amount));
        assertThat(rest.probe(0, "a") / amount).isCloseTo(1, within(1e-8));
        assertThat(rest.probe(0, "b") / amount).isCloseTo(2, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.99, 0.3})
    void anEpidemicEndsWhereItsWayLeads(double susceptible) {
        double left = steady(
                        "{scalars: [S, I], equations: [S_t = -0.5*S*I, I_t = 0.5*S*I - 0.1*I], initial: {I: 0.01}}",
                        "initial.S=" + susceptible)
                .quantity(0, "S");
        assertThat(left)
                .isLessThan(0.2)
                .isCloseTo(susceptible * Math.exp(-5 * (susceptible + 0.01 - left)), within(1e-9));
    }

    @Test
    void robertsonsSpeciesAllEndAsTheLast() {
        Outcome end = steady("""
                scalars: [a, b, c]
                equations: [a_t = -0.04*a + 1e4*b*c, b_t = 0.04*a - 1e4*b*c - 3e7*b^2, c_t = 3e7*b^2]
                initial: {a: 1, b: 0, c: 0}
                """);
        assertThat(end.quantity(0, "a")).isZero();
        assertThat(end.quantity(0, "c")).isCloseTo(1, within(1e-10));
    }

    /** Newton's method alone jumps over the pole at -K. The flux follows from one integration. */
    @Test
    void aConcentrationFindsNoFalseRoot() {
        Outcome slab = steady("""
                unknowns: [c]
                domain: {x: [0, 1e-4]}
                equations: [c_t = 1e-9*c_xx - 5*c/(1e-3 + c)]
                initial: {c: 0.2}
                boundary: {left: [c = 0.2], right: [c_x = 0]}
                space: {points: 999}
                output: {quantities: {slope: c_x(x=0)}}
                """);
        assertThat(slab.quantity(0, "slope"))
                .isCloseTo(-Math.sqrt(1e10 * (0.2 - 1e-3 * Math.log(201))), withinPercentage(0.01));
    }

    @Test
    void regionsAndBoxesRestToo() {
        Outcome layers = steady("""
                domain: {x: [0, 2]}
                regions: {A: {x: [0, 1], unknowns: [a]}, B: {x: [1, 2], unknowns: [b]}}
                equations: [a_t = a_xx, b_t = 0.2*b_xx]
                initial: {a: 3, b: 0}
                boundary: {x = 0: [a_x = 0], x = 1: [b = 2*a, a_x = 0.2*b_x], x = 2: [b_x = 0]}
                output: {probes: [{x: 1.5}]}
                """);
        assertThat(layers.probe(0, "b")).isCloseTo(2, within(1e-8));
        Outcome square = command(
                "steady",
                "ignition",
                "domain.y=[0, 1]; equations=[u_t = u_xx + u_yy + 1]; space.points=31; output.probes=[{x: 0.5, y: 0.5}]");
        assertThat(square.probe(0, "u")).isCloseTo(0.07367135, within(2 * square.number("probes.0.errors.u")));
    }

    @Test
    void javaAsksTheSameQuestions() {
        org.pdae.launcher.Model slab = Product.PDAE
                .load(Path.of(Product.file("ignition")))
                .set("output.formats", "[]")
                .set("parameters.lam", 1);
        assertThat(slab.steady().last().values("u")[50]).isCloseTo(0.140539, within(1e-5));
        assertThat(slab.sensitivity("lam").steady().summary().number("probes.0.sensitivities.lam.u"))
                .isCloseTo(0.159203, within(1e-5));
        assertThat(slab.stability(1).summary().find("stable")).contains(true);
        assertThat(slab.set("fit", "{parameters: [lam], data: {quantity: u(x=0.5), values: [[0.9, 0.3], [1, 0.3]]}}")
                        .fit()
                        .number("parameters.lam.value"))
                .isBetween(1.8, 1.9);
    }

    @Test
    void whatDiesOutIsZeroHoweverSlowly() {
        Outcome leak = steady(
                "{scalars: [A, B, C], equations: [A_t = 1e6*(B - A), B_t = 1e6*(A - B) - 1e-6*B, C_t = 1e-6*B], initial: {A: 1, B: 0, C: 0}}");
        assertThat(leak.quantity(0, "C")).isCloseTo(1, within(1e-7));
        Outcome enzyme = steady(
                "{scalars: [S, E, C], equations: [S_t = -1e6*E*S + 10*C, E_t = -1e6*E*S + 11*C, C_t = 1e6*E*S - 11*C], initial: {S: 1e-3, E: 1e-8, C: 0}}");
        assertThat(enzyme.quantity(0, "S")).isZero();
        assertThat(enzyme.text("warnings")).isEqualTo("[]");
    }
}
