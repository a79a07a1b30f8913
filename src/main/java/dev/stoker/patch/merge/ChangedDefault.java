package dev.stoker.patch.merge;

/** A setting that the project never touched and whose stock value changed. Values are PHP source text. */
public record ChangedDefault(String path, String setting, String oldValue, String newValue) {}
