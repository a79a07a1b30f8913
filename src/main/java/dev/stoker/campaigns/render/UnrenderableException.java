package dev.stoker.campaigns.render;

import dev.stoker.core.StokerException;

/** Part of a mail is PHP code, which Stoker never runs. */
public final class UnrenderableException extends StokerException {
    /** The reason is a sentence without its full stop. */
    public UnrenderableException(String reason) {
        super(
                reason + ", which Stoker does not run.",
                "Leave this campaign to Courier's cron, or design its mail in Stoker.");
    }
}
