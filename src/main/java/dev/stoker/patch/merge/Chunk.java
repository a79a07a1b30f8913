package dev.stoker.patch.merge;

/** A stretch of a merged file. Its texts are whole lines that end in LF, or are empty. */
public sealed interface Chunk {

    record Settled(String text) implements Chunk {}

    /**
     * A place where the project and the framework disagree.
     *
     * @param reason one plain sentence for the user
     */
    record Conflict(String base, String ours, String theirs, String reason) implements Chunk {}
}
