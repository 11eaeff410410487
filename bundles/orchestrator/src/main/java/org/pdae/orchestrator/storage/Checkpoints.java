package org.pdae.orchestrator.storage;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.pdae.api.InputException;
import org.pdae.api.Origin;
import org.pdae.orchestrator.trajectory.Journal;

/**
 * Lets a run go on after it was killed. Beside a {@link Checkpoint} it keeps a journal of all that the observers have
 * seen. A resumed run shows them that again, so every writer and analyzer ends as if nothing had happened.
 */
public final class Checkpoints implements Journal {
    private static final String PREFIX = "checkpoint-";
    private static final List<String> FILES = List.of("state", "state.new", "journal");
    private static final int OUTPUT = 1;
    private static final int STEPS = 2;
    /** The bytes of an entry with its tag; that of an output has its state besides. */
    private static final int OUTPUT_BYTES = 1 + Double.BYTES + Integer.BYTES;

    private static final int STEPS_BYTES = 1 + 2 * Double.BYTES + Integer.BYTES;

    /** The count of an entry, with that of one more leap, must fit an int. */
    private static final int MOST_STEPS = 1_000_000_000;

    /** In seconds: as good as never, and still a long in nanoseconds. */
    private static final double LONGEST_PERIOD = 1e9;

    /** Saving takes at most this share of the time. */
    private static final double MOST_OVERHEAD = 0.05;

    private final Path folder;
    private final String model;
    private final double period;
    private final Optional<Source> source;
    private final FileOutputStream raw;
    private final CRC32 checksum = new CRC32();
    private final DataOutputStream journal;
    private long due;
    /** Equal steps that are not in the journal yet. */
    private double pendingTime;

    private double pendingTau;
    private int pendingSteps;

    /** Takes a saved state to the coordinates of the run that resumes. */
    public interface Conversion {
        double[] apply(double t, double[] state);
    }

    /** A checkpoint to resume from. */
    public record Source(Path folder, Conversion conversion) {}

    /** The period is in seconds. */
    public Checkpoints(ResultFolder results, String model, double period, Optional<Source> source) throws IOException {
        this.model = model;
        this.period = Math.min(period, LONGEST_PERIOD);
        this.source = source;
        folder = Files.createDirectory(results.path().resolve(PREFIX + results.id()));
        raw = new FileOutputStream(folder.resolve("journal").toFile());
        journal = new DataOutputStream(new CheckedOutputStream(new BufferedOutputStream(raw), checksum));
        due = System.nanoTime() + (long) (this.period * 1e9);
    }

    /** The checkpoints in a folder of results whose runs have ended, the newest first. */
    private static List<Path> abandoned(Path results) {
        return Stream.of(Objects.requireNonNullElse(results.toFile().listFiles(), new File[0]))
                .filter(file -> file.getName().startsWith(PREFIX)
                        && ResultFolder.isAbandoned(file.getName().substring(PREFIX.length())))
                .sorted(Comparator.comparingLong(file -> -new File(file, "state").lastModified()))
                .map(File::toPath)
                .toList();
    }

    private static List<Path> resumable(Path results) {
        return abandoned(results).stream()
                .filter(path -> Files.exists(path.resolve("state")))
                .toList();
    }

    /** The fingerprint of the newest checkpoint, if its states need no conversion. */
    public static Optional<String> newestModel(Path results) throws IOException {
        List<Path> found = resumable(results);
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(Checkpoint.read(found.get(0).resolve("state")))
                        .filter(saved -> saved.format() > 1)
                        .map(Checkpoint::model);
    }

    /**
     * Finds the checkpoint to resume from, and refuses one that is damaged or of another model.
     *
     * @param ofFormatOne the fingerprints that the model may have had in format 1, each with the way to convert its states
     */
    public static Source find(Path results, String model, Map<String, Supplier<Conversion>> ofFormatOne)
            throws IOException {
        List<Path> found = resumable(results);
        for (Path path : found) {
            Checkpoint saved = Checkpoint.read(path.resolve("state"));
            Supplier<Conversion> conversion = saved.format() == 1
                    ? ofFormatOne.get(saved.model())
                    : saved.model().equals(model) ? () -> (t, state) -> state : null;
            if (conversion != null) {
                try (CheckedInputStream in =
                        new CheckedInputStream(Checkpoint.open(path.resolve("journal")), new CRC32())) {
                    in.skipNBytes(saved.journalLength());
                    if (in.getChecksum().getValue() == saved.journalChecksum()) {
                        return new Source(path, conversion.get());
                    }
                } catch (EOFException | NoSuchFileException shortened) {
                    throw Checkpoint.damaged(path.resolve("journal"));
                }
                throw Checkpoint.damaged(path.resolve("journal"));
            }
        }
        throw Origin.of("--resume")
                .refuse(
                        found.isEmpty()
                                ? "there is no checkpoint in " + results
                                : "the model or its settings have changed since the checkpoint in " + found.get(0),
                        found.isEmpty() ? "Run without --resume." : "Undo the change, or run without --resume.");
    }

