package dev.stoker.events.model;

/** The behaviours that {@code brunoggdev/ci4-events-extended} has had. */
public enum Edition {
    /** The package is not installed. */
    NONE,
    /** 0.1.1: every listener of {@code listen()} has the normal priority. */
    UNORDERED,
    /** 0.1.2: list order is run order. */
    ORDERED,
    /** 0.2.0: {@code event()} catches exceptions, as {@code Config\EventsConfig} says. */
    EVENTS_CONFIG,
    /** The same with {@code Config\EventsExtended}. */
    EVENTS_EXTENDED,
    /** The rewrite around an {@code Events} class with {@code listen}, {@code subscribe} and {@code dispatch}. */
    CLASS_BASED;

    public static final String PACKAGE = "brunoggdev/ci4-events-extended";
    public static final String FRAMEWORK_CLASS = "CodeIgniter\\Events\\Events";
    public static final String PACKAGE_CLASS = "Brunoggdev\\EventsExtended\\Events";

    /** Whether the function {@code listen()} exists. It calls {@code handle} statically. */
    public boolean hasListenFunction() {
        return this != NONE && this != CLASS_BASED;
    }
}
