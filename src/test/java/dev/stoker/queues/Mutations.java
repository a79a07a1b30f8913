package dev.stoker.queues;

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
}
