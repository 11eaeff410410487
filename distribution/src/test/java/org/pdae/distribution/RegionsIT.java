package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pdae.distribution.Product.command;
import static org.pdae.distribution.Product.run;
import static org.pdae.distribution.ScalarsIT.assertEndsAt;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pdae.api.result.Frame;

/** Regions with unknowns of their own, and the conditions that join them, against closed forms. */
class RegionsIT {
    private static final String HALVES = Product.written("""
            domain: {x: [0, 2]}
            regions: {A: {x: [0, 1], unknowns: [a]}, B: {x: [1, 2], unknowns: [b]}}
            time: [0, 1]
            """);

    @TempDir
    Path out;

    /** By the inverted Laplace transform. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solver=sparse | 2e-4
            integrator.step=0.02 | 2e-4
            boundary.x = 1=[D2*b_x - D1*a_x = 0, a = b/P] | 2e-4
            equations=[b_t = dx(D2*b_x), dt(a) = dx(D1*a_x)] | 2e-4
            accuracy=1e-5 | 1e-5
            """)
    void aSolutePartsBetweenTwoPhases(String changes, double allowed) {
        Outcome outcome = run("partition", changes, "output.quantities.end=b(x=2)");
        assertThat(outcome.probe(-2, "a")).isCloseTo(0.909143, within(allowed));
        assertEndsAt(outcome, "end", 0.167935, allowed);
        assertThat(outcome.quantity(-1, "total")).isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # Resistances in series: 1/2, 1/4 at the contact, and 2.
            equations=[2*a_xx = 0, b_xx/2 = 0]; boundary={left: [a = 11], right: [b = 0], x = 1: [2*a_x = b_x/2, -2*a_x = 4*(a - b)]} | a(x=1) - b(x=1) | 1 | 1e-10
            # A pulse enters a medium of half the impedance, and grows to 4/3.
            equations=[a_tt = a_xx, b_tt/4 = b_xx]; time=[0, 0.75]; space.points=299; initial={a: exp(-100*(x - 0.5)^2), a_t: 200*(x - 0.5)*exp(-100*(x - 0.5)^2), b: 0, b_t: 0}; boundary={left: [a = 0], right: [b = 0], x = 1: [a = b, a_x = b_x]} | b(x=1.5) | 1.3333333 | 3e-3
            # Two plug flows in series, in time and steady.
            equations=[a_t + a_x = -a, b_t + b_x = -2*b]; initial={a: exp(-x), b: exp(1 - 2*x)}; boundary={left: [a = 1], x = 1: [a = b]} | b(x=2) | 0.04978707 | 1e-4
            equations=[a_x = -a, b_x = -2*b]; boundary={left: [a = 1], x = 1: [a = b]} | b(x=2) | 0.04978707 | 1e-4
            # A cantilever whose outer half is twice as stiff.
            equations=[a_xxxx = 0, 2*b_xxxx = 0]; boundary={left: [a = 0, a_x = 0], right: [b_xx = 0, 2*b_xxx = -1], x = 1: [a = b, a_x = b_x, a_xx = 2*b_xx, a_xxx = 2*b_xxx]} | b(x=2) | 2.5 | 1e-3
            # One gauge serves both.
            equations=[a_xx = 1, 2*b_xx = -1]; gauge=[a(x=0) = 0]; boundary={left: [a_x = 0], right: [b_x = 0], x = 1: [a = b, a_x = 2*b_x]} | b(x=2) | 0.75 | 1e-9
            # What is stored stays, also where the joint moves the initial values.
            equations=[dt(a + a^3) = dx((1 + a)*a_x), dt(2*b + b/(1 + b)) = dx(exp(b)*b_x)]; initial={a: 1, b: 0}; boundary={left: [a_x = 0], right: [b_x = 0], x = 1: [b = sqrt(a), (1 + a)*a_x = exp(b)*b_x]} | integral(a + a^3) + integral(2*b + b/(1 + b)) | 2 | 1e-8
            # A ring exchanges with a patch that touches its seam.
            unknowns=[c]; regions={A: {x: [1.4, 2], unknowns: [a]}}; equations=["c_t + c_x = 0.1*c_xx - if(A, c - a, 0)", a_t = c - a]; initial={c: 1, a: 0}; boundary={periodic: [x]} | 'integral(c + if(A, a, 0))' | 2 | 1e-10
            # Regions without unknowns are materials.
            unknowns=[c]; regions={A: {x: [0.3, 0.77]}}; equations=["dx(if(A, 0.47, 1.53)*c_x) = 0"]; boundary={left: [c = 0], right: [c = 2]} | c(x=0.77) - c(x=0.3) | 1 | 1e-10
            # Their flux is the same on an edge, however it is spelt, and an edge belongs to its region.
            unknowns=[c]; regions={A: {x: [0, 1]}}; definitions.f=if(A, 7, 1)*c_x; equations=[dx(f) = 0]; boundary={left: [c = 0], right: [c = 8]} | f(x=1) | 7 | 1e-9
            unknowns=[c]; regions=null; definitions.f=if(x < 1, 7, 1)*dx(ln(c)); equations=[dx(f) = 0]; boundary={left: [c = 1], right: [c = exp(0.8)]} | f(x=1) | 0.7 | 1e-4
            unknowns=[c]; regions={A: {x: [0.5, 1]}}; definitions.f=if(A, c, 0); equations=[c = x] | f(x=0.5) + f(x=1) + f(x=1.001) | 1.5 | 1e-10
            # Hydrogen passes from a metal into a salt, from empty: a root of 0 in a joint, and the same squared.
            equations=[a_t = a_xx, b_t = b_xx]; time=[0, 40]; space.points=19; initial={a: 0, b: 0}; boundary={left: [a = 2*tanh(t)], right: [b = 0], x = 1: [a = sqrt(b), a_x = b_x]} | b(x=1) | 1 | 1e-6
            equations=[a_t = a_xx, b_t = b_xx]; time=[0, 40]; space.points=49; initial={a: 0, b: 0}; boundary={left: [a = 2], right: [b = 0], x = 1: [a^2 = b, a_x = b_x]} | b(x=1) | 1 | 1e-6
            """)
    void aModelHasItsClosedForm(String model, String quantity, double exact, double allowed) {
        assertEndsAt(run(HALVES, model, "output.quantities.q=" + quantity), "q", exact, allowed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"solver=sparse", "boundary.y = 1=[5*c_y = 10*(c - b), \"b_y = if(chip, 10*(c - b), 0)\"]"})
    void aChipGivesItsHeatToAPartOfABoard(String changes) {
        Outcome outcome = run("chip", changes);
        assertThat(outcome.quantity(-1, "total")).isCloseTo(2, within(1e-10));
        assertThat(outcome.probe(-1, "b")).isGreaterThan(0.7);
    }

    /** The mean of the two half cells would be 4/7. Two bodies in contact take the mean by their effusivities, which is 1/4. */
    @Test
    void valuesThatContradictAJointFireNoEventThatTheGridWouldCause() {
        String touch = "equations=[a_t = a_xx/16, 0.75*b_t = 0.75*b_xx]; initial={a: 1, b: 0}; time=[0, 0.1]; "
                + "boundary={all: [a_x = 0, b_x = 0], x = 1: [a = b, a_x/16 = 0.75*b_x]}; output.quantities.q=b(x=1)";
        Outcome cool = run(HALVES, touch, "events=[{when: b > 0.35, stop: true}]");
        assertThat(cool.quantity(0, "q")).isZero();
        assertThat(cool.text("status")).isEqualTo("ok");
        assertEndsAt(cool, "q", 0.25, 0.002);
        Outcome burnt = run(HALVES, touch, "events=[{when: b(x=1) > 0.2, stop: true}]");
        assertThat(burnt.number("events.0.t")).isLessThan(0.004).isLessThan(1.1 * burnt.number("events.0.error"));
        assertThat(run(HALVES, touch, "events=[{when: a(x=1) > 0.9, stop: true}]")
                        .number("events.0.t"))
                .isZero();
    }

