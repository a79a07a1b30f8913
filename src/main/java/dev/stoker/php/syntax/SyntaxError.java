package dev.stoker.php.syntax;

/** Lines count from 1. */
public record SyntaxError(int line, int start, int end, String message) {}
