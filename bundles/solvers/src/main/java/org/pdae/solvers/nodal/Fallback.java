package org.pdae.solvers.nodal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pdae.api.Numbers;
import org.pdae.api.Workers;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.system.Factorization;
import org.pdae.solvers.frontal.Effort;

/** The elimination that takes over from an iteration that fails, or is slow. One serves all matrices of a run. */
final class Fallback {
    /** The operations of some tens of seconds. */
    private static final double AFFORDABLE = 1e11;

    /** An iteration of GMRES takes about as long, for each value, as so many operations of a factorisation. */
    private static final double ITERATION_OPERATIONS = 300;

    /** So many iterations stand for analysing the pattern, and spare small problems a change of method for nothing. */
    private static final int START_ITERATIONS = 30;

    /** Each failure leaves about so many times more matrices to elimination, before the iteration is tried again. */
    private static final int BACK_OFF = 4;

    private final Layout layout;
    private final MultifrontalLu lu;
    private final double room;
    private final Effort foreseen;
    private @Nullable Effort effort;

    /** After a failure, the iteration is tried again on the matrix with this number. */
    private long pause;

    /** The matrices since the last failure. */
    private long since;

    /** The room is the bytes that the factors may take. */
    Fallback(Layout layout, double room, Workers workers) {
        this.layout = layout;
        this.room = room;
        foreseen = Effort.of(layout);
        lu = new MultifrontalLu(layout, workers);
    }

    /** The layout alone rules out what is too large even to analyse. It cannot tell of wide stencils, as the pattern does. */
    private Effort effort(ShiftedMatrix matrix) {
        if (effort == null) {
            effort = isAffordable(foreseen) ? lu.effort(matrix) : foreseen;
        }
        return effort;
    }

    private boolean isAffordable(Effort needed) {
        return needed.bytes() <= room && needed.operations() <= AFFORDABLE;
    }

    boolean isAffordable(ShiftedMatrix matrix) {
        return isAffordable(effort(matrix));
    }

    /** Whether it would have been done in the time of some iterations. */
    boolean isFasterThan(long iterations, ShiftedMatrix matrix) {
        double operations = ITERATION_OPERATIONS * (iterations - START_ITERATIONS) * layout.size();
        return foreseen.operations() < operations
                && isAffordable(matrix)
                && effort(matrix).operations() < operations;
    }

    /** Why it is not affordable. */
    String objection(ShiftedMatrix matrix) {
        Effort needed = effort(matrix);
        return "elimination would need " + gigabytes(needed.bytes())
                + (needed.bytes() > room
                        ? " of memory, where " + gigabytes(Math.max(0, room)) + " are left"
                        : " of memory and a long time");
    }

    private static String gigabytes(double bytes) {
        return Numbers.show(bytes / 1e9, 2) + " GB";
    }

    /** The factors of a matrix on which the iteration has failed. */
    Factorization takeOver(ShiftedMatrix matrix) {
        // A failure long after the last pause starts afresh.
        pause = since > BACK_OFF * (pause + 1) ? 1 : BACK_OFF * pause + 1;
        since = 0;
        return lu.factor(matrix);
    }

    /** The factors of a new matrix, if the iteration has failed too often of late to be tried on it. */
    Optional<Factorization> inAdvance(ShiftedMatrix matrix) {
        return ++since < pause ? Optional.of(lu.factor(matrix)) : Optional.empty();
    }
}