    /** The same two bodies with one unknown, whose first value on the edge is the mean of its cell. */
    @Test
    void neitherDoesAJumpBetweenTwoMaterials() {
        String touch =
                "unknowns=[c]; regions={A: {x: [0, 1]}}; initial={c: A}; time=[0, 0.1]; boundary={all: [c_x = 0]}; "
                        + "equations=[\"if(A, 1, 0.75)*c_t = dx(if(A, 1/16, 0.75)*c_x)\"]; output.quantities.q=c(x=1)";
        Outcome cool = run(HALVES, touch, "events=[{when: c(x=1) > 0.35, stop: true}]");
        assertThat(cool.text("status")).isEqualTo("ok");
        assertEndsAt(cool, "q", 0.25, 0.002);
        Outcome burnt = run(HALVES, touch, "events=[{when: c(x=1) > 0.2, stop: true}]");
        assertThat(burnt.number("events.0.t")).isLessThan(0.004).isLessThan(1.1 * burnt.number("events.0.error"));
    }

    @Test
    void potentialsThatShareTheirRatesHaveIndexOne() {
        String capacitor = "unknowns=[e]; regions={A: {x: [0, 1], unknowns: [s]}}; initial={e: 0, s: 0}; "
                + "equations=[s_t - e_t = s_xx, \"e_xx + if(A, s_t - e_t, 0) = 0\"]; "
                + "boundary={left: [s = 0, e_x = 0], x = 1: [s_x = 0], right: [e_x = 1]}";
        assertThat(command("analyze", HALVES, capacitor).number("index")).isEqualTo(1);
        Outcome outcome = run(HALVES, capacitor, "output.quantities.q=integral(e - s)");
        assertThat(outcome.err()).doesNotContain("Leave it out");
        assertEndsAt(outcome, "q", 1, 1e-8);
    }

