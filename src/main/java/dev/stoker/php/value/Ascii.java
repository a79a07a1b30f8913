package dev.stoker.php.value;

/** PHP's text functions, which unlike Java's leave every letter outside ASCII alone. */
public final class Ascii {
    /** What {@code trim} removes by default. */
    public static final String BLANKS = " \t\n\r\0\013";

    private Ascii() {}

    public static String lower(String text) {
        return shift(text, 'A', 'a');
    }

    public static String upper(String text) {
        return shift(text, 'a', 'A');
    }

    public static String trim(String text, String characters) {
        return trimEnd(trimStart(text, characters), characters);
    }

    public static String trimStart(String text, String characters) {
        int start = 0;
        while (start < text.length() && characters.indexOf(text.charAt(start)) >= 0) {
            start++;
        }
        return text.substring(start);
    }

    public static String trimEnd(String text, String characters) {
        int end = text.length();
        while (end > 0 && characters.indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return text.substring(0, end);
    }

    private static String shift(String text, char from, char to) {
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            if (letters[i] >= from && letters[i] <= from + ('z' - 'a')) {
                letters[i] = (char) (letters[i] - from + to);
            }
        }
        return new String(letters);
    }
}
