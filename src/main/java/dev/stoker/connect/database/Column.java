package dev.stoker.connect.database;

/** The type is the database's own name for it, such as {@code VARCHAR} */
public record Column(String name, String type, boolean nullable) {}