    @Test
    void allCouplingsConvergeWithOrderTwo() {
        String model = Product.written("""
                domain: {x: [0, 2]}
                unknowns: [c]
                regions:
                  A: {x: [0, 0.7], unknowns: [a]}
                  B: {x: [0.7, 2], unknowns: [b]}
                  P: {x: [0.7, 2], r: [0, 1], unknowns: [s]}
                time: [0, 1]
                equations:
                  - c_t = c_xx + if(A, a_x^2 + a_xx, b)
                  - a_t = dx((1 + a^2)*a_x) + c_x + dx(c*c_x)
                  - b_t = b_xx + s(r=1) + s_r(r=0.5) + c_xx
                  - s_t = s_rr + c*b
                exact: {c: sin(x + t), a: cos(x - t), b: exp(-x*t), s: x*cos(r + t)}
                manufactured: true
                boundary: {x = 0.7: [a = 2*b, (1 + a^2)*a_x = b_x], r = 1: [s_r = b - s + b_x]}
                integrator: {step: 0.05}
                """);
        assertThat(command("converge", model, "--refine space; --points 19,39; --out " + out)
                        .number("rows.0.orders.0"))
                .isCloseTo(2, within(0.2));
    }

    /** Lengths, amounts and times get random units, and the layers are mirrored and named in the other order. */
    @Test
    void unitsAndMirroringDoNotMatter() {
        SplittableRandom random = new SplittableRandom(22);
        String plain = "estimate=false; space.points=19; output.times=[2]";
        double expected = run("partition", plain).probe(0, "a");
        for (int trial = 0; trial < 4; trial++) {
            double[] units = random.doubles(4, -9, 9).map(e -> Math.pow(10, e)).toArray();
            Outcome outcome = run(Product.written("""
                    parameters: {m: %s, s: %s, A: %s, B: %s, D1: 0.1*m^2/s, D2: m^2/s}
                    domain: {x: [-2*m, 0]}
                    regions:
                      water: {x: [-2*m, -m], unknowns: [b]}
                      oil: {x: [-m, 0], unknowns: [a]}
                    time: [0, 2*s]
                    equations: [b_t = D2*b_xx, a_t = D1*a_xx]
                    initial: {a: A, b: 0}
                    boundary: {all: [a_x = 0, b_x = 0], x = -m: [D1*a_x/A = D2*b_x/B, b/B = a/A/4]}
                    space: {points: 19}
                    estimate: false
                    output: {quantities: {a0: a(x=0)/A, total: (integral(a)/A + integral(b)/B)/m}}
                    """.formatted(units[0], units[1], units[2], units[3])));
            assertThat(outcome.quantity(-1, "a0")).isCloseTo(expected, within(1e-6));
            assertThat(outcome.quantity(-1, "total")).isCloseTo(1, within(1e-10));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            partition | equations=[a_t = D1*a_xx + b, b_t = D2*b_xx] | share no place: a lives in oil, b in water
            partition | regions.water.x=[1, 3] | the region water lies outside the domain
            partition | boundary.x = 1=[b = P*a] | on their values and on their fluxes
            partition | boundary.x = 1=[] | side x = 1 of oil (towards water)
            partition | boundary.x = 1=[b = a, a_x = b_x, a = 0] | x = 1
            partition | boundary.x = 0.5=[a = 0] | The edges are x = 0, x = 1, x = 2
            partition | equations=[a_t = a_xx, a = 0] | water has the unknown b, and no equation
            partition | output.quantities.q=a(x=1.5) | oil
            partition | regions.oil.r=[0, 1] | oil
            partition | solver=banded | one box
            partition | boundary={periodic: [x], x = 1: [a = b, a_x = b_x]} | not joined across the ends of a periodic direction
            partition | boundary.x = 1=[a_x = b_x, b_x = a_x] | do not determine a, b
            partition | regions.water.x=[1.5, 2]; boundary.x = 1=[a_x = b - a]; boundary.x = 1.5=[b_x = b - a] | Across a gap
            partition | regions.water.x=[1, 1.5] | That has x from 1 to 1.5
            two-layers | output.quantities.q=u_x(x=0.5) | has two values
            chip | boundary.y = 1=[b = c, b_y = 5*c_y] | the rest of the side y = 1 of board (towards chip)
            """)
    void aRefusalNamesTheRegions(String name, String changes, String words) {
        run(name, changes).refused(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chip | output.times=[1] | 237 x y_board x_chip y_chip t
            battery | time=[0, 60]; output={times: [0, 60]}; space.points={x: 8, r: 3} | 166 x x_anode x_cathode r t
            """)
    void independentReadersSeeEachUnknownWhereItExists(String name, String changes, String expected) throws Exception {
        run(name, changes, "output.formats=[csv, netcdf, vtk]; estimate=false; --out " + out)
                .done();
        assertThat(Tools.python("src/test/resources/read_regions.py", out.toString())
                        .done()
                        .out()
                        .strip())
                .isEqualTo(expected);
    }

    @Test
    void aSweepMovesAnEdge() {
        Outcome outcome = command(
                "sweep",
                HALVES,
                "parameters.e=1; regions.A.x=[0, e]; regions.B.x=[e, 2]; equations=[a_xx = 0, b_xx = 0]; "
                        + "boundary={left: [a = 0], right: [b = 1], x = e: [a = b, a_x = 2*b_x]}; "
                        + "output.quantities.q=a(x=e); --vary parameters.e=0.5,1; --out " + out);
        assertThat(outcome.text("runs.0.quantities")).contains("q=0.4");
        assertThat(outcome.text("runs.1.quantities")).contains("q=0.6666666");
    }

    @Test
    void javaHasRegions() {
        Frame[] last = new Frame[1];
        Product.PDAE
                .model()
                .axis("x", 0, 2)
                .region("A", "x", 0, 1, "a")
                .region("B", "x", 1, 2, "b")
                .equations("a_xx = 0", "b_xx = 0")
                .boundary("left", "a = 0")
                .boundary("right", "b = 1")
                .boundary("x = 1", "a = b", "a_x = 2*b_x")
                .time(0, 1)
                .run(frame -> last[0] = frame.kept());
        assertThat(last[0].at("b", 1.5)).isCloseTo(5.0 / 6, within(1e-12));
        assertThat(last[0].part("b").grid().axis(0).node(0)).isEqualTo(1);
        assertThat(last[0].values("a")).hasSize(last[0].part("a").grid().size()).startsWith(0);
    }
}
