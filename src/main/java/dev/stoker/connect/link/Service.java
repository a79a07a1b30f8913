package dev.stoker.connect.link;

/** A connection that a session owns: it has a light in the status bar, and is checked and closed with the session. */
public interface Service {
    ConnectionStatus status();

    /** Brings the status up to date, and reconnects if the server is back. Never asks the user, and never throws. */
    void check();

    void close();
}
