package dev.stoker.patch.fixes;

/** How sure Stoker is that a place needs the user. The gravest comes first. */
public enum Risk {
    /** The code fails on the new release. */
    BREAKS,
    /** It may behave differently, and only a person can tell whether that matters. */
    CHECK
}
