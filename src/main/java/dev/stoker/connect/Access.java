package dev.stoker.connect;

import dev.stoker.connect.link.Endpoint;
import dev.stoker.connect.link.Link;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.secrets.Secrets;
import dev.stoker.connect.ssh.Tunnel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * What a session lends to a service so that it can reach its server.
 *
 * @param onStatusChange to be run whenever the service's status has changed
 */
public record Access(
        Prompts prompts, Secrets secrets, @Nullable Tunnel tunnel, Runnable onStatusChange) {
    /** Where to open the socket: the server itself, or the tunnel's near end. A certificate still has to name the host. */
    public InetSocketAddress route(String host, int port, Prompts asking) {
        return tunnel == null
                ? new InetSocketAddress(host, port)
                : new InetSocketAddress(InetAddress.getLoopbackAddress(), tunnel.forward(host, port, asking));
    }

    public <C> Link<C> link(Endpoint<C> endpoint) {
        return new Link<>(endpoint, prompts, onStatusChange);
    }
}
