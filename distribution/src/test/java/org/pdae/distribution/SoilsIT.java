package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pdae.distribution.Product.run;
import static org.pdae.distribution.ScalarsIT.assertEndsAt;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stresses, tractions and Biot's equations, against closed forms. */
class SoilsIT {
    private static final String COLUMN = Product.written("""
            parameters: {G: 4e6, lam: 4e6, k: 1e-9, q: 1e5}
            definitions: {e: u_x + v_y, sxx: 2*G*u_x + lam*e - p, syy: 2*G*v_y + lam*e - p, sxy: G*(u_y + v_x)}
            unknowns: [u, v, p]
            domain: {x: [0, 5], y: [0, 10]}
            time: [0, 1000]
            equations: [dx(sxx) + dy(sxy) = 0, dx(sxy) + dy(syy) = 0, dt(e) = k*(p_xx + p_yy)]
            initial: {u: 0, v: 0}
            boundary:
              all: [u = 0, sxy = 0, p_x = 0]
              bottom: [u = 0, v = 0, p_y = 0]
              top: [syy = -q, sxy = 0, p = 0]
            space: {points: [3, 19]}
            integrator: {tolerance: 1e-4}
            estimate: false
            """);

    /** Terzaghi's series gives 0.917546 of the load at the base. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "initial={u: 0, v: 0}",
                "initial={u: 0, v: 0, p: 0}",
                "initial={p: q}",
                "solver=schur",
                "definitions=null; unknowns=[e, u, v, p, sxx, syy, sxy, qx, qy]; equations=[e = u_x + v_y, sxx_x + sxy_y = 0, sxy_x + syy_y = 0, e_t + qx_x + qy_y = 0,"
                        + " sxx = 2*G*u_x + lam*e - p, syy = 2*G*v_y + lam*e - p, sxy = G*(u_y + v_x), qx = -k*p_x, qy = -k*p_y]"
            })
    void aColumnConsolidates(String changes) {
        assertThat(run(COLUMN, changes, "output.probes=[{x: 2, y: 0}]").probe(-1, "p"))
                .isCloseTo(91754.6, within(100.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            space.points=[3, 19] | x: 0, y
            definitions=null; unknowns=[u, p]; domain={x: [0, 10]}; space.points=19; equations=[3*G*u_xx = p_x, u_xt = k*p_xx]; initial={u: 0}; boundary={left: [u = 0, p_x = 0], right: [3*G*u_x - p = -q, p = 0]} | x
            """)
    void thePressureFallsSteadilyTowardsTheDrainAtSmallTimes(String changes, String place) {
        Outcome outcome = run(
                COLUMN,
                changes,
                "time=[0, 0.01]; output.probes="
                        + IntStream.rangeClosed(0, 20)
                                .mapToObj(k -> "{" + place + ": " + k / 2.0 + "}")
                                .collect(Collectors.joining(", ", "[", "]")));
        assertThat(outcome.probe(-21, "p")).isCloseTo(1e5, within(1e-3));
        for (int k = -20; k < 0; k++) {
            assertThat(outcome.probe(k, "p")).isBetween(-1e-3, outcome.probe(k - 1, "p") + 1e-3);
        }
    }

    /** The start must not depend on the length of the run. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "initial={p: q}; space.points=39",
                "initial={p: q}; accuracy=1e-4; integrator=null; space=null; estimate=null",
                "initial={u: 0}; space.points=39"
            })
    void aColumnOnALineConsolidates(String changes) {
        Outcome outcome = run(
                COLUMN,
                "definitions=null; unknowns=[u, p]; domain={x: [0, 10]}; equations=[3*G*u_xx = p_x, u_xt = k*p_xx]; time=[0, 1e5]",
                "boundary={left: [u = 0, p_x = 0], right: [3*G*u_x - p = -q, p = 0]}; output.times=[1000]; output.probes=[{x: 0}]",
                changes);
        assertThat(outcome.probe(0, "p")).isCloseTo(91754.6, within(40.0));
    }

    private static final String ON_A_LINE = Product.written("""
            parameters: {M: 1.2e7, k: 1e-9/9810, q: 1e5, S: 0}
            unknowns: [u, p]
            domain: {x: [0, 0.05]}
            time: [0, 4000]
            equations: [M*u_xx = p_x, S*p_t + u_xt = k*p_xx]
            initial: {u: 0, p: 0}
            boundary: {left: [u = 0, p_x = 0], right: [M*u_x - p = -q, p = 0]}
            stop: {when: p < q/(1 + S*M)/2, at: {x: 0}}
            """);

    /** By Terzaghi's series the undrained pressure, q/(1 + S M), halves at the base after 774.0659 s, times 1 + S M. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parameters.S=0                                   | 774.0659
            accuracy=1e-4; space.scheme=elements             | 774.0659
            accuracy=1e-4; space.scheme=elements; stop.at.x=0.048 | 3.593909
            parameters.S=1/M                                 | 1548.1318
            parameters.S=1/M; initial.p=null                 | 1548.1318
            parameters.S=1/M; initial.p=null; accuracy=1e-4  | 1548.1318
            """)
    void aColumnOnALineStartsUndrained(String changes, double halved) {
        Outcome outcome = run(ON_A_LINE, changes);
        assertThat(outcome.number("stop.t")).isCloseTo(halved, withinPercentage(1e-3));
        assertThat(outcome.err())
                .matches(changes.contains("p=null") ? "(?s).*p is not given, and is taken as 0.*" : "");
    }

    /** With S = 1/M the water takes half of the load at first. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            initial={u: 0, v: 0}          | 5e4   | p is not given
            initial={u: 0, v: 0, p: 2e4}  | 6e4   | the load came on top of it
            """)
    void aCompressibleFluidSharesTheLoad(String start, double pressure, String warning) {
        String output = "output={times: [0], probes: [{x: 2, y: 0}], formats: []}; time=[0, 1]";
        String storage =
                "equations=[dx(sxx) + dy(sxy) = 0, dx(sxy) + dy(syy) = 0, p_t/(3*G) + dt(e) = k*(p_xx + p_yy)]";
        String onALine = "parameters.S=1/M; stop=null; output={times: [0], probes: [{x: 0}], formats: []}; "
                + start.replace(", v: 0", "");
        for (Outcome outcome : List.of(
                run(COLUMN, storage, start, output),
                run(ON_A_LINE, onALine),
                run(ON_A_LINE, onALine, "events=[{when: t > 5, set: {q: 0}}]"))) {
            assertThat(outcome.probe(0, "p")).isCloseTo(pressure, within(1.0));
            assertThat(outcome.err()).contains(warning);
        }
    }

    /** Maxwell's bar is stretched at once, and its stress then falls as 1e4 exp(-t/10). */
    @ParameterizedTest
    @ValueSource(strings = {"initial={u: 0}", "initial={u: 0, s: 0}"})
    void aJumpAtTheStartCountsOnce(String start) {
        Outcome outcome = run(Product.written("""
                unknowns: [u, s]
                domain: {x: [0, 1]}
                time: [0, 30]
                equations: [s_x = 0, u_xt = s_t/1e7 + s/1e8]
                boundary: {left: [u = 0], right: [u = 1e-3]}
                output: {times: [1], probes: [{x: 0.5}]}
                """), start);
        assertThat(outcome.probe(0, "s")).isCloseTo(1e4 * Math.exp(-0.1), within(0.01));
        assertThat(outcome.err().contains("s is not given")).isEqualTo(!start.contains("s:"));
    }

