package dev.stoker.patch.run.state;

/** How far a patch has come. */
public enum Phase {
    /** Stoker stopped in the middle of a step. The patch can be resumed or aborted. */
    INTERRUPTED,
    /** A cherry-pick is in progress on tatter/patches, with or without open conflicts. */
    RESOLVING,
    /** It is committed on tatter/patches, and not yet merged into the user's branch. */
    COMMITTED,
    /** It was aborted with git, which leaves the user on tatter/patches. Aborting tidies up. */
    ABANDONED
}
