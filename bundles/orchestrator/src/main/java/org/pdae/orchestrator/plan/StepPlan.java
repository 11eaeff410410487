package org.pdae.orchestrator.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.Numbers;
import org.pdae.api.Setting;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.phases.Index;
import org.pdae.api.time.Tolerances;

/**
 * What the integrator section says of the steps.
 *
 * @param step the longest step; infinite if none is given
 * @param relative the tolerance of each unknown; with fixed steps, that of Newton's method
 * @param followsScale whether an unknown's absolute tolerance was left open, and  shrinks with its scale
 * @param parts into how many parts each step is cut whose length no tolerance decides
 */
public record StepPlan(
        double step, boolean isFixed, double[] relative, double[] absolute, boolean[] followsScale, int parts) {
    /** A span that exceeds a whole number of steps by this share of itself, or of one step, does so by rounding. */
    private static final double ROUNDING_OF_SPAN = 1e-13;

    private static final double ROUNDING_OF_STEP = 1e-9;

    public static final List<String> TOLERANCE_KEYS = List.of("tolerance", "relative-tolerance", "absolute-tolerance");
    static final List<String> KEYS = Stream.concat(Stream.of("method", "step", "force"), TOLERANCE_KEYS.stream())
            .toList();

    private static final long MAX_STEPS = 1_000_000_000;
    static final double DEFAULT_TOLERANCE = 1e-6;
    private static final double LEAST_TOLERANCE = 1e-14;
    private static final double NEWTON_TOLERANCE = 1e-12;

    /** Error estimates are of no higher order than this in the step, or hardly gain from it. */
    private static final int MOST_POWER = 4;

    public static StepPlan read(Setting integrator, Model model) {
        Setting given = integrator.get("step");
        double step = given.isPresent() ? step(given, model) : Double.POSITIVE_INFINITY;
        int n = model.unknowns().size();
        if (given.isPresent()
                && TOLERANCE_KEYS.stream().noneMatch(key -> integrator.get(key).isPresent())) {
            return new StepPlan(step, true, filled(n, NEWTON_TOLERANCE), new double[n], new boolean[n], 1);
        }
        double[] both = byUnknown(integrator.get("tolerance"), model, filled(n, DEFAULT_TOLERANCE), true);
        double[] relative = byUnknown(integrator.get("relative-tolerance"), model, both, true);
        double[] absolute = byUnknown(integrator.get("absolute-tolerance"), model, filled(n, Double.NaN), false);
        boolean[] followsScale = new boolean[n];
        for (int j = 0; j < n; j++) {
            followsScale[j] = Double.isNaN(absolute[j]);
            absolute[j] = followsScale[j] ? both[j] : absolute[j];
        }
        return new StepPlan(step, false, relative, absolute, followsScale, 1);
    }

    private static double[] filled(int n, double value) {
        return DoubleStream.generate(() -> value).limit(n).toArray();
    }

    /** One number, or a map by unknown. A rate or a helper follows its unknown. */
    private static double[] byUnknown(Setting setting, Model model, double[] fallback, boolean relative) {
        Map<String, Setting> named = setting.isMap() ? setting.entries() : Map.of();
        named.forEach((name, value) -> {
            List<String> shown = model.wording().shown(model.unknowns()).stream()
                    .filter(own -> own.matches("[\\p{L}\\p{M}\\p{N}_]+"))
                    .toList();
            if (!shown.contains(name)) {
                throw value.refuse(name + " is not an unknown", "The unknowns are " + String.join(", ", shown) + ".");
            }
        });
        return IntStream.range(0, fallback.length)
                .mapToDouble(j -> {
                    String name = model.wording().owner(model.unknowns().get(j));
                    Setting own = !setting.isMap()
                            ? setting
                            : named.getOrDefault(
                                    name,
                                    model.declaredUnknowns().contains(name)
                                            ? null
                                            : named.get(name.replaceFirst("_t$", "")));
                    if (own == null || !own.isPresent()) {
                        return fallback[j];
                    }
                    if (own.number() < (relative ? LEAST_TOLERANCE : 0) || (relative && own.number() >= 1)) {
                        throw own.refuse(
                                relative
                                        ? "a relative tolerance must lie between " + Numbers.show(LEAST_TOLERANCE)
                                                + " and 1"
                                        : "a tolerance cannot be negative",
                                "For large or small units set absolute-tolerance apart.");
                    }
                    return own.number();
                })
                .toArray();
    }

    public static double step(Setting setting, Model model) {
        double step = setting.positive();
        double steps = model.span() / step;
        if (steps > MAX_STEPS) {
            throw setting.refuse(
                    "this step would be taken " + Numbers.show(steps, 2) + " times, above the limit of " + MAX_STEPS,
                    "Use a longer step.");
        }
        return step;
    }

    /** Adaptive steps, no longer than these, with one tolerance for all unknowns. */
    StepPlan keptTo(double tolerance, int pieces) {
        int n = relative.length;
        boolean[] all = new boolean[n];
        Arrays.fill(all, true);
        double[] both = filled(n, Math.max(LEAST_TOLERANCE, tolerance));
        return new StepPlan(step, false, both, both, all, pieces);
    }

    /** Steps of about half the length, for a method of some order. */
    StepPlan halved(int order) {
        double tighter = isFixed ? 1 : Math.pow(2, -Math.min(MOST_POWER, order + 1));
        return new StepPlan(
                step,
                isFixed,
                DoubleStream.of(relative)
                        .map(own -> Math.max(LEAST_TOLERANCE, tighter * own))
                        .toArray(),
                DoubleStream.of(absolute).map(own -> tighter * own).toArray(),
                followsScale,
                2 * parts);
    }

    public Tolerances tolerances(Index index) {
        return new Tolerances(relative, absolute, index.ofUnknowns());
    }

    public long count(double span) {
        return parts * count(span, step);
    }

    /** The fewest equal steps that cover a span, allowing for rounding. */
    public static long count(double span, double step) {
        return Math.max(1, (long) Math.ceil(span / step * (1 - ROUNDING_OF_SPAN) - ROUNDING_OF_STEP));
    }
}
