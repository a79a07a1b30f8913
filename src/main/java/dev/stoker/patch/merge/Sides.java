package dev.stoker.patch.merge;

/**
 * One text file three times, with LF line ends and its last line ended. A side that lacks the file is empty.
 *
 * @param path relative to the project, with forward slashes
 * @param base the release that the project's file came from
 * @param ours the project's
 * @param theirs the release to upgrade to
 */
public record Sides(String path, String base, String ours, String theirs) {}
