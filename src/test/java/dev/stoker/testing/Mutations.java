package dev.stoker.testing;

import java.util.Random;

/** Damages text in small ways, for the tests of parsers. */
public final class Mutations {
    private static final String LETTERS = "{}[]\":,\\/@%?&=+-. \n0159aeudmé\u2028\0";

    private Mutations() {}

    public static String of(String text, Random random) {
        StringBuilder changed = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(changed.length() + 1);
            changed.replace(
                    at,
                    at + random.nextInt(3),
                    random.nextBoolean() ? "" : String.valueOf(LETTERS.charAt(random.nextInt(LETTERS.length()))));
        }
        return changed.toString();
    }

    /** A few cuts, repeats and insertions of the given pieces. */
    public static String spliced(String text, Random random, String... pieces) {
        StringBuilder damaged = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            int from = random.nextInt(damaged.length() + 1);
            int to = Math.min(damaged.length(), from + random.nextInt(20));
            switch (random.nextInt(4)) {
                case 0 -> damaged.delete(from, to);
                case 1 -> damaged.insert(random.nextInt(damaged.length() + 1), damaged.substring(from, to));
                case 2 -> damaged.insert(from, (char) random.nextInt(256));
                default -> damaged.insert(from, pieces[random.nextInt(pieces.length)]);
            }
        }
        return damaged.toString();
    }
}
