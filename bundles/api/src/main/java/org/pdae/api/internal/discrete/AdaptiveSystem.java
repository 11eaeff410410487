package org.pdae.api.internal.discrete;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.pdae.api.internal.layout.Continuum;
import org.pdae.api.internal.model.Model;
import org.pdae.expression.Expr;

/** A system on one box that can judge its mesh, and move to a better one without compiling anything. */
public interface AdaptiveSystem extends DiscreteSystem {
    /**
     * What a mesh is to resolve: a step.
     *
     * @param allowed the error that each unknown may have
     * @param settling whether a layer from a jump in the data is still thinner than it need be resolved
     */
    record Demand(double from, double to, double[] before, double[] after, double[] allowed, boolean settling) {}

    /**
     * How well a mesh meets a demand.
     *
     * @param excess the largest error that a finer mesh could mend, as a multiple of what is allowed
     * @param singular where none could, since the elements are as small as they may be
     */
    record Fit(double excess, Optional<Singularity> singular) {}

    /**
     * A place that no element resolves.
     *
     * @param error that which is left there, as a multiple of what is allowed
     * @param isShock whether nothing in the data accounts for it
     */
    record Singularity(String place, double error, boolean isShock) {}

    /** Returns how well its mesh meets a demand. */
    Fit fit(Demand demand);

    /** Returns the system on a mesh that meets a demand better, or with fewer nodes if it may coarsen; empty if there is none. */
    Optional<AdaptiveSystem> adapted(Demand demand, boolean mayCoarsen);

    /** Returns the system with each element cut in two, whatever its solution needs. */
    AdaptiveSystem halved();

    /** Returns the linear map that takes its vectors to another system's mesh. It keeps boundary values and integrals. */
    UnaryOperator<double[]> transferTo(AdaptiveSystem other);

    /** Returns its mesh as numbers, for {@link #onMesh}. */
    double[] mesh();

    /** Returns the system on such a mesh. */
    AdaptiveSystem onMesh(double[] mesh);

    /** Returns the system of another model on its mesh. */
    AdaptiveSystem of(Model other);

    /**
     * Returns the system of a model whose parameters differ slightly, on a mesh that has moved with its ends and its jumps.
     *
     * @throws org.pdae.api.ComputationException if it has other jumps
     */
    AdaptiveSystem beside(Model near);

    @Override
    AdaptiveSystem on(DoubleUnaryOperator clock);

    /** Returns the unknowns between the nodes. */
    Continuum continuum(double[] values);

    /** Returns a function of the unknowns, their space derivatives, place and time. */
    Continuum continuum(Expr function, double t, double[] values);

    /** Returns the elements along each axis. */
    List<Partition> partitions();

    /** The edges of the elements along an axis, and their degrees. */
    record Partition(double[] edges, int[] degrees) {}
}
