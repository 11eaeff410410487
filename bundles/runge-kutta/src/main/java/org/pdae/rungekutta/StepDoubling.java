package org.pdae.rungekutta;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Dae;

/** The estimate for any tableau: one step against two of half the length, which are the ones kept. */
final class StepDoubling implements Estimate {
    /** A round figure. The run itself has passed here in a step that was 256 times as long. */
    private static final int MOST_HALVINGS = 8;

    /** The start and the middle of the last step, and one before them for the times just after its start. */
    private static final int KEPT_STATES = 3;

    /** As a share of the step. Above index 1 a much shorter one would magnify the error of its start. */
    private static final double SHORTEST_ASIDE = 1.0 / 8;

    private final Coefficients method;
    private final ErrorNorm norm;
    private final int order;
    private final Stages whole;
    private final Stages halves;
    private final Stages aside;
    private double[] difference;
    private double[] end;
    /** The last states before the step's end, by their times. */
    private final NavigableMap<Double, double[]> known = new TreeMap<>();

    private double[] middle = {};
    private double from;
    private double tau;

    /** The order is the least that the method may show. */
    StepDoubling(Coefficients method, int size, Supplier<Stages> stages, ErrorNorm norm, int order) {
        this.method = method;
        this.norm = norm;
        this.order = order;
        whole = stages.get();
        halves = stages.get();
        aside = stages.get();
        difference = new double[size];
        end = new double[size];
    }

    @Override
    public int power() {
        return order + 1;
    }

    private boolean step(Stages by, double t, double length, double[] u, double[] out) {
        if (!by.solve(t, length, u)) {
            return false;
        }
        System.arraycopy(u, 0, out, 0, u.length);
        Vectors.add(method.d, by.increments(), out);
        return true;
    }

    @Override
    public double attempt(double t, double length, double[] u, boolean rough) {
        from = t;
        tau = length;
        middle = new double[u.length];
        if (!step(whole, t, tau, u, difference)
                || !step(halves, t, tau / 2, u, middle)
                || !step(halves, t + tau / 2, tau / 2, middle, end)) {
            return Double.NaN;
        }
        norm.admit(end);
        Vectors.add(-1, end, difference);
        double[] change = end.clone();
        Vectors.add(-1, u, change);
        // The difference is not divided by 2^order - 1: that leaves room for the errors of many steps to add up.
        return norm.judge(whole, t, u, change, difference);
    }

    @Override
    public void accept(double[] u) {
        known.put(from, u.clone());
        known.put(from + tau / 2, middle);
        while (known.size() > KEPT_STATES) {
            known.pollFirstEntry();
        }
        System.arraycopy(end, 0, u, 0, u.length);
        whole.accepted();
    }

    /** A step aside from a known state is as accurate as the method, provided it is not much shorter than the others. */
    @Override
    public void interpolate(double t, double[] out) {
        Map.Entry<Double, double[]> base =
                Objects.requireNonNullElse(known.floorEntry(t - SHORTEST_ASIDE * tau), known.firstEntry());
        if (Math.abs(t - (from + tau / 2)) <= 2 * Math.ulp(t)) {
            System.arraycopy(middle, 0, out, 0, out.length);
        } else if (t <= base.getKey()) {
            System.arraycopy(base.getValue(), 0, out, 0, out.length);
        } else {
            stepAside(base.getKey(), t - base.getKey(), base.getValue(), out, MOST_HALVINGS);
        }
    }

    /** Newton's method starts from nothing here, and may need shorter steps than the run did. */
    private void stepAside(double t, double length, double[] u, double[] out, int halvings) {
        if (step(aside, t, length, u, out)) {
            return;
        }
        if (halvings == 0) {
            throw new ComputationException(
                    "Newton's method does not converge on the way to an output time",
                    "List the times under output.times.");
        }
        stepAside(t, length / 2, u, out, halvings - 1);
        stepAside(t + length / 2, length / 2, out, out, halvings - 1);
    }

    @Override
    public List<TangentSteps.Span> lastStep() {
        return new TangentSteps.Span(from, tau, Optional.empty()).halves();
    }

    @Override
    public Stages stages() {
        return whole;
    }

    @Override
    public void restart() {
        known.clear();
        List.of(whole, halves, aside).forEach(Stages::restart);
    }

    @Override
    public void moveTo(Dae dae, UnaryOperator<double[]> transfer) {
        difference = new double[dae.size()];
        end = new double[dae.size()];
        known.replaceAll((t, state) -> transfer.apply(state));
        List.of(whole, halves, aside).forEach(stages -> stages.moveTo(dae, transfer));
    }
}
