package dev.stoker.traces.flame;

import dev.stoker.traces.profile.Frame;
import java.util.Locale;

/**
 * Finds a text in the names of functions, in any letter case. A text with a slash or a dot is also looked for in
 * their files; any other would find the name of the application's folder in all of them. In double quotes, it must be
 * the whole name.
 */
public final class FrameSearch {
    private final String wanted;
    private final boolean whole;
    private final boolean inFiles;

    public FrameSearch(String text) {
        String typed = fold(text.strip());
        whole = typed.length() > 2 && typed.startsWith("\"") && typed.endsWith("\"");
        wanted = whole ? typed.substring(1, typed.length() - 1) : typed;
        inFiles = typed.contains("/") || typed.contains(".");
    }

    /** The text that finds this function and no other. */
    public static String textFor(Frame frame) {
        return '"' + frame.name().replace('\n', ' ') + '"';
    }

    public boolean matches(Frame frame) {
        String name = fold(frame.name());
        String plain = fold(frame.plainName());
        if (whole) {
            return name.equals(wanted) || plain.equals(wanted);
        }
        return name.contains(wanted)
                || plain.contains(wanted)
                || (inFiles && fold(frame.file()).replace('\\', '/').contains(wanted));
    }

    private static String fold(String text) {
        return text.toLowerCase(Locale.ROOT).replace("->", "::").replace('\n', ' ');
    }
}
