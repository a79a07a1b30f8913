package dev.stoker.cli;

/** The exit statuses that scripts depend on. */
public final class ExitStatus {
    public static final int DONE = 0;
    public static final int NEEDS_ATTENTION = 1;
    public static final int REFUSED = 2;

    private ExitStatus() {}
}
