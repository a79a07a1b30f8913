package dev.stoker.connect.link;

/**
 * How one of an environment's connections is doing.
 *
 * @param service a short name, such as {@code PostgreSQL}
 * @param detail where it is connected to, or what went wrong and what to do
 */
public record ConnectionStatus(String service, State state, String detail) {
    public enum State {
        /** Nothing has needed it yet. */
        IDLE,
        CONNECTING,
        CONNECTED,
        /** It worked before, and Stoker keeps trying. */
        LOST,
        FAILED
    }

    public boolean isDown() {
        return state == State.LOST || state == State.FAILED;
    }
}
