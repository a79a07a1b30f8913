package dev.stoker.php.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceEditorTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <?php~a();~                            | <?php~~use B\\Two;~a();~
            <?php~use A\\One;~use C\\Three;~       | <?php~use A\\One;~use B\\Two;~use C\\Three;~
            <?php~use B\\{One};~                   | <?php~use B\\{One, Two};~
            <?php~use B\\{~  One, // c~  Zed,~};~  | <?php~use B\\{~  One, // c~  Two,~  Zed,~};~
            <?php~use B\\{~  One,~};~              | <?php~use B\\{~  One,~  Two,~};~
            <?php~use B\\Two;~                     | <?php~use B\\Two;~
            <?php~use C\\Two;~                     | <?php~use C\\Two;~
            <?php~namespace N;~new Two();~         | <?php~namespace N;~new Two();~
            """)
    void addsAnImportInPlaceUnlessTheNameIsTaken(String before, String after) {
        assertThat(edit(before, editor -> editor.addImport("B\\Two"))).isEqualTo(after);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <?php~a();~                 | <?php~a();~~z();~
            <?php~a(); // note          | <?php~a(); // note~~z();
            <?php~a() ?>~               | <?php~a();~~z(); ?>~
            <?php~namespace N {~}~      | <?php~namespace N {~    z();~}~
            <?php~a();~return;~         | <?php~a();~z();~return;~
            """)
    void appendsAStatementWhereItRuns(String before, String after) {
        assertThat(edit(before, editor -> editor.appendStatement("z();"))).isEqualTo(after);
    }

    @Test
    void removesAStatementWithItsBlankLine() {
        String php = "<?php~~// about a~a(); // too~~b();~~c();~";

        assertThat(edit(php, editor -> editor.removeStatement(statement(editor, 1))))
                .isEqualTo("<?php~~// about a~a(); // too~~c();~");
    }

    @Test
    void refusesAnEditThatWouldBreakTheFile() {
        assertThatThrownBy(() -> edit("<?php a();", editor -> editor.appendStatement("b(")))
                .hasMessageContaining("without breaking");
    }

    private static PhpNode statement(SourceEditor editor, int index) {
        return editor.file()
                .source()
                .root()
                .find(node -> node.is("expression_statement"))
                .get(index);
    }

    /** A tilde stands for a line break. */
    private static String edit(String php, UnaryOperator<SourceEditor> edit) {
        PhpFile file = PhpFile.parse(null, "a.php", php.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
        return edit.apply(new SourceEditor(file)).file().content().text().replace('\n', '~');
    }
}
