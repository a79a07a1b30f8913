package dev.stoker.ui.patch.conflict;

/** The two releases as the user knows them, such as "4.4.5" and "4.7.2". */
public record Releases(String from, String to) {}
