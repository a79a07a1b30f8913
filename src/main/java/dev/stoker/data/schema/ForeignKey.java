package dev.stoker.data.schema;

import java.util.List;

/** A declared foreign key. Its target columns are empty where SQLite leaves them to mean the primary key. */
public record ForeignKey(List<String> columns, String target, List<String> targetColumns) {}
