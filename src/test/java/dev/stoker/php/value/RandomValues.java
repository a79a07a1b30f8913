package dev.stoker.php.value;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/** Awkward PHP values for seeded tests. */
public final class RandomValues {
    private static final List<String> PIECES = List.of(
            "a", "b", "7", "'", "\"", "\\", "$x", "{$y}", "\n", "\r", "\0", " ", "é", "😀", "?>", "*/", "//", ",",
            "=>");

    private RandomValues() {}

    public static String text(Random random) {
        return random.ints(random.nextInt(5), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    }

    public static PhpValue value(Random random, int depth) {
        return switch (random.nextInt(depth > 0 ? 9 : 6)) {
            case 0 -> PhpValue.NULL;
            case 1 -> PhpValue.of(random.nextBoolean());
            case 2 -> PhpValue.of(random.nextLong() >> random.nextInt(64));
            case 3 -> PhpValue.of(random.nextInt(2000) * Math.pow(10, random.nextInt(50) - 25));
            case 4, 5 -> PhpValue.of(text(random));
            default -> array(random, depth);
        };
    }

    public static PhpArray array(Random random, int depth) {
        boolean list = random.nextBoolean();
        PhpArray array = PhpArray.EMPTY;
        for (int i = random.nextInt(5); i > 0; i--) {
            String key = list ? array.nextKey() : random.nextBoolean() ? text(random) : "k" + random.nextInt(4);
            array = array.with(key, value(random, depth - 1));
        }
        return array;
    }

    /** The text with a few characters dropped, repeated or replaced. */
    public static String mutate(String text, Random random) {
        StringBuilder changed = new StringBuilder(text);
        for (int i = random.nextInt(3); i >= 0 && !changed.isEmpty(); i--) {
            int at = random.nextInt(changed.length());
            int from = random.nextInt(text.length());
            String piece = switch (random.nextInt(3)) {
                case 0 -> "";
                case 1 -> text.substring(from, Math.min(text.length(), from + random.nextInt(12)));
                default -> PIECES.get(random.nextInt(PIECES.size()));
            };
            changed.replace(at, at + random.nextInt(4), piece);
        }
        return changed.toString();
    }
}
