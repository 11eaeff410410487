package org.pdae.analyzers.order;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.time.Method;
import org.pdae.api.time.RungeKutta;

/**
 * How a method copes with a time index.
 *
 * @param methods gives the method of another integrator section, to compare with
 */
public record MethodFit(Method method, int index, Function<Setting, Method> methods) {
    /** The largest built-in Radau method. */
    static final int MOST_STAGES = 9;

    /** Those of the default method, below which no advice goes. */
    private static final int DEFAULT_STAGES = 3;

    /** Objects to a method that does not converge, and warns of one that the theorem does not cover. */
    public void check(Setting integrator, DiscreteSystem system, Starter.Context context) {
        if (isRestored() && system.linear().isEmpty()) {
            context.object(integrator
                    .get("restore-order")
                    .refuse(
                            "restore-order does not apply to "
                                    + (system.model().isPlainBox()
                                                    && system.model().fields().isLinear()
                                            ? "coefficients that vary in time, nor to a scheme with a limiter"
                                            : "nonlinear terms"),
                            "Remove it, or use more stages instead."));
        }
        if (!converges()) {
            String cause = method.name() + " does not converge at time index " + index;
            if (integrator.get("force").or("false").flag()) {
                context.warn(cause + ", and is used all the same");
            } else {
                context.object(integrator
                        .get(integrator.get("tableau").isPresent() ? "tableau" : "method")
                        .refuse(
                                cause,
                                "Use " + converging() + ", or set integrator.force: true to go on all the same."));
            }
        } else if (isOutsideTheorem()) {
            context.warn(method.name() + " is outside the convergence theorem at time index " + index
                    + ": the theorem needs a stage order of 1 or more and "
                    + (index > 1 ? "L-stability" : "A-stability with R(inf) < 1") + ". " + converging() + " is safe");
            if (resonates()) {
                context.warn(
                        method.name() + " does not damp errors in the constraints, so short steps lose accuracy: an"
                                + " error in the start grows as 1/step^" + (2 * index - 2) + ", and rounding as 1/step^"
                                + (2 * index - 1));
            }
        }
    }

    /** A fine grid is as stiff as an algebraic equation, so a method must cope with index 1 at least. */
    boolean converges() {
        return method.order(Math.max(1, index)) > 0;
    }

    boolean isOutsideTheorem() {
        return method.rungeKutta()
                .filter(rk -> rk.stageOrder() == 0
                        || !(rk.isLStable() || (index <= 1 && rk.isAStable() && rk.atInfinity() < 1)))
                .isPresent();
    }

    /** With |R(∞)| = 1 an error in a constraint stays, and each further level of the index adds up its derivative. */
    boolean resonates() {
        return index > 1
                && method.rungeKutta()
                        .filter(rk -> Math.abs(rk.atInfinity()) == 1)
                        .isPresent();
    }

    boolean isRestored() {
        return method.rungeKutta().filter(RungeKutta::restoresOrder).isPresent();
    }

    /** The fit of the method of another section. */
    MethodFit of(Setting integrator) {
        return new MethodFit(methods.apply(integrator), index, methods);
    }

    MethodFit ofRadau(int stages) {
        Origin origin = Origin.of("the advice");
        return of(Setting.of(origin, Map.of("method", Setting.of(origin, "radau-iia-" + stages))));
    }

    private String converging() {
        return IntStream.rangeClosed(DEFAULT_STAGES, MOST_STAGES)
                .mapToObj(this::ofRadau)
                .filter(MethodFit::converges)
                .map(fit -> fit.method.name())
                .findFirst()
                .orElse("backward-euler");
    }
}
