package dev.stoker.connect.link;

import dev.stoker.connect.link.ConnectionStatus.State;
import dev.stoker.core.StokerException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Keeps a server reachable: connects on first use, notices a loss, and connects again. */
public final class Link<C> implements Service {
    private final Endpoint<C> endpoint;
    private final Prompts prompts;
    private final Runnable onChange;
    private final AtomicReference<@Nullable C> connection = new AtomicReference<>();
    private volatile ConnectionStatus status;
    private volatile boolean worthRetrying;
    private volatile boolean closed;
    private boolean everConnected;

    public Link(Endpoint<C> endpoint, Prompts prompts, Runnable onChange) {
        this.endpoint = endpoint;
        this.prompts = prompts;
        this.onChange = onChange;
        status = endpoint.idle();
    }

    @Override
    public ConnectionStatus status() {
        return status;
    }

    /** Connects if need be. */
    public C get() {
        C open = connection.get();
        return open != null ? open : connect(prompts);
    }

    @Override
    public void check() {
        C open = connection.get();
        if (open != null && !endpoint.answers(open)) {
            drop(open);
        }
        if (connection.get() == null && worthRetrying && !closed) {
            try {
                connect(Prompts.NONE);
            } catch (StokerException | CancellationException stillDown) {
                // The status says so.
            }
        }
    }

    /** Drops a broken connection, so that the next use connects afresh, and returns the failure to throw. */
    public UnreachableException lose(C broken) {
        drop(broken);
        return lost();
    }

    @Override
    public void close() {
        closed = true;
        C open = connection.getAndSet(null);
        if (open != null) {
            endpoint.close(open);
        }
    }

    private void drop(C broken) {
        if (connection.compareAndSet(broken, null)) {
            worthRetrying = true;
            report(State.LOST, lost());
            endpoint.close(broken);
        }
    }

    private UnreachableException lost() {
        return new UnreachableException(
                "The connection to " + status.service() + " (" + endpoint.idle().detail() + ") was lost.",
                "Stoker connects again as soon as it is back.");
    }

    private synchronized C connect(Prompts asking) {
        C open = connection.get();
        if (open != null) {
            return open;
        }
        if (closed) {
            throw new CancellationException();
        }
        if (status.state() == State.IDLE) {
            if (endpoint.isServer()) {
                Offline.checkMayContact(status.service());
            }
            report(new ConnectionStatus(status.service(), State.CONNECTING, status.detail()));
        }
        try {
            open = endpoint.connect(asking);
        } catch (StokerException failure) {
            // Repeating a refused password could get the account or this computer blocked.
            worthRetrying = failure instanceof UnreachableException;
            report(everConnected && worthRetrying ? State.LOST : State.FAILED, failure);
            throw failure;
        }
        connection.set(open);
        if (closed) {
            close();
            throw new CancellationException();
        }
        everConnected = true;
        report(endpoint.connected(open));
        return open;
    }

    private void report(State state, StokerException failure) {
        report(new ConnectionStatus(status.service(), state, failure.getMessage() + " " + failure.nextStep()));
    }

    private void report(ConnectionStatus next) {
        if (!next.equals(status)) {
            status = next;
            onChange.run();
        }
    }
}
