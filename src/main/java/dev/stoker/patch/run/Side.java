package dev.stoker.patch.run;

/** Whose version of a file. */
public enum Side {
    OURS,
    THEIRS
}
