package org.pdae.api.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.osgi.annotation.versioning.ProviderType;

/** Runs jobs on other machines. A job and its result are JSON texts. Its bundle is started on demand. */
@ProviderType
public interface Cluster {
    /** Joins the workers at some addresses, as a client. */
    Connection connect(List<String> addresses, Optional<Path> keys);

    /** Starts a worker, tells its address, and answers jobs until the thread is interrupted. */
    void serve(
            String listen,
            List<String> join,
            Optional<Path> keys,
            int threads,
            UnaryOperator<String> work,
            Consumer<String> ready);

    /** Makes the key that the members of a cluster share, and returns its file. */
    Path makeKeys(Path folder);

    /** A client of a cluster. */
    interface Connection extends AutoCloseable {
        /** Returns how many jobs the workers run at once. */
        int capacity();

        /** Sends a job. If its worker dies, another takes it over. */
        CompletableFuture<String> submit(String job);

        @Override
        void close();
    }
}