    /** A bar that is heated at one end: T = 1 - (4/π) exp(-π² t/4) + ... at the other, since its expansion doubles the capacity. */
    @Test
    void aTemperatureThatIsLeftOutStartsFromZero() {
        Outcome outcome = run(Product.written("""
                unknowns: [u, T]
                domain: {x: [0, 1]}
                time: [0, 50]
                equations: [u_xx = T_x, T_t + u_xt = 2*T_xx]
                initial: {u: 0}
                boundary: {left: [u = 0, T_x = 0], right: [u_x = T, T = 1]}
                output: {times: [1], probes: [{x: 0}]}
                """));
        assertThat(outcome.probe(0, "T")).isCloseTo(0.892023, within(1e-4));
    }

    /** The mode sin(πx) decays at the rate π²/(1 + 0.1 π²). */
    @Test
    void whatIsDifferentiatedFollowsFromWhatIsGiven() {
        String file = Product.written("""
                unknowns: [u, v]
                domain: {x: [0, 1]}
                time: [0, 0.1]
                equations: [v - v_xx = u, v_t - 0.1*v_xxt = v_xx]
                initial: {u: (1 + pi^2)*sin(pi*x)}
                boundary: {all: [v = 0]}
                output: {probes: [{x: 0.5}]}
                """);
        assertThat(run(file).probe(-1, "v")).isCloseTo(0.608524, within(1e-4));
        run(file, "unknowns=[u, v, w]; equations=[v - v_xx = u, v_t - 0.1*v_xxt = v_xx, w = v_t]")
                .refused("initial value of v is missing");
    }

