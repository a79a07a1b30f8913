package dev.stoker.ui.code;

/** A place between two characters. Both numbers start at 0. */
public record Position(int line, int column) {}
