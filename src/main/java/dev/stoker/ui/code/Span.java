package dev.stoker.ui.code;

/** Characters {@code [start, end)} of a line, and the style class of {@code code.css} that they wear. */
public record Span(int start, int end, String styleClass) {}
