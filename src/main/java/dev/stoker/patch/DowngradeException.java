package dev.stoker.patch;

import dev.stoker.core.StokerException;
import dev.stoker.patch.releases.Release;

/** The target is older than the project's files, and the request did not allow that. */
public final class DowngradeException extends StokerException {
    DowngradeException(Release from, Release to) {
        super(
                "Going from " + from.name() + " to " + to.name() + " is a downgrade.",
                "Choose a newer version, or allow the downgrade (--downgrade).");
    }
}
