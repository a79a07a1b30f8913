package dev.stoker.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredFileTest {
    @TempDir
    Path folder;

    public record Shelf(String name, long size, boolean open, List<Finding> findings, Map<String, Finding> byName) {}

    private StoredFile<Shelf> stored(int version) {
        return new StoredFile<>(folder.resolve("deep/shelf.json"), Shelf.class, version);
    }

    private static Shelf shelf() {
        Finding finding = new Finding(Finding.Severity.NOTE, "a.b", "Größe", "None", null);
        return new Shelf("top", 248480010225057793L, true, List.of(finding), Map.of("one", finding));
    }

    @Test
    void nestedRecordsComeBack() {
        assertThat(stored(1).read()).isEmpty();

        stored(1).write(shelf());

        assertThat(stored(1).read()).contains(shelf());
    }

    @Test
    void aNewerFormatIsRefused() {
        stored(2).write(shelf());

        assertThatThrownBy(stored(1)::read).isInstanceOf(StokerException.class).hasMessageContaining("newer Stoker");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                "[]",
                "{\"version\":1",
                "{\"version\":1}",
                "{\"version\":1,\"data\":{\"findings\":3}}"
            })
    void aDamagedFileIsNamed(String content) throws IOException {
        stored(1).write(shelf());
        Files.writeString(stored(1).path(), content);

        assertThatThrownBy(stored(1)::read).isInstanceOf(StokerException.class).hasMessageContaining("shelf.json");
    }
}
