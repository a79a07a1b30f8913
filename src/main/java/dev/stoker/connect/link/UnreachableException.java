package dev.stoker.connect.link;

import dev.stoker.core.StokerException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.channels.UnresolvedAddressException;
import java.util.Optional;
import java.util.concurrent.TimeoutException;

/** A server cannot be reached at the moment. Unlike a refusal, this may pass by itself, so it is worth retrying. */
public final class UnreachableException extends StokerException {
    public UnreachableException(String problem, String nextStep) {
        super(problem, nextStep);
    }

    /** Names the network fault among the causes, if there is one. The server reads like "PostgreSQL at db:5432". */
    public static Optional<UnreachableException> among(Throwable failure, String server) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnknownHostException || cause instanceof UnresolvedAddressException) {
                return Optional.of(new UnreachableException(
                        "Could not reach " + server + ": the host name is unknown.",
                        "Check its spelling. A name that only exists on the server or inside Docker needs an SSH"
                                + " tunnel or another address."));
            }
            if (cause instanceof SocketTimeoutException
                    || cause instanceof TimeoutException
                    || cause instanceof NoRouteToHostException) {
                return Optional.of(new UnreachableException(
                        "Could not reach " + server + ": it did not answer in time.",
                        "Check the host and port, and whether a firewall is in the way."));
            }
            if (cause instanceof ConnectException) {
                return Optional.of(new UnreachableException(
                        "Could not reach " + server + ": the port is closed.",
                        "Start the server, or correct the host and port."));
            }
        }
        return Optional.empty();
    }
}
