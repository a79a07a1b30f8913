package dev.stoker.connect.http;

import dev.stoker.core.StokerException;
import org.jspecify.annotations.Nullable;

/**
 * Where a server listens and how much it accepts.
 *
 * @param port 0 for any free one
 * @param requestsPerMinute for each client address; 0 for no limit
 * @param tls null for plain HTTP
 */
public record ServerSettings(
        String host,
        int port,
        int maxBodyBytes,
        int requestsPerMinute,
        @Nullable TlsIdentity tls) {
    public static final String LOOPBACK = "127.0.0.1";

    public ServerSettings {
        if (port < 0 || port > 65_535) {
            throw new StokerException(port + " is not a port.", "Give a number from 1 to 65535.");
        }
        if (host.isBlank()) {
            throw new StokerException("The address to listen on is empty.", "Give one, such as " + LOOPBACK + ".");
        }
    }

    /** Plain HTTP for this machine alone, with bodies of up to 64 KB and 600 requests a minute. */
    public static ServerSettings loopback(int port) {
        return new ServerSettings(LOOPBACK, port, 64 * 1024, 600, null);
    }

    public ServerSettings withHost(String address) {
        return new ServerSettings(address, port, maxBodyBytes, requestsPerMinute, tls);
    }

    public ServerSettings withMaxBodyBytes(int bytes) {
        return new ServerSettings(host, port, bytes, requestsPerMinute, tls);
    }

    public ServerSettings withRequestsPerMinute(int requests) {
        return new ServerSettings(host, port, maxBodyBytes, requests, tls);
    }

    public ServerSettings withTls(TlsIdentity identity) {
        return new ServerSettings(host, port, maxBodyBytes, requestsPerMinute, identity);
    }
}
