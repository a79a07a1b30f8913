package dev.stoker.patch.merge.lines;

import dev.stoker.core.text.Lines;

/** A quick look at PHP that tells, without parsing it, which files need parsing. */
public final class CodeLines {
    private CodeLines() {}

    /** Whether the two texts differ at most in lines that are plainly comments. */
    public static boolean areSame(String first, String second) {
        return of(first).equals(of(second));
    }

    /** The text without its blank lines and the comments that have lines to themselves. */
    public static String of(String text) {
        StringBuilder code = new StringBuilder();
        boolean inBlock = false;
        for (String line : Lines.split(text)) {
            String content = line.strip();
            boolean comment = inBlock || content.startsWith("/*");
            int closing = comment ? content.indexOf("*/") : -1;
            inBlock = comment && closing < 0;
            boolean codeFollows = closing >= 0 && closing + 2 < content.length();
            if (codeFollows || !(comment || content.isEmpty() || content.startsWith("//"))) {
                code.append(line);
            }
        }
        return code.toString();
    }
}
