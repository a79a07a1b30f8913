package dev.stoker.core;

/** Something was changed by someone else between being read and being saved, so nothing was written. */
public final class ChangedSinceReadException extends StokerException {
    public ChangedSinceReadException(String what) {
        super(what + " changed after Stoker read it, so nothing was saved.", "Reload it and make your change again.");
    }
}
