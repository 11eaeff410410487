package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Real worker processes on loopback. The test that pauses them comes first, and makes the table while it waits. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class ClusterIT {
    @TempDir
    Path folder;

    private static String tableWithoutCluster;

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private Dialogue worker(int port, String... more) throws Exception {
        return new Dialogue(Product.launcher(Stream.concat(
                                        Stream.of("worker", "--threads", "1", "--listen", "127.0.0.1:" + port),
                                        Stream.of(more))
                                .toArray(String[]::new))
                        .directory(folder.toFile()))
                .await("worker ready");
    }

    private static String withoutTimes(String table) {
        return table.replaceAll("(?m),[^,\\n]*(,[^,\\n]*)$", "$1");
    }

    private List<String> sweep(String out, String... more) {
        return Stream.concat(
                        Stream.of(
                                "sweep",
                                Product.file("ground"),
                                "--vary",
                                "space.points=2000:2079",
                                "--set",
                                "output.times=[24]",
                                "--out",
                                folder.resolve(out).toString()),
                        Stream.of(more))
                .toList();
    }

    /** A client that has saved its first cases. */
    private Dialogue sweepUnderWay(int port) throws Exception {
        Dialogue client = new Dialogue(
                Product.launcher(sweep("far", "--cluster", "127.0.0.1:" + port).toArray(String[]::new)));
        Dialogue.until(() -> Stream.ofNullable(folder.resolve("far").toFile().listFiles())
                .flatMap(Stream::of)
                .anyMatch(file -> file.getName().endsWith(".jsonl") && file.length() > 1000));
        return client;
    }

    private String tableWithoutCluster() throws IOException {
        if (tableWithoutCluster == null) {
            Product.execute(sweep("near")).done();
            tableWithoutCluster = withoutTimes(Files.readString(folder.resolve("near/sweep.csv")));
        }
        return tableWithoutCluster;
    }

    private void assertThatEveryCaseArrivedOnce() throws IOException {
        assertThat(withoutTimes(Files.readString(folder.resolve("far/sweep.csv"))))
                .hasLineCount(81)
                .isEqualTo(tableWithoutCluster());
    }

    @Test
    void everyCaseArrivesOnceThoughAWorkerIsKilled() throws Exception {
        int port = freePort();
        try (Dialogue first = worker(port);
                Dialogue second = worker(freePort(), "--join", "127.0.0.1:" + port);
                Dialogue client = sweepUnderWay(port)) {
            assertThat(second.await("cluster: ").all()).contains("cluster: 2");
            second.process().destroyForcibly().waitFor();
            assertThat(folder.resolve("far/sweep.csv")).doesNotExist();
            assertThat(client.exitStatus()).as(client.all()).isZero();
            assertThatEveryCaseArrivedOnce();

            Outcome study = Product.process(
                    Product.launcher(
                            "converge",
                            Product.file("index1-homogeneous"),
                            "--json",
                            "--out",
                            folder.toString(),
                            "--cluster",
                            "127.0.0.1:" + port),
                    "");
            assertThat(study.text("rows"))
                    .isEqualTo(Product.command("converge", "index1-homogeneous").text("rows"));

            assertThat(Product.process(
                                    Product.launcher(
                                            "sweep",
                                            Product.file("ignition"),
                                            "--json",
                                            "--command",
                                            "stability",
                                            "--vary",
                                            "lam=1,2",
                                            "--set",
                                            "time=null",
                                            "--out",
                                            folder.toString(),
                                            "--cluster",
                                            "127.0.0.1:" + port),
                                    "")
                            .text("runs.1.eigenvalues"))
                    .isEqualTo(Product.command("sweep", "ignition", "--command stability; --vary lam=1,2; time=null")
                            .text("runs.1.eigenvalues"));
            assertThat(first.process().isAlive()).isTrue();
        }
    }

    private static void signal(String name, Dialogue to) throws Exception {
        Product.process(
                        new ProcessBuilder(
                                "sh", "-c", "kill -" + name + " " + to.process().pid()),
                        "")
                .done();
    }

    @Test
    void aWorkerAndAClientThatWerePausedJoinAgain() throws Exception {
        int port = freePort();
        try (Dialogue first = worker(port);
                Dialogue second = worker(freePort(), "--join", "127.0.0.1:" + port);
                Dialogue client = sweepUnderWay(port)) {
            signal("STOP", client);
            signal("STOP", second);
            first.await("lost 127.0.0.1").await("cluster: 1");
            // Nothing tells when the client is dropped. Its ten seconds may count only from now, as its last sign of
            // life was held up by the paused worker, and they are checked every two.
            Instant dropped = Instant.now().plusSeconds(16);
            tableWithoutCluster();
            Dialogue.until(() -> Instant.now().isAfter(dropped));
            signal("CONT", client);
            signal("CONT", second);
            assertThat(client.await("joining them again").exitStatus())
                    .as(client.all())
                    .isZero();
            assertThatEveryCaseArrivedOnce();
            first.await("cluster: 2");
            second.await("cluster: 1").await("cluster: 2");
        }
    }

    @Test
    void eachUserHasAKeyOfTheirOwn() throws Exception {
        int port = freePort();
        try (Dialogue worker = worker(port)) {
            ProcessBuilder other =
                    Product.launcher("worker", "--listen", "127.0.0.1:" + freePort(), "--join", "127.0.0.1:" + port);
            other.environment().remove("XDG_CONFIG_HOME");
            other.environment().put("HOME", folder.toString());
            Product.process(other, "").refused("127.0.0.1:" + port + " has another key");
            assertThat(folder.resolve(".config/pdae/key/cluster.p12")).exists();
            assertThat(worker.all()).doesNotContain("cluster: 2");
        }
    }

    @Test
    void onlyHoldersOfTheKeyAreLetIn() throws Exception {
        int port = freePort();
        for (String keys : List.of("ours", "theirs")) {
            Product.execute("keys", folder.resolve(keys).toString()).done();
        }
        try (Dialogue worker = worker(port, "--keys", "ours")) {
            Function<String, ProcessBuilder> client = keys -> Product.launcher(
                            "sweep",
                            Product.file("coil"),
                            "--vary",
                            "L=1,2",
                            "--cluster",
                            "127.0.0.1:" + port,
                            "--keys",
                            keys)
                    .directory(folder.toFile());
            Product.process(client.apply("theirs"), "").refused("has another key");
            assertThat(Product.process(client.apply("ours"), "").done().out()).contains("ok");
            // One who trusts the worker, and shows no certificate of its own, is turned away at both ports.
            for (int each : new int[] {port, port + 100}) {
                assertThatThrownBy(() -> greetWithoutCertificate(each))
                        .isInstanceOf(IOException.class)
                        .isNotInstanceOfAny(SocketTimeoutException.class, ConnectException.class);
            }
            assertThat(worker.process().isAlive()).isTrue();
        }
    }

    private void greetWithoutCertificate(int port) throws Exception {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(KeyStore.getInstance(folder.resolve("ours/cluster.p12").toFile(), "pdae-cluster".toCharArray()));
        SSLContext tls = SSLContext.getInstance("TLSv1.2");
        tls.init(null, trust.getTrustManagers(), null);
        try (SSLSocket socket =
                (SSLSocket) tls.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(20_000);
            socket.startHandshake();
        }
    }

    @Test
    void anAddressBeyondLoopbackIsRefusedWithoutAKey() throws Exception {
        Product.process(Product.launcher("worker", "--listen", "0.0.0.0"), "").refused("mutual TLS");
    }
}
