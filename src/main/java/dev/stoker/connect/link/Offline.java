package dev.stoker.connect.link;

import java.util.function.Supplier;

/** Runs work that the user did not ask for, so that merely opening a project contacts no server that its files name. */
public final class Offline {
    private static final ThreadLocal<Boolean> ON = ThreadLocal.withInitial(() -> false);

    private Offline() {}

    /** The work would have had to contact a server. */
    public static final class NotConnectedException extends RuntimeException {
        private static final long serialVersionUID = 1;

        private NotConnectedException(String service) {
            super("Stoker has not connected to " + service + ".");
        }
    }

    /** Files and connections that are open already can be used; anything else throws {@link NotConnectedException}. */
    public static <T> T run(Supplier<T> work) {
        ON.set(true);
        try {
            return work.get();
        } finally {
            ON.remove();
        }
    }

    static void checkMayContact(String service) {
        if (ON.get()) {
            throw new NotConnectedException(service);
        }
    }
}
