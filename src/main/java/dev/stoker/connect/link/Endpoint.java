package dev.stoker.connect.link;

/** How to make, test and end one kind of connection, for a {@link Link} to keep alive. */
public interface Endpoint<C> {
    /** What the light says before there is a connection. */
    ConnectionStatus idle();

    /** Throws {@link UnreachableException} for what may pass by itself, and any other StokerException for what will not. */
    C connect(Prompts prompts);

    /** False for a file on this computer. */
    default boolean isServer() {
        return true;
    }

    ConnectionStatus connected(C connection);

    boolean answers(C connection);

    void close(C connection);
}
