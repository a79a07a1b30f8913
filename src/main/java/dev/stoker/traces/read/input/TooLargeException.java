package dev.stoker.traces.read.input;

import dev.stoker.core.StokerException;
import dev.stoker.traces.profile.Unit;

/** An input passes one of the size limits. */
public final class TooLargeException extends StokerException {
    public TooLargeException(String what, long limitBytes) {
        this(what + " is larger than the limit of " + Unit.BYTES.format(limitBytes) + " when unpacked.");
    }

    public TooLargeException(String problem) {
        super(problem, "Record a shorter run, or use a sampling profiler such as Excimer.");
    }
}
