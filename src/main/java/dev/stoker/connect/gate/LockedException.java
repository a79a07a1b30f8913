package dev.stoker.connect.gate;

import dev.stoker.core.StokerException;

/** A write was refused because its environment is production and has not been unlocked. */
public final class LockedException extends StokerException {
    public LockedException(String environment) {
        super(
                "The environment \"" + environment + "\" is production and is read-only, so nothing was written.",
                "Unlock it in the red banner, or pass --yes to the command.");
    }
}
