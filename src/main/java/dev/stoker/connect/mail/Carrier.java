package dev.stoker.connect.mail;

/** One connection that takes letters, used by one thread at a time. */
public interface Carrier extends AutoCloseable {
    Receipt deliver(Letter letter);

    /** False once the connection has broken. */
    default boolean isOpen() {
        return true;
    }

    @Override
    default void close() {}
}
