package org.pdae.cluster;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.UUID;
import org.apache.ignite.ssl.SslContextFactory;
import org.pdae.api.Origin;

/** One key pair that every member holds and that is all they trust: whoever lacks the file cannot join. */
final class Keys {
    private static final String FILE = "cluster.p12";
    /** The format demands a password. It protects nothing; the file's permissions do. */
    private static final String PASSWORD = "pdae-cluster";

    private Keys() {}

    static Path make(Path folder) {
        Path file = folder.resolve(FILE);
        if (Files.exists(file)) {
            throw Origin.of("keys").refuse(file + " is there already", "Name another folder.");
        }
        try {
            // A temporary folder is private from the start, so the key is never readable by others.
            Path hidden = Files.createTempDirectory(Files.createDirectories(folder), "key");
            Process keytool = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "keytool")
                                    .toString(),
                            "-genkeypair",
                            "-alias",
                            "pdae",
                            "-keyalg",
                            "EC",
                            "-groupname",
                            "secp256r1",
                            "-dname",
                            "CN=pdae cluster " + UUID.randomUUID(),
                            "-validity",
                            "3650",
                            "-storetype",
                            "PKCS12",
                            "-storepass",
                            PASSWORD,
                            "-keystore",
                            hidden.resolve(FILE).toString())
                    .redirectErrorStream(true)
                    .start();
            String said = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (keytool.onExit().join().exitValue() != 0) {
                throw new IOException(said.strip());
            }
            if (hidden.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(hidden.resolve(FILE), PosixFilePermissions.fromString("rw-------"));
            }
            Files.move(hidden.resolve(FILE), file);
            Files.delete(hidden);
            return file;
        } catch (IOException e) {
            throw Origin.of("keys").refuse("cannot make the key in " + folder + ": " + e.getMessage(), "");
        }
    }

    static SslContextFactory tls(Path folder) {
        Path file = folder.resolve(FILE).toAbsolutePath();
        if (!Files.isReadable(file)) {
            throw Origin.of("--keys")
                    .refuse(
                            "cannot read " + file,
                            "Make it with pdae keys " + folder + ", and copy it to every machine.");
        }
        SslContextFactory tls = new SslContextFactory();
        tls.setKeyStoreFilePath(file.toString());
        tls.setTrustStoreFilePath(file.toString());
        tls.setKeyStoreType("PKCS12");
        tls.setTrustStoreType("PKCS12");
        tls.setKeyStorePassword(PASSWORD.toCharArray());
        tls.setTrustStorePassword(PASSWORD.toCharArray());
        return tls;
    }
}
