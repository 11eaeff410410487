package org.pdae.orchestrator.steady;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.internal.gauge.Response;
import org.pdae.api.internal.numerics.Vectors;

/**
 * Newton's method where K is singular, as in a closed system. Steps of backward Euler that are far longer than all that
 * relaxes converge as fast, and keep whatever the equations conserve. They grow for as long as rounding allows, so that a
 * slow leak is not taken for none.
 */
final class LongSteps {
    /** The first step, in times of the fastest relaxation. Rounding then costs the conserved amounts as many digits at most. */
    static final double FIRST = 1e4;

    private static final double GROWTH = 100;

    /** A step that leaves more than this share of the last change is too short, and one that leaves the second gains nothing. */
    private static final double SLOW = 0.03;

    private static final double IN_VAIN = 0.9;

    /** As shares of an unknown's size: a change that is none, and a noise in which no more can be seen. */
    private static final double SETTLED = 1e-12;

    private static final double BLURRED = 1e-3;

    /** Where nothing ever blurs, so many growths cover any range of rates. */
    private static final int MOST_GROWTHS = 12;

    /** Towards a double root each step only halves the distance. */
    private static final int MOST_STEPS = 80;

    /**
     * A steady state.
     *
     * @param tau the longest step in which it could be seen to rest
     * @param peaks the largest size of each unknown on the way
     */
    record Rest(double[] state, double tau, double[] peaks) {}

    private LongSteps() {}

    static Optional<Rest> from(Equations equations, double[] guess, double fastestRate) {
        double[] u = guess;
        double[] scales = equations.sizes(u);
        double[] lastChange = new double[u.length];
        double tau = FIRST / fastestRate;
        double longest = tau * Math.pow(GROWTH, MOST_GROWTHS);
        double[] firstNoise = {};
        Optional<Rest> rest = Optional.empty();
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] noise = Response.noiseAtRest(equations.dae, equations.t, tau, u);
            firstNoise = step == 0 || isZero(firstNoise) ? noise : firstNoise;
            Optional<double[]> next = isBlurred(noise, firstNoise, scales) ? Optional.empty() : equations.step(u, tau);
            if (next.isEmpty()) {
                if (rest.isPresent() || step == 0 || tau >= longest) {
                    return rest;
                }
                tau /= GROWTH;
                longest = tau;
                continue;
            }
            scales = Equations.larger(scales, equations.sizes(next.get()));
            double[] change = Vectors.plus(next.get(), -1, u);
            double[] negligible = Vectors.plus(noise, SETTLED, scales);
            double left = equations.share(change, negligible) / equations.share(lastChange, negligible);
            if (equations.share(change, negligible) <= 1) {
                rest = Optional.of(new Rest(u, tau, scales));
                if (tau >= longest || isZero(scales)) {
                    return rest;
                }
            } else if (tau >= longest && left > IN_VAIN && Double.isFinite(left)) {
                return Optional.empty();
            } else {
                rest = Optional.empty();
                u = next.get();
                lastChange = change;
            }
            if ((rest.isPresent() || (left > SLOW && Double.isFinite(left))) && tau < longest) {
                tau *= GROWTH;
                lastChange = new double[u.length];
            }
        }
        return Optional.empty();
    }

    private static boolean isZero(double[] sizes) {
        return DoubleStream.of(sizes).allMatch(size -> size == 0);
    }

    /** An unknown that was nothing but rounding from the first does not count. */
    private static boolean isBlurred(double[] noise, double[] firstNoise, double[] scales) {
        return IntStream.range(0, scales.length)
                .anyMatch(j -> noise[j] > BLURRED * scales[j] && firstNoise[j] < BLURRED * scales[j]);
    }
}
