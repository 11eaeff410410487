package org.pdae.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.Ignition;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.logger.NullLogger;
import org.apache.ignite.spi.communication.tcp.TcpCommunicationSpi;
import org.apache.ignite.spi.discovery.tcp.TcpDiscoverySpi;
import org.apache.ignite.spi.discovery.tcp.ipfinder.vm.TcpDiscoveryVmIpFinder;
import org.apache.ignite.spi.loadbalancing.roundrobin.RoundRobinLoadBalancingSpi;
import org.pdae.api.Origin;
import org.pdae.api.internal.Scratch;

/** An Ignite node with everything switched off that listens, calls out or loads code unasked. */
final class Node implements AutoCloseable {
    /** The attribute of a worker that holds its number of threads. */
    static final String THREADS = "pdae.threads";

    private static final long JOIN_MILLISECONDS = 8000;
    /** A worker's second port, for jobs, lies this far above its first. */
    private static final int JOB_PORT_OFFSET = 100;

    final Ignite ignite;
    private final Path work;

    static {
        Map.of(
                        "IGNITE_UPDATE_NOTIFIER",
                        "false",
                        "IGNITE_NO_ASCII",
                        "true",
                        "IGNITE_QUIET",
                        "false",
                        "IGNITE_PERFORMANCE_SUGGESTIONS_DISABLED",
                        "true",
                        "IGNITE_NO_SHUTDOWN_HOOK",
                        "true",
                        "IGNITE_MBEANS_DISABLED",
                        "true",
                        "IGNITE_JVM_PAUSE_DETECTOR_DISABLED",
                        "true",
                        "IGNITE_SKIP_CONFIGURATION_CONSISTENCY_CHECK",
                        "true")
                .forEach(System::setProperty);
    }

    /** A worker listens at an address; a client has none. */
    Node(Optional<Address> listen, List<Address> peers, Optional<Path> keys, int threads) {
        List<Address> all = Stream.concat(listen.stream(), peers.stream()).toList();
        Optional<Address> remote = all.stream()
                .filter(address -> !address.host().isLoopbackAddress())
                .findFirst();
        if (remote.isPresent() && keys.isEmpty()) {
            throw Origin.of("--keys")
                    .refuse(
                            remote.get().host().getHostAddress() + " is no loopback address, so it needs mutual TLS",
                            "Make a key with pdae keys DIR, and give --keys DIR to every worker and client.");
        }
        TcpDiscoverySpi discovery = new TcpDiscoverySpi()
                .setIpFinder(new TcpDiscoveryVmIpFinder()
                        .setAddresses(all.stream().map(Address::range).toList()))
                .setJoinTimeout(listen.isPresent() ? 0 : JOIN_MILLISECONDS);

        TcpCommunicationSpi communication = new TcpCommunicationSpi().setSocketWriteTimeout(10_000);
        listen.ifPresent(address -> {
            discovery.setLocalPort(address.port()).setLocalPortRange(address.ports() - 1);
            communication.setLocalPort(address.port() + JOB_PORT_OFFSET);
        });
        // A client opens its connections itself, and listens on no port.
        communication.setForceClientToServerConnections(listen.isEmpty());
        if (listen.isEmpty()) {
            communication.setLocalPort(-1);
        }
        IgniteConfiguration configuration = new IgniteConfiguration()
                .setIgniteInstanceName("pdae-" + UUID.randomUUID())
                .setClientMode(listen.isEmpty())
                .setDiscoverySpi(discovery)
                .setCommunicationSpi(communication)
                .setLoadBalancingSpi(new RoundRobinLoadBalancingSpi())
                .setPeerClassLoadingEnabled(false)
                .setConnectorConfiguration(null)
                .setClientConnectorConfiguration(null)
                .setMetricsLogFrequency(0)
                .setGridLogger(new NullLogger())
                .setClassLoader(Node.class.getClassLoader())
                .setPublicThreadPoolSize(threads)
                .setUserAttributes(listen.isPresent() ? Map.of(THREADS, threads) : Map.of());
        if (listen.isPresent() || remote.isEmpty()) {
            configuration.setLocalHost(listen.map(Address::host)
                    .orElse(InetAddress.getLoopbackAddress())
                    .getHostAddress());
        }
        keys.map(Keys::tls).ifPresent(configuration::setSslContextFactory);
        ClassLoader outer = Thread.currentThread().getContextClassLoader();
        try {
            work = Files.createTempDirectory("pdae-ignite");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        try {
            Thread.currentThread().setContextClassLoader(Node.class.getClassLoader());
            ignite = Ignition.start(configuration.setWorkDirectory(work.toString()));
        } catch (IgniteException e) {
            Scratch.delete(work.toFile());
            Throwable cause = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .reduce((first, second) -> second)
                    .orElse(e);
            throw listen.isPresent()
                    ? Origin.of("worker")
                            .refuse("cannot start at " + listen.get().range() + ": " + cause.getMessage(), "")
                    : Origin.of("--cluster")
                            .refuse(
                                    "no worker at "
                                            + peers.stream().map(Address::range).collect(Collectors.joining(", "))
                                            + " lets this client join",
                                    "Check that one is running there, and that both have the same --keys.");
        } finally {
            Thread.currentThread().setContextClassLoader(outer);
        }
    }

    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        ignite.close();
        Scratch.delete(work.toFile());
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
