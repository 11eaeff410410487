package org.pdae.orchestrator.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.phases.Index;
import org.pdae.orchestrator.stepping.Integration;
import org.pdae.orchestrator.trajectory.Course;
import org.pdae.orchestrator.trajectory.Snapshot;
import org.pdae.orchestrator.trajectory.Trajectory;
import org.pdae.orchestrator.trajectory.Watcher;

/**
 * A run that was made only to be compared with another.
 *
 * @param glimpses with fixed steps, some values of each unknown at the start and after 1, 2, 4, ... whole steps
 */
record Companion(Recording recording, Course course, List<double[][]> glimpses) {
    /** A glimpse holds about so many values of an unknown. */
    private static final int GLIMPSED = 4096;

    /** Between output times the magnitudes are looked at up to so many times. The first steps, which may hold an impulse, are not. */
    private static final int LOOKS = 64;

    /** Runs the plan of an empty recording up to an output, and fails once it has tried more steps than it is allowed. */
    static Companion run(
            Recording recording, int lastOutput, Estimator.Launcher launcher, Index index, LongSupplier allowed) {
        Follower follower = new Follower(recording, lastOutput, allowed);
        Trajectory run = launcher.launch(recording.plan(), follower);
        follower.begin(run);
        Companion done = new Companion(follower.recording, Integration.run(run, index), follower.glimpses);
        recording.finished(done.course);
        return done.within(allowed.getAsLong());
    }

    /** Itself, if it has tried no more than some steps. */
    Companion within(long allowed) {
        requireWithin(course.steps() + course.rejected(), allowed);
        return this;
    }

    private static void requireWithin(long attempts, long allowed) {
        if (attempts > allowed) {
            throw new ComputationException("it needs far more steps than the run itself", "");
        }
    }

    private static final class Follower implements Watcher {
        private final Recording recording;
        private final int lastOutput;
        private final LongSupplier allowed;
        private final List<double[][]> glimpses = new ArrayList<>();
        private @Nullable Trajectory run;
        private long steps;
        private long nextGlimpse;
        private double nextLook;

        Follower(Recording recording, int lastOutput, LongSupplier allowed) {
            this.lastOutput = lastOutput;
            this.recording = recording;
            this.allowed = allowed;
            nextGlimpse = recording.plan().steps().isFixed()
                    ? recording.plan().steps().parts()
                    : Long.MAX_VALUE;
        }

        void begin(Trajectory trajectory) {
            run = trajectory;
            recording.noteRanges(trajectory.time(), trajectory.values());
            glimpse(trajectory);
            nextLook = trajectory.time() + trajectory.model().span() / LOOKS;
        }

        @Override
        public void output(Snapshot snapshot) {
            recording.output(snapshot);
            if (run != null && recording.times().size() > lastOutput) {
                run.stop();
            }
        }

        @Override
        public void end(Snapshot last) {
            recording.end(last);
        }

        @Override
        public long patience() {
            return nextGlimpse - steps;
        }

        @Override
        public void stepped(double t, double tau, int count) {
            steps += count;
            if (run == null) {
                return;
            }
            requireWithin(run.steps() + run.rejected(), allowed.getAsLong());
            if (steps == nextGlimpse) {
                glimpse(run);
                nextGlimpse *= 2;
            }
            if (t >= nextLook) {
                recording.noteRanges(t, run.values());
                nextLook = t + run.model().span() / LOOKS;
            }
        }

        private void glimpse(Trajectory trajectory) {
            double[] values = trajectory.values();
            glimpses.add(IntStream.range(0, recording.unknowns())
                    .mapToObj(recording::block)
                    .map(block -> {
                        int stride = (block.size() / GLIMPSED) | 1;
                        return IntStream.range(0, block.size() / stride)
                                .mapToDouble(k -> values[block.place(k * stride)])
                                .toArray();
                    })
                    .toArray(double[][]::new));
        }
    }
}
