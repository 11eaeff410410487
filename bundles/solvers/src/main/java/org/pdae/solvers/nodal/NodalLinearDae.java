package org.pdae.solvers.nodal;

import java.util.function.Function;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.discrete.Refinement;
import org.pdae.api.internal.layout.BlockJacobian;
import org.pdae.api.internal.numerics.Timeless;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Factorization;
import org.pdae.api.system.LinearDae;
import org.pdae.api.system.LinearSystem;
import org.pdae.api.system.Linearization;
import org.pdae.solvers.Shapes;

/** M u' + K u = F at the nodes. Its solves are refined, since no Newton iteration follows to correct them. */
final class NodalLinearDae implements LinearDae, Linearization {
    /** A round figure that a default heap can spare. Beyond it, the forcing is evaluated each time. */
    private static final double MAX_SHAPE_BYTES = 400e6;

    private final DiscreteSystem system;
    private final LinearSystem form;
    private final Factorizer factorizer;
    private final Timeless timeless = new Timeless(() -> shifted(0, 0));
    private final BlockJacobian jacobian;
    private final double[] zero;
    private final Function<double[], Samples> forcing;
    private final Refinement refinement;

    NodalLinearDae(DiscreteSystem system, LinearSystem form, Factorizer factorizer) {
        this.system = system;
        this.form = form;
        this.factorizer = factorizer;
        zero = new double[system.layout().size()];
        jacobian = system.jacobian(system.model().start(), zero, zero);
        forcing = (double) Double.BYTES * form.products() * system.layout().size() <= MAX_SHAPE_BYTES
                ? new Shapes(form, system.layout().size(), v -> v, Workers.ONE)::at
                : evaluated();
        refinement = new Refinement(this, system.layout());
    }

    private Function<double[], Samples> evaluated() {
        double[] negated = new double[size()];
        return times -> (weights, out) -> {
            for (int k = 0; k < times.length; k++) {
                system.residual(times[k], zero, zero, negated);
                for (int i = 0; i < out.length; i++) {
                    Vectors.add(-weights[i][k], negated, out[i]);
                }
            }
        };
    }

    @Override
    public Linearization matrices() {
        return this;
    }

    @Override
    public Samples forcing(double[] times) {
        return forcing.apply(times);
    }

    @Override
    public int size() {
        return system.layout().size();
    }

    @Override
    public void addMass(double factor, double[] v, double[] out) {
        jacobian.mass().addProduct(factor, v, out);
    }

    @Override
    public void stiffness(double[] v, double[] out) {
        form.stiffness(v, out);
    }

    @Override
    public Factorization factor(double real, double imaginary) {
        return jacobian.mass().bands().isEmpty() && jacobian.mass().values().length == 0
                ? timeless.factors()
                : shifted(real, imaginary);
    }

    private Factorization shifted(double real, double imaginary) {
        Factorization plain = factorizer.factor(new ShiftedMatrix(jacobian, real, imaginary));
        return parts -> refinement.solve(plain, real, imaginary, parts);
    }
}
