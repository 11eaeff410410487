package org.pdae.orchestrator.steady;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.ComputationException;
import org.pdae.api.Workers;
import org.pdae.api.internal.gauge.Response;
import org.pdae.api.internal.numerics.Vectors;

/**
 * Follows the solution roughly, by linearised steps of backward Euler that are as long as the nonlinear terms allow, until
 * they are as good as Newton's method.
 */
final class PseudoTime {
    /** What the nonlinear terms add to a step, as a share of an unknown's size: what is aimed at, and the most that is accepted. */
    private static final double AIM = 0.03;

    private static final double MOST = 0.1;

    private static final double MOST_GROWTH = 10;
    private static final double AFTER_FAILURE = 0.2;

    /** The first step, the shortest and the longest, in times of the fastest relaxation. In a longer one rounding acts as a leak. */
    private static final double FIRST = 100;

    private static final double SHORTEST = 1e-12;
    private static final double LONGEST = 1e13;

    /** The step that mends the constraints, in the same unit. */
    private static final double MENDING = 1e-8;

    /** A step is as good as Newton's if it is this small, and a further one would leave the second share of it. */
    private static final double NEAR = 1e-3;

    private static final double RELAXED = 0.1;

    /** An unknown that is 0 but for rounding has so many times its noise as its scale. */
    private static final double NOISE_SCALE = 1e6;

    /** One that dies away is followed down to this share of the largest that it has been. */
    private static final double FADED = 1e-5;

    /** A value below this share of its unknown's size has arrived at 0. */
    private static final double AT_ZERO = 1e-9;

    /** A front takes some steps for each of its widths that it travels. The longest follow a slow leak, which they at least halve. */
    private static final int MOST_STEPS = 2000;

    private static final int MOST_LONGEST = 40;

    private final Equations equations;
    private final double unit;
    private double[] u;
    private double[] peaks;
    private double tau;
    private int steps;
    private int longestSteps;

    PseudoTime(Equations equations, double[] guess, double fastestRate) {
        this.equations = equations;
        unit = 1 / fastestRate;
        tau = FIRST * unit;
        // A linearised step cannot mend constraints that are far off, however short it is.
        u = equations.step(guess, MENDING * unit).orElse(guess);
        peaks = equations.sizes(u);
    }

    double[] state() {
        return u;
    }

    /** The largest size that each unknown has had. */
    double[] peaks() {
        return peaks;
    }

    int steps() {
        return steps;
    }

    /** Whether it has ended since ever shorter steps were needed. */
    boolean hasRunAway() {
        return tau < SHORTEST * unit;
    }

    /** Goes on to the next state from which Newton's method should converge. Returns false if it finds none. */
    boolean approach() {
        while (steps < MOST_STEPS && longestSteps < MOST_LONGEST && !hasRunAway()) {
            Workers.checkCancelled();
            steps++;
            try {
                if (step()) {
                    return true;
                }
            } catch (ComputationException singular) {
                tau *= AFTER_FAILURE;
            }
        }
        return false;
    }

    /** Takes a step or shortens it, and returns whether it was as good as Newton's. */
    private boolean step() {
        double[] rest = new double[u.length];
        Response response = Response.ofStep(equations.dae, equations.t, tau, u, rest);
        double[] first = equations.residual(u);
        response.factors().solve(first);
        double[] linear = Vectors.plus(u, -1, first);
        double[] second = new double[u.length];
        equations.dae.residual(equations.t, linear, Vectors.over(first, -tau), second);
        response.factors().solve(second);
        double[] scales = scales(response, linear);
        double nonlinear = equations.share(second, scales);
        double[] surviving = Equations.surviving(response, first);
        double size = equations.share(first, scales);
        double factor = Math.sqrt(AIM / nonlinear);
        double[] next = Vectors.plus(linear, -1, second);
        if (!(nonlinear <= MOST && Vectors.isFinite(second))
                || runsBack(first, surviving, scales)
                || jumpsOverZero(next)) {
            tau *= AFTER_FAILURE;
            return false;
        }
        u = next;
        peaks = Equations.larger(peaks, equations.sizes(u));
        longestSteps += tau == LONGEST * unit ? 1 : 0;
        tau = Math.min(LONGEST * unit, tau * Math.min(MOST_GROWTH, factor));
        return size <= NEAR && equations.share(surviving, scales) <= RELAXED * size;
    }

    /** An unknown that starts from 0 may change wholly however short a step is, and then does not count beside one that has a size. */
    private double[] scales(Response response, double[] next) {
        double[] before = equations.sizes(u);
        double[] after = equations.sizes(u, next);
        double[] noise = response.noise(equations.t, tau, u, new double[u.length], 0);
        boolean anyHasSize = DoubleStream.of(before).anyMatch(size -> size > 0);
        return IntStream.range(0, before.length)
                .mapToDouble(j -> after[j] == 0 || (before[j] == 0 && anyHasSize && tau <= MENDING * unit)
                        ? Double.POSITIVE_INFINITY
                        : Math.max(Math.max(after[j], FADED * peaks[j]), NOISE_SCALE * noise[j]))
                .toArray();
    }

    /** What is nowhere negative must come to 0 before it passes that. A concentration then never does, and finds no false root beyond. */
    private boolean jumpsOverZero(double[] next) {
        double[] before = equations.dae.decode(equations.t, u);
        double[] after = equations.dae.decode(equations.t, next);
        return equations.signed().anyMatch(block -> {
            double zero = AT_ZERO * Math.max(block.largest(before), peaks[block.number()]);
            return IntStream.range(block.offset(), block.end()).allMatch(k -> before[k] >= -zero)
                    && IntStream.range(block.offset(), block.end()).anyMatch(k -> before[k] > zero && after[k] < -zero);
        });
    }

    /** A step that is longer than a growth takes turns it round, and so would circle about a fold for ever. */
    private boolean runsBack(double[] step, double[] surviving, double[] scales) {
        double[] along = equations.dae.norms(Vectors.plus(step, 1, surviving));
        double[] against = equations.dae.norms(Vectors.plus(step, -1, surviving));
        return equations.share(step, scales) > NEAR
                && IntStream.range(0, scales.length)
                                .mapToDouble(
                                        j -> Math.pow(along[j] / scales[j], 2) - Math.pow(against[j] / scales[j], 2))
                                .sum()
                        < 0;
    }
}
