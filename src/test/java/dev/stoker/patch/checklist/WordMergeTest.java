package dev.stoker.patch.checklist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WordMergeTest {
    @Test
    void refusesWhereBothChangedTheSameWord() {
        assertThat(WordMerge.apply("a = 'x';\n", "a = 'y';\n", "a = 'z';\n")).isEmpty();
        assertThat(WordMerge.apply("a = 'x';\n", "a = 'y';\n", "b = 'y';\n")).contains("b = 'y';\n");
    }

    @Test
    void changesOfDifferentWordsBothSurvive() {
        Random random = new Random(12);
        for (int round = 0; round < 500; round++) {
            StringBuilder[] texts = Stream.generate(StringBuilder::new).limit(4).toArray(StringBuilder[]::new);
            for (int word = 0; word < 40; word++) {
                // Every other word stays, so that the two sides never touch.
                int changedBy = word % 2 == 0 ? 0 : random.nextInt(6);
                String changed = random.nextBoolean() ? "new" + word : "f" + word + "(w" + word + ")";
                String gap = random.nextInt(5) == 0 ? "\n" : " ";
                for (int text = 0; text < 4; text++) {
                    boolean has = (changedBy == 1 || changedBy == 2) && (text == changedBy || text == 3);
                    texts[text].append(has ? changed : "w" + word).append(gap);
                }
            }

            assertThat(WordMerge.apply(texts[0].toString(), texts[1].toString(), texts[2].toString()))
                    .contains(texts[3].toString());
        }
    }
}
