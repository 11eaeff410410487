package org.pdae.api.internal.discrete;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.osgi.annotation.versioning.ProviderType;
import org.pdae.api.internal.layout.BlockJacobian;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.layout.Location;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.narrows.Narrows;
import org.pdae.api.model.Side;
import org.pdae.api.system.LinearSystem;
import org.pdae.api.system.SemiDiscreteSystem;
import org.pdae.expression.Expr;

/**
 * A model after discretising space: G(t, u, u') = 0 on a layout, with G affine in u'. Its methods mean what those of
 * {@link SemiDiscreteSystem} do. It never changes, but it has working arrays, and so serves one thread at a time.
 */
@ProviderType
public interface DiscreteSystem {
    /** Returns the model that it approximates, with numbers for the parameters. */
    Model model();

    /** Returns where its values and rows lie. */
    Layout layout();

    /** Computes G(t, u, rate). */
    void residual(double t, double[] u, double[] rate, double[] out);

    /** Returns the derivatives of G. */
    BlockJacobian jacobian(double t, double[] u, double[] rate);

    /** Sets those boundary values in u that the conditions give outright. */
    void completeBoundary(double t, double[] u);

    /** Returns the form M u' + K u = F(t), if G has it with M and K constant in time. */
    Optional<LinearSystem> linear();

    /** Returns the root mean square of each block, over its cells. Boundary values that conditions dictate do not count. */
    double[] norms(double[] vector);

    /** Returns for each block the number of those cells; one on a side counts as a half. */
    double[] cells();

    /** Returns the sides that keep equations with constant coefficients. The system must have a Kronecker form. */
    Map<Side, LinearWall> linearWalls();

    /** Returns whether a row is the equation of its block, and no condition. */
    boolean holdsEquation(int row);

    /** Prepares to evaluate an expression of a box's unknowns, their space derivatives, place and time. */
    default Profile profile(int box, Expr e) {
        return profile(box, Location.NODES, e);
    }

    /** The same at the points of one of its unknowns. */
    Profile profile(int box, Location location, Expr e);

    /** The same for an integrand. About an axis its r is that of the cell, so that the sum is what the scheme conserves. */
    default Profile density(int box, Location location, Expr e) {
        return profile(box, location, e);
    }

    /** Returns how far rounding can move each row of the residual, in units of the machine's precision. */
    double[] rounding(double t, double[] u, double[] rate);

    /** Returns what tells the roots of its algebraic equations apart. */
    Roots roots();

    /** Returns what can hide from the stages of a step. */
    Narrows narrows();

    /**
     * Returns the system for one pass through time. It takes its data at the time that a clock gives for t, which can so
     * keep them on one side of a jump, and its {@link Narrows} have seen nothing yet.
     */
    DiscreteSystem on(DoubleUnaryOperator clock);

    /** Returns the released view of it, if its model is one box. */
    default Optional<SemiDiscreteSystem> box() {
        return model().box()
                .map(problem -> new BoxSystem(this, problem, layout().block(0).mesh()));
    }

    /** Returns the system that a released view shows. */
    static DiscreteSystem behind(SemiDiscreteSystem view) {
        return ((BoxSystem) view).whole();
    }
}
