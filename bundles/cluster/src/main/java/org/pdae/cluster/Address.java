package org.pdae.cluster;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pdae.api.Origin;

/**
 * Where a worker listens.
 *
 * @param ports how many ports, from the first on, are tried; several unless one was named
 */
record Address(InetAddress host, int port, int ports) {
    private static final int DEFAULT_PORT = 47500;
    private static final int DEFAULT_PORTS = 8;
    private static final Pattern FORM = Pattern.compile("(\\[[^]]+]|[^:\\s]+)(?::(\\d{1,5}))?");

    static Address parse(String text, String option) {
        Matcher parts = FORM.matcher(text.strip());
        int port = parts.matches() && parts.group(2) != null ? Integer.parseInt(parts.group(2)) : DEFAULT_PORT;
        if (!parts.matches() || port < 1024 || port > 65_000) {
            throw Origin.of(option)
                    .refuse(text + " is no address", "Write HOST or HOST:PORT, with a port from 1024 to 65000.");
        }
        try {
            return new Address(InetAddress.getByName(parts.group(1)), port, parts.group(2) == null ? DEFAULT_PORTS : 1);
        } catch (UnknownHostException e) {
            throw Origin.of(option).refuse("the host " + parts.group(1) + " is unknown", "");
        }
    }

    /** In the form that Ignite's discovery reads. */
    String range() {
        String name = host.getHostAddress();
        return (name.contains(":") ? "[" + name + "]" : name) + ":" + port
                + (ports > 1 ? ".." + (port + ports - 1) : "");
    }
}
