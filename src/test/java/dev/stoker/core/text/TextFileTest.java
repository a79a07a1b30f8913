package dev.stoker.core.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

class TextFileTest {
    @Property(seed = "1", tries = 500)
    void anyBytesComeBackUnchanged(@ForAll byte[] bytes) {
        TextFile file = TextFile.decode(bytes);

        assertThat(file.withText(file.text())).isEqualTo(bytes);
    }

    @Property(seed = "1", tries = 500)
    void anyLineEndsComeBackUnchanged(@ForAll @Chars({'a', 'b', '\r', '\n'}) String text) {
        TextFile file = TextFile.decode(text.getBytes(UTF_8));

        assertThat(new String(file.withText(file.text()), UTF_8)).isEqualTo(text);
    }

    @Test
    void anEditKeepsTheEndOfEachLineInAMixedFile() {
        TextFile file = TextFile.decode("a\r\nb\nc\r\n".getBytes(UTF_8));

        assertThat(file.withText("a\nb\nnew\nc\n")).asString(UTF_8).isEqualTo("a\r\nb\nnew\r\nc\r\n");
    }

    @Test
    void readsAndWritesWindows1252() {
        TextFile file = TextFile.decode("Größe \u0080".getBytes(ISO_8859_1));

        assertThat(file.text()).isEqualTo("Größe €");
        assertThat(file.withText("Maße €")).isEqualTo("Maße \u0080".getBytes(ISO_8859_1));
    }

    @Test
    void markedUtf16IsTextAndOtherNulsAreBinary() {
        TextFile marked = TextFile.decode("\uFEFFa\r\n".getBytes(UTF_16LE));

        assertThat(marked.isBinary()).isFalse();
        assertThat(marked.text()).isEqualTo("a\n");
        assertThat(TextFile.decode(new byte[] {0, 0, 1, 0}).isBinary()).isTrue();
    }
}
