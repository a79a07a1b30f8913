package dev.stoker.core.text;

/** Items {@code [oldStart, oldEnd)} of one list became items {@code [newStart, newEnd)} of another. */
public record Change(int oldStart, int oldEnd, int newStart, int newEnd) {}
