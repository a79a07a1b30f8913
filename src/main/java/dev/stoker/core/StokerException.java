package dev.stoker.core;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A refusal or failure worded for the user: the message names the cause, {@link #nextStep()} the cure. */
public class StokerException extends RuntimeException {
    private final String nextStep;

    public StokerException(String problem, String nextStep) {
        this(problem, nextStep, null);
    }

    public StokerException(String problem, String nextStep, @Nullable Throwable cause) {
        super(problem, cause);
        this.nextStep = nextStep;
    }

    /** The attempt completes "Could not …", for example "read composer.lock". */
    public static StokerException couldNot(String attempt, IOException cause) {
        return new StokerException(
                "Could not " + attempt + ": " + describe(cause),
                "Check the path, its permissions and the free disk space, then try again.",
                cause);
    }

    private static String describe(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied for " + cause.getMessage();
        }
        if (cause instanceof NoSuchFileException) {
            return cause.getMessage() + " does not exist";
        }
        if (cause instanceof FileAlreadyExistsException) {
            return cause.getMessage() + " is in the way";
        }
        return Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNullElse(super.getMessage(), "");
    }

    public String nextStep() {
        return nextStep;
    }
}
