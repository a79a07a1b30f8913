package dev.stoker.patch.merge.lines;

/**
 * A stretch of three lists that line up: the same in all three, or changed on at least one side.
 *
 * @param changed false when all three agree here
 */
public record Region(Range base, Range ours, Range theirs, boolean changed) {}
