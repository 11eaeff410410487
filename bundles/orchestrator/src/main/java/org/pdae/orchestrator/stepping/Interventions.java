package org.pdae.orchestrator.stepping;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Motion;
import org.pdae.api.internal.phases.Index;
import org.pdae.orchestrator.discretising.Discretisation;
import org.pdae.orchestrator.discretising.Projection;
import org.pdae.orchestrator.plan.Event;
import org.pdae.orchestrator.trajectory.Ends;
import org.pdae.orchestrator.trajectory.EventLog;
import org.pdae.orchestrator.trajectory.EventLog.Phase;
import org.pdae.orchestrator.trajectory.Snapshot;
import org.pdae.orchestrator.trajectory.Trajectory;

/** Fires the events that are due at a run's present state, makes that consistent again, and notes what each event then waits for. */
record Interventions(Trajectory run, Index index) {
    /** After an event the solution is taken to change within so many of the last steps, or within the run if that is shorter. */
    private static final double STEPS_OF_CHANGE = 100;

    /** A change below this share is none. */
    private static final double ROUNDING = 1e-6;

    /** At the start all are armed. Returns whether the state has changed. */
    boolean atStart() {
        BitSet all = new BitSet();
        all.set(0, run.plan().events().size());
        return settle(all, true, run.model().span(), Optional.empty());
    }

    /** The run has got to where a search has found that its step, of some length, ends. Returns whether its state has changed. */
    boolean after(EventSearch.Finding found, double tau) {
        return settle(
                found.armed(),
                found.isHit(),
                Math.min(run.model().span(), STEPS_OF_CHANGE * tau),
                Optional.of(found.rate()));
    }

    /** The rate is that with which a step has led here, if one has. */
    private boolean settle(BitSet armed, boolean mayBeDue, double scale, Optional<Supplier<double[]>> rate) {
        List<Event> events = run.plan().events();
        EventLog log = run.events();
        armed.stream().forEach(k -> log.enter(k, Phase.ARMED));
        boolean changed = false;
        int[] due = mayBeDue ? due() : new int[0];
        Optional<Saltation> saltation = due.length == 0 || run.tangents().isEmpty()
                ? Optional.empty()
                : Optional.of(Saltation.atEvents(run, index, scale, due, rate.map(Supplier::get)));
        for (; due.length > 0 && !run.isStopped(); due = due()) {
            announce(due, saltation.map(Saltation::slopes).orElse(new double[0]));
            boolean changes = fire(due, scale);
            for (Trajectory twin : run.tangents().runs().toList()) {
                new Interventions(twin, index).fire(due, scale);
            }
            changed |= changes;
            Snapshot now = now();
            for (int k = 0; k < events.size() && changes; k++) {
                if (log.phase(k) != Phase.ARMED) {
                    log.enter(k, run.meter().holds(k, now) ? Phase.HOLDING : Phase.ARMED);
                }
            }
            for (int k : due) {
                log.enter(k, afterFiring(k, now));
            }
        }
        saltation.ifPresent(Saltation::finish);
        for (int k = 0; k < events.size(); k++) {
            if (log.phase(k) == Phase.HOVERING && !run.meter().isInDoubt(k, now())) {
                log.enter(k, isDone(k, now()) && run.meter().holds(k, now()) ? Phase.HOLDING : Phase.ARMED);
            }
        }
        return changed;
    }

    private Snapshot now() {
        return run.snapshot(run.time(), run.state());
    }

    private int[] due() {
        Snapshot now = now();
        return IntStream.range(0, run.plan().events().size())
                .filter(k -> run.contacts().decide(k, run.time()))
                .filter(k -> run.events().phase(k) == Phase.ARMED && run.meter().holds(k, now))
                .toArray();
    }

    private void announce(int[] due, double[] slopes) {
        for (int k : due) {
            Event event = run.plan().events().get(k);
            if (event.number() != Event.UNLISTED) {
                run.fired(event.number(), slopes);
            }
            if (event.stops()) {
                run.stop();
            }
        }
    }

    /** Those that are due together fire in their order, and each sees what the earlier ones have set. */
    private boolean fire(int[] due, double scale) {
        double[] before = run.values();
        double[] values = before;
        Set<String> set = new HashSet<>();
        for (int k : due) {
            Event event = run.plan().events().get(k);

            values = run.meter().after(k, values);
            set.addAll(event.set().keySet());
        }
        if (Arrays.equals(values, before)) {
            return false;
        }
        // An end that is set must not move at all, and one that follows may take what its half cell holds.
        boolean setsEnd =
                run.model().lumps().motion().stream().flatMap(Motion::scalars).anyMatch(set::contains);
        Runnable endsStay = Ends.stay(run, run.time(), setsEnd ? ROUNDING : Motion.JUMP);
        // A stored amount outlasts a change of a parameter, and follows one of the unknown that holds it.
        set.removeAll(run.model().lumps().held());
        Discretisation.store(
                run.written(),
                run.plan().lowered().stored(),
                quantity -> Foreign.asJets(quantity).jets().stream().anyMatch(jet -> set.contains(jet.unknown())),
                run.time(),
                values);
        double[] consistent;
        try {
            consistent = Projection.of(run.dae(), run.time(), scale, index, values);
        } catch (ComputationException failure) {
            throw new ComputationException(
                    "at " + run.places().when(run.time()) + ", after "
                            + run.plan().events().get(due[due.length - 1]) + ", no consistent values were found: "
                            + failure.getMessage(),
                    "Check that the equations have a solution with what it sets. It may set an algebraic scalar too, as a guess.");
        }
        run.reset(run.dae().encode(consistent));
        endsStay.run();
        for (String name : set) {
            int place = run.layout().block(name).offset();
            if (Math.abs(consistent[place] - before[place]) < ROUNDING * Math.abs(values[place] - before[place])) {
                run.warn("an event sets " + name
                        + ", and the equations put it back at once. Set a parameter of its equation instead");
            }
        }
        return true;
    }

    /**
     * A controller may hold a condition at its threshold, where noise must not fire it again. A ball that has just bounced is there
     * too, but firing would change it again, so it is watched closely.
     */
    private Phase afterFiring(int event, Snapshot now) {
        boolean holds = run.meter().holds(event, now);
        return (isDone(event, now) || (!holds && !run.events().isQuickening(event)))
                        && run.meter().isInDoubt(event, now)
                ? Phase.HOVERING
                : holds ? Phase.HOLDING : Phase.ARMED;
    }

    /** Whether it sets only parameters, and those have its values. */
    private boolean isDone(int event, Snapshot now) {
        return run.model()
                        .lumps()
                        .held()
                        .containsAll(run.plan().events().get(event).set().keySet())
                && Arrays.equals(run.meter().after(event, now.get()), now.get());
    }
}
