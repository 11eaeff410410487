package org.pdae.cluster;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.ignite.IgniteException;
import org.apache.ignite.cluster.ClusterGroup;
import org.apache.ignite.lang.IgniteCallable;
import org.apache.ignite.spi.discovery.tcp.TcpDiscoverySpi;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.internal.Cluster;

/** Jobs on Apache Ignite's compute grid, which finds the workers, spreads the jobs, and repeats those of a worker that dies. */
@Component
public final class IgniteCluster implements Cluster {
    /** What this process does with a job, if it is a worker. */
    private static final CompletableFuture<UnaryOperator<String>> WORK = new CompletableFuture<>();

    /** All that travels is the text. */
    private static final class Job implements IgniteCallable<String> {
        private static final long serialVersionUID = 1;
        private final String text;

        Job(String text) {
            this.text = text;
        }

        @Override
        public String call() {
            return WORK.join().apply(text);
        }
    }

    @Override
    public Connection connect(List<String> addresses, Optional<Path> keys) {
        Node node = new Node(
                Optional.empty(),
                addresses.stream()
                        .map(address -> Address.parse(address, "--cluster"))
                        .toList(),
                keys,
                1);
        ClusterGroup workers = node.ignite.cluster().forServers();
        return new Connection() {
            @Override
            public int capacity() {
                return workers.nodes().stream()
                        .mapToInt(worker -> worker.<Integer>attribute(Node.THREADS))
                        .sum();
            }

            @Override
            public CompletableFuture<String> submit(String job) {
                CompletableFuture<String> result = new CompletableFuture<>();
                try {
                    node.ignite.compute(workers).callAsync(new Job(job)).listen(done -> {
                        try {
                            result.complete(done.get());
                        } catch (IgniteException e) {
                            result.completeExceptionally(e);
                        }
                    });
                } catch (IgniteException | IllegalStateException e) {
                    result.completeExceptionally(e);
                }
                return result;
            }

            @Override
            public void close() {
                node.close();
            }
        };
    }

    @Override
    public void serve(
            String listen,
            List<String> join,
            Optional<Path> keys,
            int threads,
            UnaryOperator<String> work,
            Consumer<String> ready) {
        WORK.complete(work);
        Address own = Address.parse(listen, "--listen");
        try (Node node = new Node(
                Optional.of(own),
                join.stream().map(address -> Address.parse(address, "--join")).toList(),
                keys,
                threads)) {
            int port = ((TcpDiscoverySpi) node.ignite.configuration().getDiscoverySpi()).getLocalPort();
            ready.accept(new Address(own.host(), port, 1).range() + ", with " + threads
                    + " threads; workers in the cluster: "
                    + node.ignite.cluster().forServers().nodes().size());
            Thread.sleep(Long.MAX_VALUE);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public Path makeKeys(Path folder) {
        return Keys.make(folder);
    }
}
