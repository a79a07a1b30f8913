package dev.stoker.traces.receive;

import dev.stoker.connect.http.ServerSettings;
import dev.stoker.connect.http.TlsIdentity;
import dev.stoker.core.StokerException;
import org.jspecify.annotations.Nullable;

/**
 * How the receiver listens.
 *
 * @param tls with a self-signed certificate
 * @param maxMegabytes of one upload as it is sent; it may unpack to four times that
 */
public record ReceiverOptions(String host, int port, boolean tls, int maxMegabytes) {
    /** The port is OTLP's usual one. */
    public static final ReceiverOptions USUAL = new ReceiverOptions(ServerSettings.LOOPBACK, 4318, false, 16);

    private static final int REQUESTS_PER_MINUTE = 6_000;
    private static final int MAX_MEGABYTES = 256;

    public ReceiverOptions {
        if (maxMegabytes < 1 || maxMegabytes > MAX_MEGABYTES) {
            throw new StokerException(
                    "The size limit of " + maxMegabytes + " MB is out of range.",
                    "Give one from 1 to " + MAX_MEGABYTES + ".");
        }
    }

    public ServerSettings toServerSettings(@Nullable TlsIdentity identity) {
        return new ServerSettings(host, port, maxMegabytes << 20, REQUESTS_PER_MINUTE, identity);
    }
}
