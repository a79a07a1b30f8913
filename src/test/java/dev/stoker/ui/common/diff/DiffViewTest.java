package dev.stoker.ui.common.diff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.text.UnifiedDiff;
import dev.stoker.testing.WindowTest;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class DiffViewTest extends WindowTest {
    private static final String BEFORE =
            "<?php\n/*\n" + " * a note\n".repeat(10) + " */\n$size = 10;\n$name = 'shop';\n";
    private static final String AFTER = BEFORE.replace("10;", "20;");

    @Test
    void marksTheChangedWordAndCountsWhatItLeavesOut() {
        DiffView view = show(DiffView::new);
        interact(() -> view.show(ColouredDiff.between("app/Size.php", BEFORE, AFTER)));

        waitForText("10 unchanged lines");
        screenshot("diff");
        assertThat(lookup(".changed-word").queryAllAs(javafx.scene.text.Text.class))
                .extracting(javafx.scene.text.Text::getText)
                .containsOnly("10", "20");
        assertThat(lookup(" * a note").query().getStyleClass()).contains("code-comment");
    }

    @Test
    void copiesTheSelectedLine() {
        DiffView view = show(DiffView::new);
        interact(() -> view.show(UnifiedDiff.between(BEFORE, AFTER)));

        click("20");
        push(KeyCode.CONTROL, KeyCode.C);

        assertThat(onFx(() -> Clipboard.getSystemClipboard().getString())).isEqualTo("$size = 20;\n");
    }

    @Test
    void cutsAVeryLongLineAndSaysSo() {
        DiffView view = show(DiffView::new);
        interact(() -> view.show(ColouredDiff.between("app.js", "", "x".repeat(51_000))));

        waitForText("50,000 more characters");
    }
}
