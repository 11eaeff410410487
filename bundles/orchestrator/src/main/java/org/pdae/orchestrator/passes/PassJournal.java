package org.pdae.orchestrator.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.orchestrator.trajectory.Journal;

/**
 * Keeps all passes of a run in one journal. A pass begins with an entry of its own, and ends with its last position. A resumed run
 * takes the same passes again, and each goes on from where it was saved.
 */
final class PassJournal {
    /** The first number of each entry: then follow the pass's key, a state, or the numbers of a position and its state. */
    private static final int BEGIN = 0;

    private static final int OUTPUT = 1;
    private static final int END = 2;
    private static final int NUMBERS_OF_END = 5;

    private final Journal whole;
    private final Map<Double, Saved> saved = new HashMap<>();

    /** Those of the passes that have ended, each after its pass's key. */
    private final List<String> warnings = new ArrayList<>();

    private Optional<Own> current = Optional.empty();

    private static final class Saved {
        final List<Consumer<Journal>> entries = new ArrayList<>();
        Optional<Journal.Position> position = Optional.empty();
    }

    PassJournal(Journal whole) {
        this.whole = whole;
        Reader reader = new Reader();
        whole.replay(reader).ifPresent(last -> {
            reader.pass.position = Optional.of(last);
            saved.forEach((key, pass) -> pass.position = pass.position.map(at -> at.with(
                    at.state(),
                    last.warnings().stream()
                            .filter(text -> text.startsWith(key + " "))
                            .map(text -> text.split(" ", 2)[1])
                            .toList())));
        });
    }

    private final class Reader implements Journal {
        private Saved pass = new Saved();

        @Override
        public void output(double t, double[] entry) {
            switch ((int) entry[0]) {
                case BEGIN -> {
                    pass = new Saved();
                    saved.put(entry[1], pass);
                }
                case OUTPUT -> {
                    pass.entries.add(again -> again.output(t, Arrays.copyOfRange(entry, 1, entry.length)));
                }
                default -> {
                    pass.entries.subList((int) entry[4], pass.entries.size()).clear();
                    pass.position = Optional.of(new Position(
                            t,
                            entry[1],
                            (long) entry[2],
                            (long) entry[3],
                            Arrays.copyOfRange(entry, NUMBERS_OF_END, entry.length),
                            List.of()));
                }
            }
        }

        @Override
        public void stepped(double t, double tau, int count) {
            for (int k = count - 1; k >= 0; k--) {
                double to = t - k * tau;
                pass.entries.add(again -> again.stepped(to, tau, 1));
            }
        }
    }

    /** The journal of the next pass. Passes with the same key are the same. */
    Journal ofPass(double key) {
        if (whole.equals(Journal.NONE)) {
            return whole;
        }
        whole.output(0, new double[] {BEGIN, key});
        current = Optional.of(new Own(key));
        return current.get();
    }

    /** That pass has finished or failed. */
    void finishPass() {
        current.ifPresent(own -> own.last.ifPresent(at -> {
            whole.output(
                    at.t(),
                    Vectors.joined(
                            new double[] {END, at.spanStart(), at.steps(), at.rejected(), own.entriesAtLast},
                            at.state()));
            warnings.addAll(own.keyed(at));
        }));
    }

    private final class Own implements Journal {
        private final double key;
        private int entries;
        private int entriesAtLast;
        private Optional<Position> last = Optional.empty();

        Own(double key) {
            this.key = key;
        }

        @Override
        public void output(double t, double[] state) {
            entries++;
            whole.output(t, Vectors.joined(new double[] {OUTPUT}, state));
        }

        @Override
        public void stepped(double t, double tau, int steps) {
            entries += steps;
            whole.stepped(t, tau, steps);
        }

        @Override
        public void offer(Supplier<Position> now) {
            Position at = now.get();
            note(at.with(at.state().clone(), at.warnings()));
            whole.offer(() -> at.with(
                    at.state(),
                    Stream.concat(warnings.stream(), keyed(at).stream()).toList()));
        }

        private void note(Position at) {
            last = Optional.of(at);
            entriesAtLast = entries;
        }

        private List<String> keyed(Position at) {
            return at.warnings().stream().map(text -> key + " " + text).toList();
        }

        @Override
        public Optional<Position> replay(Journal again) {
            Saved own = saved.remove(key);
            if (own == null || own.position.isEmpty()) {
                return Optional.empty();
            }
            own.entries.forEach(entry -> entry.accept(again));
            note(own.position.get());
            return own.position;
        }
    }
}
