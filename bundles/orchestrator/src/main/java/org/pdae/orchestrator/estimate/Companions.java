package org.pdae.orchestrator.estimate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.pdae.api.ComputationException;
import org.pdae.api.InputException;
import org.pdae.api.Workers;

/** Makes each companion once: on a spare thread if it was ordered ahead, or else on the thread that asks for it. */
final class Companions implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 10;

    private final Function<Kind, Companion> maker;
    private final LongSupplier allowed;
    private final Map<Kind, FutureTask<Companion>> tasks = new HashMap<>();
    private final ExecutorService spare = Executors.newSingleThreadExecutor();

    /** How a companion takes its steps. */
    enum Steps {
        /** As the run does. */
        SAME,
        HALF,
        /** By the default method with a tolerance, whatever the run has. */
        CHOSEN
    }

    /**
     * What sets a companion apart from the run.
     *
     * @param ratio how many times wider its cells are
     * @param ownEvent whether it stops at its own event, and not at the time at which the run has
     * @param lastOutput the number of the output after which it is not needed
     */
    record Kind(int ratio, Steps steps, boolean ownEvent, int lastOutput) {
        Kind(int ratio, Steps steps, boolean ownEvent) {
            this(ratio, steps, ownEvent, Integer.MAX_VALUE);
        }

        Kind with(Steps other) {
            return new Kind(ratio, other, ownEvent, lastOutput);
        }

        Kind on(int otherRatio) {
            return new Kind(otherRatio, steps, ownEvent, lastOutput);
        }

        Kind upTo(int output) {
            return new Kind(ratio, steps, ownEvent, output);
        }
    }

    /** The steps that one may try are known only once the run has ended. */
    Companions(Function<Kind, Companion> maker, LongSupplier allowed) {
        this.maker = maker;
        this.allowed = allowed;
    }

    private FutureTask<Companion> task(Kind kind) {
        return tasks.computeIfAbsent(kind, key -> new FutureTask<>(() -> maker.apply(key)));
    }

    /** Has the spare thread make them, in this order. */
    void order(List<Kind> kinds) {
        kinds.forEach(kind -> spare.execute(task(kind)));
    }

    /** Makes those of some that no other thread has begun. */
    void help(List<Kind> kinds) {
        kinds.forEach(kind -> task(kind).run());
    }

    /** Throws a {@link ComputationException} with the cause if it could not be made, whatever that was. */
    private Companion get(Kind kind) {
        FutureTask<Companion> task = task(kind);
        task.run();
        try {
            return task.get().within(allowed.getAsLong());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("cancelled");
        } catch (ExecutionException e) {
            Workers.checkCancelled();
            throw new ComputationException(reason(Objects.requireNonNull(e.getCause())), "");
        }
    }

    /** The same, with the failure put as a reason why the accuracy is unknown. The cure may be empty. */
    Companion require(Kind kind, String what, String cure) {
        try {
            return get(kind);
        } catch (ComputationException failure) {
            throw new ComputationException(what + " fails: " + failure.getMessage(), cure);
        }
    }

    /** The same for one that can be done without. */
    Optional<Companion> find(Kind kind) {
        try {
            return Optional.of(get(kind));
        } catch (ComputationException failure) {
            return Optional.empty();
        }
    }

    static String reason(Throwable cause) {
        if (cause instanceof OutOfMemoryError) {
            return "it runs out of memory";
        }
        return cause instanceof ComputationException || cause instanceof InputException
                ? String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
                : "a fault in pdae or a plugin: " + cause;
    }

    /** No companion should outlive the job, whose services it uses. It hears the interrupt at its next step. */
    @Override
    public void close() {
        spare.shutdownNow();
        boolean interrupted = Thread.interrupted();
        try {
            spare.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException again) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
