package org.pdae.analyzers.start;

import java.util.List;
import java.util.stream.DoubleStream;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.internal.phases.Starter;

/** Where the search for a steady state begins if the initial values cannot be completed: for it, any may be left out. */
public final class RestGuess {
    private RestGuess() {}

    /**
     * Returns the given values, and for each other unknown the mean of what the conditions prescribe. Where that is 0 and
     * the equations are not finite there, it has its natural size.
     *
     * @param subjects the boxes of fields, each with all else held
     */
    public static Consistency.Guessed of(List<Subject> subjects, DiscreteSystem system, Starter.Context context) {
        Guesses guesses = new Guesses(subjects, system, context);
        double t = system.model().start();
        double[] given =
                system instanceof AdaptiveSystem ? new GivenValues(subjects.get(0), system).values : guesses.given();
        double[] walls = given.clone();
        system.completeBoundary(t, walls);
        double[] rows = new double[given.length];
        double[] values = given;
        for (int multiple = 0; multiple <= 1; multiple++) {
            values = guesses.filled(given, multiple);
            for (Block block : guesses.missing()) {
                double level = DoubleStream.of(block.in(walls))
                        .filter(value -> value != 0)
                        .average()
                        .orElse(0);
                if (Double.isFinite(level) && level != 0 && !block.isStaggered()) {
                    block.fill(values, level);
                }
            }
            system.residual(t, guesses.reduced(values), new double[rows.length], rows);
            if (Vectors.isFinite(rows)) {
                break;
            }
        }
        return new Consistency.Guessed(values);
    }
}
