package dev.stoker.ui.common;

import dev.stoker.core.StokerException;

/** Any failure in the words that the window shows: never a stack trace. */
public record Problem(String cause, String nextStep, boolean unexpected) {

    public static Problem of(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof StokerException known) {
                return new Problem(known.getMessage(), known.nextStep(), false);
            }
        }
        return new Problem(
                "Stoker met an error that it did not expect ("
                        + failure.getClass().getSimpleName() + ").",
                "Try again. If it happens again, the log has the details for a bug report.",
                true);
    }

    /** The cause and the next step on a line each. */
    public String lines() {
        return cause + "\n" + nextStep;
    }

    /** The cause and the next step as one paragraph. */
    public String text() {
        return cause + " " + nextStep;
    }
}
