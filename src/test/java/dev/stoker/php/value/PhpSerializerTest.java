package dev.stoker.php.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.StokerException;
import dev.stoker.php.edit.PhpLiterals;
import dev.stoker.testing.RealPhp;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PhpSerializerTest {
    private final Random random = new Random(7);
    private final List<PhpValue> values =
            Stream.generate(() -> RandomValues.value(random, 3)).limit(500).toList();

    @Test
    void countsBytesAndWritesIntegerKeysAsIntegers() {
        assertThat(PhpSerializer.serialize(PhpValue.of(Map.of("5", List.of("é", 1.5, true)))))
                .isEqualTo("a:1:{i:5;a:3:{i:0;s:2:\"é\";i:1;d:1.5;i:2;b:1;}}");
    }

    @Test
    void keepsAnObjectAsItWasStored() {
        String stored = "a:1:{i:0;O:8:\"stdClass\":1:{s:1:\"a\";i:1;}}";

        assertThat(PhpSerializer.serialize(PhpSerializer.unserialize(stored, "The row")))
                .isEqualTo(stored);
    }

    @Test
    void namesTheSourceOfAWrongLength() {
        assertThatThrownBy(() -> PhpSerializer.unserialize("s:1:\"é\";", "The row"))
                .hasMessageStartingWith("The row is not valid");
    }

    @Test
    void readsBackWhatItWrote() {
        values.forEach(value -> assertThat(PhpSerializer.unserialize(PhpSerializer.serialize(value), "It"))
                .isEqualTo(value));
    }

    @Test
    void phpSerialisesEachLiteralToTheSameBytes(@TempDir Path temp) {
        String script = values.stream()
                .map(value -> "echo base64_encode(serialize(" + PhpLiterals.write(value) + ")), \"\\n\";\n")
                .collect(Collectors.joining("", "<?php\n", ""));

        assertThat(RealPhp.run(temp, script)
                        .lines()
                        .map(line -> new String(Base64.getDecoder().decode(line), StandardCharsets.UTF_8)))
                .containsExactlyElementsOf(
                        values.stream().map(PhpSerializer::serialize).toList());
    }

    @Test
    void damagedTextGivesAValueOrAClearRefusal() {
        for (PhpValue value : values) {
            String damaged = RandomValues.mutate(PhpSerializer.serialize(value), random);
            try {
                assertThat(PhpSerializer.unserialize(damaged, "It").firstUnknown())
                        .isEmpty();
            } catch (StokerException refusal) {
                assertThat(refusal).hasMessageContaining("at byte");
            }
        }
    }
}
