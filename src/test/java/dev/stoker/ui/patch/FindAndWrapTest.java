package dev.stoker.ui.patch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.pane.CodePane;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class FindAndWrapTest extends PatchWindow {
    private static final String LONG = "abcdefghij".repeat(10);

    /** A conflict between the same lines before and after it. */
    private void openConflict(String before, String mine, String after) {
        framework.file(NOTES, before + "was\n" + after).release("4.1.1");
        project.file(NOTES, before + mine + "\n" + after).commit("Customise");
        framework.file(NOTES, before + "theirs\n" + after).release("4.2.0");
        openStartedFrom("4.1.1");
        waitFor("Conflict 1 of 1");
    }

    @Test
    void searchOpensFoldsGoesRoundAndFollowsTheFocus() {
        openConflict(
                IntStream.range(0, 60)
                        .mapToObj(line -> line % 50 == 5 ? "a Needle\n" : "line " + line + "\n")
                        .collect(Collectors.joining()),
                "my needle",
                "");
        CodePane result = pane("result");
        assertThat(onFx(() -> result.rows().isFold(result.rows().rowOf(5)))).isTrue();

        push(KeyCode.CONTROL, KeyCode.F).write("needle");
        waitFor("1 of 2");
        assertThat(onFx(result::caret)).isEqualTo(new Position(5, 8));
        assertThat(onFx(() -> result.yOf(5))).isBetween(0.0, result.getHeight());
        push(KeyCode.SHIFT, KeyCode.ENTER);
        waitFor("2 of 2");
        assertThat(onFx(result::caret)).isEqualTo(new Position(55, 8));
        push(KeyCode.ALT, KeyCode.Z);
        waitFor("2 of 2");
        waitFor("#result-pane .match:current");

        clickOn(at("yours", 57));
        waitFor("3 matches");
        push(KeyCode.F3);
        waitFor("3 of 3");
        push(KeyCode.CONTROL, KeyCode.F).write("nowhere");
        waitFor("No match");
        push(KeyCode.ESCAPE);
        assertThat(lookup(".find-bar").query().isVisible()).isFalse();
        assertThat(result()).doesNotContain("nowhere");
    }

    @Test
    void aConflictFarDownStaysLinedUpWhenWrappingIsSwitchedOn() {
        openConflict((LONG + "\n").repeat(30), "mine", (LONG + "\n").repeat(30));
        CodePane yours = pane("yours");
        CodePane result = pane("result");

        push(KeyCode.ALT, KeyCode.F).push(KeyCode.ALT, KeyCode.Z);

        assertThat(onFx(() -> result.yOf(30)))
                .isBetween(0.0, result.getHeight() / 2)
                .isEqualTo(onFx(() -> yours.yOf(30)));
    }

    @Test
    void wrappedPanesStayLinedUpAndEditsCrossTheBreaks() {
        openConflict(LONG + "\n", "my " + LONG, "end\n");
        CodePane yours = pane("yours");
        CodePane result = pane("result");
        CodePane theirs = pane("theirs");

        push(KeyCode.ALT, KeyCode.Z);
        int width = onFx(() -> result.rows().width());
        double rowsOfLong = Math.ceil(100.0 / width);
        assertThat(rowsOfLong).isGreaterThan(1);
        assertThat(onFx(() -> yours.yOf(1)))
                .isEqualTo(rowsOfLong * CodePane.ROW_HEIGHT)
                .isEqualTo(onFx(() -> result.yOf(1)))
                .isEqualTo(onFx(() -> theirs.yOf(1)));
        assertThat(lookup("#yours-bands .band").query().getLayoutBounds().getMaxY())
                .isBetween(onFx(() -> yours.yOf(2)) - 2, onFx(() -> yours.yOf(2)) + 2);
        screenshot("conflict-wrapped");

        interact(() -> result.moveCaret(new Position(0, width)));
        push(KeyCode.BACK_SPACE).write("!?");
        assertThat(result()).isEqualTo(LONG.substring(0, width - 1) + "!?" + LONG.substring(width) + "||end");
        drag(at("yours", 1)).moveBy(20, 0).dropTo(at("result", 1));
        assertThat(result()).endsWith("|my " + LONG + "|end");
    }
}
