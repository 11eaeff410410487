package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/**
 * Leaves a run unfinished, once it has saved a checkpoint.
 *
 * @param out the folder of its results
 * @param journalBytes how long its journal must be by then
 */
record Unfinished(Path out, long journalBytes) {
    Optional<File> state() {
        return Stream.ofNullable(out.toFile().listFiles())
                .flatMap(Stream::of)
                .filter(folder -> new File(folder, "journal").length() >= journalBytes)
                .map(folder -> new File(folder, "state"))
                .filter(File::exists)
                .findFirst();
    }

    void kill(List<String> words) throws IOException, InterruptedException {
        kill(Product.launcher(words.toArray(String[]::new)));
    }

    void kill(ProcessBuilder process) throws IOException, InterruptedException {
        try (Dialogue run = new Dialogue(process)) {
            Dialogue.until(() -> state().isPresent());
            assertThat(run.process().destroyForcibly().waitFor()).isEqualTo(137);
        }
    }

    /** A run that ends before it can be cancelled stands as it is. */
    Outcome cancel(Callable<Outcome> run) throws InterruptedException, ExecutionException {
        FutureTask<Outcome> task = new FutureTask<>(run);
        Thread thread = new Thread(task);
        thread.start();
        while (!task.isDone() && state().isEmpty()) {
            Thread.onSpinWait();
        }
        thread.interrupt();
        return task.get();
    }
}