    @Override
    public Optional<Position> replay(Journal again) {
        if (source.isEmpty()) {
            return Optional.empty();
        }
        Conversion conversion = source.get().conversion;
        try (DataInputStream in = Checkpoint.open(source.get().folder.resolve("journal"))) {
            Checkpoint saved = Checkpoint.read(source.get().folder.resolve("state"));
            for (long read = 0; read < saved.journalLength(); ) {
                if (in.readByte() == OUTPUT) {
                    double t = in.readDouble();
                    double[] state = Checkpoint.readVector(in);
                    again.output(t, conversion.apply(t, state));
                    read += OUTPUT_BYTES + (long) Double.BYTES * state.length;
                } else {
                    again.stepped(in.readDouble(), in.readDouble(), in.readInt());
                    read += STEPS_BYTES;
                }
            }
            return Optional.of(new Position(
                    saved.t(),
                    saved.spanStart(),
                    saved.steps(),
                    saved.rejected(),
                    conversion.apply(saved.t(), saved.u()),
                    saved.warnings()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void output(double t, double[] state) {
        try {
            flushSteps();
            journal.writeByte(OUTPUT);
            journal.writeDouble(t);
            Checkpoint.writeVector(journal, state);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void stepped(double t, double tau, int steps) {
        if (tau != pendingTau || pendingSteps > MOST_STEPS) {
            flushSteps();
        }
        pendingTime = t;
        pendingTau = tau;
        pendingSteps += steps;
    }

    private void flushSteps() {
        if (pendingSteps == 0) {
            return;
        }
        try {
            journal.writeByte(STEPS);
            journal.writeDouble(pendingTime);
            journal.writeDouble(pendingTau);
            journal.writeInt(pendingSteps);
            pendingSteps = 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Saves the state if it is time to, or if the run is being cancelled. */
    @Override
    public void offer(Supplier<Position> now) {
        long begin = System.nanoTime();
        if (begin - due < 0 && !Thread.currentThread().isInterrupted()) {
            return;
        }
        try {
            save(now.get());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        long end = System.nanoTime();
        due = end + (long) Math.max(period * 1e9, (end - begin) / MOST_OVERHEAD);
    }

    private void save(Position at) throws IOException {
        flushSteps();
        journal.flush();
        raw.getFD().sync();
        long length = Files.size(folder.resolve("journal"));
        new Checkpoint(
                        Checkpoint.FORMAT,
                        model,
                        at.t(),
                        at.spanStart(),
                        at.steps(),
                        at.rejected(),
                        length,
                        checksum.getValue(),
                        at.state(),
                        at.warnings())
                .write(folder.resolve("state"));
    }

    /** Keeps the checkpoint only if the run can be resumed from it, and returns whether it can. Success also clears older ones of this model. */
    public boolean close(boolean succeeded, ResultFolder results) throws IOException {
        raw.close();
        boolean resumable = !succeeded && Files.exists(folder.resolve("state"));
        if (!resumable) {
            delete(folder);
        }
        List<Path> resumed = source.stream().map(Source::folder).toList();
        for (Path old : succeeded ? abandoned(results.path()) : resumable ? resumed : List.<Path>of()) {
            if (resumed.contains(old) || !Files.exists(old.resolve("state")) || isOfThisModel(old)) {
                delete(old);
                results.discardAbandoned(String.valueOf(old.getFileName()).substring(PREFIX.length()));
            }
        }
        return resumable;
    }

    private boolean isOfThisModel(Path checkpoint) throws IOException {
        try {
            return Checkpoint.read(checkpoint.resolve("state")).model().equals(model);
        } catch (InputException unreadable) {
            return false;
        }
    }

    private static void delete(Path checkpoint) throws IOException {
        for (String file : FILES) {
            Files.deleteIfExists(checkpoint.resolve(file));
        }
        checkpoint.toFile().delete();
    }
}
