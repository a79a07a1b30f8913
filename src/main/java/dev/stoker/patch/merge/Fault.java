package dev.stoker.patch.merge;

/**
 * Something wrong with a result that was not wrong with its inputs.
 *
 * @param line from 1
 */
public record Fault(int line, String message) {}
