package dev.stoker.php.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpSerializer;
import dev.stoker.php.value.PhpValue;
import dev.stoker.php.value.RandomValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class RandomEditsTest {
    private static final List<String> GAPS =
            List.of("", " ", "\n    ", "\n    ", " // note\n    ", " /* ] , */ ", "\n\n  # x\n\t");
    private static final List<String> PROPERTY = List.of("a");

    @Test
    void anyArrayInAnyLayoutBecomesAnyOther() {
        Random random = new Random(11);
        for (int round = 0; round < 600; round++) {
            String head = "<?php\nclass A {\n    public $z = 1; // kept\n    public $a = ";
            String tail = ";\n    // kept too\n}";
            PhpArray before = RandomValues.array(random, 2);
            PhpValue after = random.nextBoolean() ? RandomValues.array(random, 2) : shuffled(before, random);
            String php = head + scrawl(before, random) + tail;

            PhpEditor edited = PhpEditorTest.editor(php).set(PROPERTY, after);

            assertThat(edited.get(PROPERTY).map(PhpSerializer::serialize))
                    .as(php)
                    .contains(PhpSerializer.serialize(after));
            assertThat(edited.file().content().text()).startsWith(head).endsWith(tail);
        }
    }

    private static PhpArray shuffled(PhpArray array, Random random) {
        List<String> keys = new ArrayList<>(array.entries().keySet());
        Collections.shuffle(keys, random);
        PhpArray result = PhpArray.EMPTY;
        for (String key : keys.subList(Math.min(keys.size(), random.nextInt(2)), keys.size())) {
            PhpValue item = array.get(key).orElseThrow();
            result = result.with(
                    array.isList() ? result.nextKey() : key,
                    item instanceof PhpArray inner ? shuffled(inner, random) : item);
        }
        return result;
    }

    private static String scrawl(PhpValue value, Random random) {
        if (!(value instanceof PhpArray array)) {
            return PhpLiterals.write(value);
        }
        Supplier<String> gap = () -> GAPS.get(random.nextInt(GAPS.size()));
        String entries = array.entries().entrySet().stream()
                .map(entry -> gap.get()
                        + (array.isList() ? "" : PhpLiterals.text(entry.getKey()) + " => ")
                        + scrawl(entry.getValue(), random)
                        + (random.nextInt(5) == 0 ? gap.get() : ""))
                .collect(Collectors.joining(","));
        String body = entries + (!entries.isEmpty() && random.nextBoolean() ? "," : "") + gap.get();
        return random.nextInt(4) == 0 ? "array(" + body + ")" : "[" + body + "]";
    }
}
