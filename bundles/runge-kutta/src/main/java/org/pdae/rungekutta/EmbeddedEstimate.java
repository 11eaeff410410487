package org.pdae.rungekutta;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Dae;

/**
 * The embedded estimate of a Radau IIA step: the defect of its collocation polynomial at one further node, filtered by
 * (σM + K)⁻¹. RADAU5 takes that node at the start. Here it lies inside the step, where the defect also shows how well
 * the polynomial follows algebraic and stiff unknowns, so that dense output is under control too.
 */
final class EmbeddedEstimate implements Estimate {

    private final Coefficients method;
    private Dae dae;
    private final Stages stages;
    private final ErrorNorm norm;
    private final InnerNode node;
    private final double[] valueWeights;
    private final double[] slopeWeights;

    private double[] start;
    private double[][] work;
    private double[][] parts = {};
    private double[] change = {};
    private double from;
    private double tau;

    EmbeddedEstimate(Coefficients method, Dae dae, Stages stages, ErrorNorm norm) {
        this.method = method;
        this.dae = dae;
        this.stages = stages;
        this.norm = norm;
        node = InnerNode.of(method);
        valueWeights = stages.onParts(method.valueAt(node.share()));
        slopeWeights = stages.onParts(method.slopeAt(node.share()));
        start = new double[dae.size()];
        work = new double[3][dae.size()];
    }

    @Override
    public int power() {
        return method.stages() + 1;
    }

    @Override
    public double attempt(double t, double length, double[] u, boolean rough) {
        from = t;
        tau = length;
        if (!stages.solve(t, tau, u)) {
            return Double.NaN;
        }
        parts = stages.parts();
        change = stages.lastIncrement();
        norm.admit(change);
        System.arraycopy(u, 0, work[1], 0, u.length);
        Vectors.add(valueWeights, parts, work[1]);
        Vectors.combine(Vectors.over(slopeWeights, tau), parts, work[2]);
        dae.residual(t + node.share() * tau, work[1], work[2], work[0]);
        double error = filtered(u);
        if (rough && error > 1) {
            System.arraycopy(work[0], 0, work[2], 0, u.length);
            stages.solver().weigh(work[2], work[0]);
            error = filtered(u);
        }
        return error;
    }

    private double filtered(double[] u) {
        double[][] errors = stages.solver().filter(work);
        return node.scale() * Math.sqrt(errors.length) * norm.judge(stages, from, u, change, errors);
    }

    @Override
    public void accept(double[] u) {
        System.arraycopy(u, 0, start, 0, u.length);
        Vectors.add(1, change, u);
        stages.accepted();
    }

    @Override
    public void interpolate(double t, double[] out) {
        System.arraycopy(start, 0, out, 0, out.length);
        Vectors.add(stages.onParts(method.valueAt((t - from) / tau)), parts, out);
    }

    @Override
    public List<TangentSteps.Span> lastStep() {
        double[][] z = new double[method.stages()][start.length];
        double[][] unit = MatrixUtils.createRealIdentityMatrix(z.length).getData();
        IntStream.range(0, z.length).forEach(i -> Vectors.combine(stages.onParts(unit[i]), parts, z[i]));
        return List.of(new TangentSteps.Span(from, tau, Optional.of(new TangentSteps.Solved(z, stages.solver()))));
    }

    @Override
    public Stages stages() {
        return stages;
    }

    @Override
    public void restart() {
        stages.restart();
    }

    @Override
    public void moveTo(Dae other, UnaryOperator<double[]> transfer) {
        dae = other;
        start = new double[dae.size()];
        work = new double[work.length][dae.size()];
        stages.moveTo(other, transfer);
    }
}