    /** De Leeuw's cylinder, by the inverted Laplace transform. Its axis needs no condition. */
    @Test
    void thePressureOnTheAxisOfACylinderRises() {
        Outcome outcome = run(Product.written("""
        parameters: {G: 3, lam: 2}
        definitions: {e: u_r + u/r, srr: lam*e + 2*G*u_r - p, stt: lam*e + 2*G*u/r - p}
        unknowns: [u, p]
        domain: {r: [0, 1]}
        time: [0, 0.1/(lam + 2*G)]
        equations: [dr(srr) + (srr - stt)/r = 0, dt(e) = p_rr + p_r/r]
        initial: {u: 0}
        boundary: {r = 1: [srr = -1, p = 0]}
        output: {quantities: {middle: p(r=0)}}
        """));
        assertEndsAt(outcome, "middle", 1.107317, 2e-4);
    }

    @Test
    void aBodyThatIsFreeToTurnIsRefused() {
        run(
                        COLUMN,
                        "unknowns=[u, v]; definitions.p=0; equations=[dx(sxx) + dy(sxy) = 0, dx(sxy) + dy(syy) = 0]; initial=null; gauge=[mean(u) = 0, mean(v) = 0]",
                        "boundary={left: [sxx = q, sxy = 0], right: [sxx = q, sxy = 0], all: [syy = 0, sxy = 0]}")
                .refused("free to turn");
    }

    /** By Mandel's series, for Poisson's ratios of 0.2 and 0.5. */
    @Test
    void thePressureUnderARigidPlateFirstRises() {
        Outcome outcome = run(
                "mandel",
                "parameters.lam=2*G/3; time=[0, 0.5/c]; space.points=[31, 7]; output.times=[0.05/c, 0.5/c]; output.quantities.middle=p(x=0, y=0)/load");
        assertThat(outcome.quantity(0, "middle")).isCloseTo(0.549442, within(5e-4));
        assertEndsAt(outcome, "middle", 0.296393, 1e-4);
    }

    /** The layers meet between the nodes, and their compliances add up. */
    @Test
    void layersAreShearedAndPressedInSeries() {
        Outcome outcome = run(
                COLUMN,
                "parameters={k: 1, q: 1}; definitions.G=if(y < 3.7, 1, 10); definitions.lam=G; space.points=[4, 7]; time=[0, 2000]",
                "boundary={periodic: [x], bottom: [u = 0, v = 0, p_y = 0], top: [sxy = q, syy = -q, p = 0]}; output.probes=[{x: 1, y: 10}]");
        assertThat(outcome.probe(-1, "u")).isCloseTo(4.33, within(1e-8));
        assertThat(outcome.probe(-1, "v")).isCloseTo(-4.33 / 3, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unknowns=[u, v, p] | [sxx = 0, sxy = 0, p = 0] | [syy = 0, sxy = 0, p_y = 0] | , p: exp(x*y)*cos(t)
            unknowns=[u, v]; definitions.p=0; equations=[dx(sxx) + dy(sxy) = 0, dx(sxy) + dy(syy) = 0] | [sxx = 0, sxy = 0] | [syy = 0, sxy = 0] | ''
            """)
    void twoTractionsMeetInACornerWithOrderTwo(String changes, String right, String top, String pressure) {
        String made =
                "parameters={G: 1, lam: 1, k: 0.5}; domain={x: [0, 1], y: [0, 1.3]}; time=[0, 0.1]; integrator={step: 0.05}; initial=null; manufactured=true;"
                        + " exact={u: sin(2*x + 1)*cos(y + t), v: cos(x + 1)*sin(2*y + t)" + pressure
                        + "}; boundary={right: " + right + ", top: " + top + "}; " + changes;
        double coarse = run(COLUMN, made, "space.points=11").number("error.max");
        assertThat(coarse / run(COLUMN, made, "space.points=23").number("error.max"))
                .isGreaterThan(3.4);
        assertThat(coarse).isLessThan(0.02);
    }

    /** In plane strain: with a Poisson's ratio of 1/4, and of 1/2. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unknowns=[u, v]; definitions.p=0; equations=[dx(sxx) + dy(sxy) = 0, dx(sxy) + dy(syy) = 0] | 0.375
            equations.2=e = 0 | 0.25
            """)
    void aGaugeHoldsAStretchedBlockFromSliding(String changes, double compliance) {
        Outcome outcome = run(
                COLUMN,
                changes,
                "initial=null; gauge=[mean(v) = 0]; output.probes=[{x: 5, y: 10}]",
                "boundary={left: [u = 0, sxy = 0], right: [sxx = q, sxy = 0], all: [syy = 0, sxy = 0]}");
        assertThat(outcome.probe(-1, "u")).isCloseTo(5 * compliance / 40, within(1e-10));
    }
}
