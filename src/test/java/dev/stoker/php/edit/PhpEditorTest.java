package dev.stoker.php.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.text.UnifiedDiff;
import dev.stoker.php.eval.Evaluator;
import dev.stoker.php.eval.Variables;
import dev.stoker.php.model.ClassFinder;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.value.PhpValue;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PhpEditorTest {
    private static final String GROUPS = """
            <?php
            class Groups
            {
                // Who may do what
                public array $matrix = [
                    // Staff
                    'admin'  => ['users.*', 'beta'], // all but billing
                    'editor' => [
                        'posts.edit', // drafts too
                        Extra::ONE,
                    ],
                    'user'   => []
                ];
            }
            """;

    static PhpEditor editor(String php) {
        return editor(php.getBytes(StandardCharsets.UTF_8));
    }

    static PhpEditor editor(byte[] php) {
        return PhpEditor.of(PhpFile.parse(null, "Groups.php", php), new Evaluator(ClassFinder.NONE, Variables.NONE));
    }

    @Test
    void addsAnEntryInTheMannerOfItsNeighbours() {
        assertThat(changed(editor -> editor.append(path("admin"), PhpValue.of("it's"))))
                .containsExactly(
                        "-'admin'  => ['users.*', 'beta'], // all but billing",
                        "+'admin'  => ['users.*', 'beta', 'it\\'s'], // all but billing");
        assertThat(changed(editor -> editor.append(path("editor"), PhpValue.of("x"))))
                .containsExactly("+'x',");
        assertThat(changed(editor -> editor.set(path("vip"), PhpValue.of(true))))
                .containsExactly("-'user'   => []", "+'user'   => [],", "+'vip'    => true");
    }

    @Test
    void removesAnEntryWithItsOwnCommentOnly() {
        assertThat(changed(editor -> editor.remove(path("admin"))))
                .containsExactly("-'admin'  => ['users.*', 'beta'], // all but billing");
        assertThat(changed(editor -> editor.remove(path("admin", "1"))))
                .contains("+'admin'  => ['users.*'], // all but billing");
        assertThat(changed(editor -> editor.remove(path("nobody")))).isEmpty();
    }

    @Test
    void renamesAKeyAndKeepsTheArrowsAligned() {
        assertThat(changed(editor -> editor.rename(path("user"), "guest")))
                .containsExactly("-'user'   => []", "+'guest'  => []");
        assertThatThrownBy(() -> editor(GROUPS).rename(path("user"), "admin"))
                .hasMessageContaining("already has the key 'admin'");
    }

    @Test
    void aMovedEntryTakesItsCommentsAlong() {
        assertThat(text(editor(GROUPS).move(path("admin"), 2)))
                .contains(
                        "'user'   => [],\n        // Staff\n        'admin'  => ['users.*', 'beta'], // all but billing\n    ];");
    }

    @Test
    void settingAWholeArrayTouchesOnlyWhatDiffers() {
        PhpValue matrix = editor(GROUPS).get(path()).orElseThrow();

        assertThat(changed(editor -> editor.set(path(), matrix))).isEmpty();
        assertThat(changed(editor -> editor.set(path(), matrix.withAt(List.of("editor", "2"), PhpValue.of("new")))))
                .containsExactly("+'new',");
    }

    @Test
    void createsMissingPropertiesAndArrays() {
        assertThat(text(editor("<?php\nclass A\n{\n\tpublic $a;\n}\n")
                        .set(List.of("a"), PhpValue.of(1))
                        .set(List.of("b", "c", "d"), PhpValue.NULL)))
                .isEqualTo(
                        "<?php\nclass A\n{\n\tpublic $a = 1;\n\n\tpublic $b = [\n\t\t'c' => [\n\t\t\t'd' => null,\n\t\t],\n\t];\n}\n");
    }

    @Test
    void aRepeatedKeyGoesAltogether() {
        assertThat(text(editor("<?php class A { public $a = ['k' => 1, 'j' => 2, 'k' => 3]; }")
                        .remove(List.of("a", "k"))))
                .contains("['j' => 2]");
    }

    @Test
    void refusesToReachIntoAComputedArray() {
        PhpEditor editor = editor("<?php class A {\nconst B = [1];\npublic $a = self::B; }");

        assertThatThrownBy(() -> editor.append(List.of("a"), PhpValue.of(2)))
                .hasMessageContaining("Groups.php:3 is not a plain array");
    }

    @Test
    void keepsEncodingLineEndsAndTheMissingFinalNewline() {
        Charset latin = StandardCharsets.ISO_8859_1;
        String before = "<?php\r\n// Größe\r\nclass A {\r\n    public $a = [\r\n        1,\r\n    ];\r\n}";

        byte[] after = editor(before.getBytes(latin))
                .append(List.of("a"), PhpValue.of("é"))
                .file()
                .bytes();

        assertThat(new String(after, latin)).isEqualTo(before.replace("1,\r\n", "1,\r\n        \"\\u{e9}\",\r\n"));
    }

    private static List<String> path(String... keys) {
        return Stream.concat(Stream.of("matrix"), Stream.of(keys)).toList();
    }

    private static String text(PhpEditor editor) {
        return editor.file().content().text();
    }

    private static List<String> changed(UnaryOperator<PhpEditor> edit) {
        return UnifiedDiff.between(GROUPS, text(edit.apply(editor(GROUPS))))
                .format()
                .lines()
                .filter(line -> line.startsWith("+") || line.startsWith("-"))
                .map(line -> line.charAt(0) + line.substring(1).strip())
                .toList();
    }
}
