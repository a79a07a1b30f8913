package dev.stoker.ui.patch.conflict.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.Fault;
import dev.stoker.patch.merge.FileMerge;
import dev.stoker.patch.merge.Sides;
import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.patch.conflict.layout.Alignment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConflictViewModelTest {
    private static final Chunk.Conflict FIRST = new Chunk.Conflict("b\n", "y1\ny2\n", "t\n", "first");
    private static final Chunk.Conflict SECOND = new Chunk.Conflict("c\n", "", "u\n", "second");
    private static final List<Chunk> MERGED =
            List.of(new Chunk.Settled("top\n"), FIRST, new Chunk.Settled("mid\n"), SECOND, new Chunk.Settled("new\n"));
    private static final Sides SIDES =
            new Sides("a.txt", "top\nb\nmid\nc\n", "top\ny1\ny2\nmid\n", "top\nt\nmid\nu\nnew\n");

    private final ConflictViewModel model = open(SIDES, MERGED, MERGED);

    static ConflictViewModel open(Sides sides, List<Chunk> merged, List<Chunk> draft) {
        return new ConflictViewModel(sides, merged, draft, Tasks.sameThread(failure -> {
            throw new AssertionError(failure);
        }));
    }

    static void drop(ConflictViewModel model, Side side, int conflict) {
        model.apply(new Transfer.Whole(new Alignment(side, model.file(side), model.result()).conflict(conflict)));
    }

    private String shown() {
        return String.join("|", model.result().lines()) + " "
                + model.openConflictsProperty().get();
    }

    private void type(int line, int column, int toLine, int toColumn, String text) {
        model.type(new Position(line, column), new Position(toLine, toColumn), text);
    }

    @ParameterizedTest
    @CsvSource({"YOURS,y1|y2|", "THEIRS,t|", "BOTH,y1|y2|t|", "ORIGINAL,b|", "NEITHER,''"})
    void aChoiceFillsTheCurrentConflict(Choice choice, String lines) {
        model.choose(choice);
        assertThat(shown()).isEqualTo("top|" + lines + "mid||new 1");
        assertThat(model.result().choiceAt(0)).contains(choice);
    }

    @Test
    void droppingBothKeepsBothInThatOrderAndOnlyOnce() {
        drop(model, Side.THEIRS, 0);
        drop(model, Side.YOURS, 0);
        drop(model, Side.THEIRS, 0);
        assertThat(shown()).isEqualTo("top|t|y1|y2|mid||new 1");
    }

    @Test
    void linesAcrossConflictsAnswerEachWithItsOwnInOneStep() {
        model.apply(new Transfer.IntoEach(Side.THEIRS, new LineRange(1, 4)));
        assertThat(shown()).isEqualTo("top|t|mid|u|new 0");
        model.apply(new Transfer.IntoEach(Side.THEIRS, new LineRange(0, 5)));
        assertThat(shown()).isEqualTo("top|t|mid|u|new 0");
        model.undo();
        assertThat(shown()).isEqualTo("top||mid||new 2");
    }

    @Test
    void linesAcrossConflictsMayCoverPartOfOneAndNothingOfAnother() {
        model.apply(new Transfer.IntoEach(Side.YOURS, new LineRange(2, 4)));
        assertThat(shown()).isEqualTo("top|y2|mid|new 0");
    }

    @Test
    void bothASecondTimeSwapsTheOrder() {
        model.choose(Choice.BOTH);
        model.choose(Choice.BOTH);
        assertThat(model.result().choiceAt(0)).contains(Choice.BOTH_THEIRS_FIRST);
    }

    @Test
    void takingEverySideOutReopensTheConflict() {
        model.choose(Choice.BOTH);
        model.remove(0, Side.YOURS);
        assertThat(shown()).isEqualTo("top|t|mid||new 1");
        model.remove(0, Side.THEIRS);
        assertThat(model.chunks()).isEqualTo(MERGED);
    }

    @Test
    void typingOrPastingInTheSlotDecidesIt() {
        type(1, 0, 1, 0, "x");
        type(3, 0, 3, 0, "p\nq\n");
        assertThat(shown()).isEqualTo("top|x|mid|p|q|new 0");
        assertThat(model.result().places()).map(Place::lines).containsExactly(new LineRange(1, 2), new LineRange(3, 5));
    }

    @Test
    void backspaceAndDeleteBesideASlotLeaveItOpen() {
        type(0, 3, 1, 0, "");
        type(1, 0, 2, 0, "");
        assertThat(model.canUndo()).isFalse();
        type(0, 3, 0, 3, "\n");
        type(1, 0, 2, 0, "");
        assertThat(model.chunks()).isEqualTo(MERGED);
    }

    @Test
    void replacingEverythingDecidesEveryConflict() {
        type(0, 0, 4, 3, "");
        assertThat(model.text()).isEmpty();
        type(0, 0, 0, 0, "a");
        assertThat(shown()).isEqualTo("a 0");
    }

    @Test
    void undoTakesBackARunOfTypingThenTheDrop() {
        drop(model, Side.THEIRS, 0);
        type(1, 1, 1, 1, "a");
        type(1, 2, 1, 2, "b");
        model.undo();
        assertThat(shown()).isEqualTo("top|t|mid||new 1");
        model.undo();
        assertThat(model.chunks()).isEqualTo(MERGED);
        model.redo();
        model.redo();
        assertThat(shown()).isEqualTo("top|tab|mid||new 1");
        assertThat(model.caret()).isEqualTo(new Position(1, 3));
    }

    @Test
    void aWholeSideAlsoDropsWhatWasMergedIn() {
        model.takeWholeFile(Side.YOURS);
        assertThat(model.text()).isEqualTo(SIDES.ours());
        assertThat(model.result().choiceAt(0)).contains(Choice.YOURS);
        model.takeWholeFile(Side.THEIRS);
        assertThat(model.text()).isEqualTo(SIDES.theirs());
    }

    @Test
    void aDraftKeepsHandEditsAndDecidedConflictsCanStillBeChanged() {
        List<List<Chunk>> drafts = new ArrayList<>();
        model.setOnChange(drafts::add);
        model.choose(Choice.THEIRS);
        type(0, 0, 0, 0, "// mine\n");
        ConflictViewModel resumed = open(SIDES, MERGED, drafts.get(1));
        assertThat(resumed.currentProperty().get()).isEqualTo(1);
        resumed.select(0);
        resumed.choose(Choice.YOURS);
        assertThat(resumed.text()).isEqualTo("// mine\ntop\ny1\ny2\nmid\nnew\n");
    }

    @Test
    void aDraftOfAnotherMergeIsShownAsItIs() {
        Chunk.Conflict foreign = new Chunk.Conflict("", "p\n", "q\n", "foreign");
        ConflictViewModel resumed = open(SIDES, MERGED, List.of(new Chunk.Settled("other\n"), foreign));
        assertThat(resumed.result().lines()).containsExactly("other", "");
        assertThat(resumed.result().places()).map(Place::conflict).containsExactly(foreign);
    }

    @Test
    void aConflictIsFoundWhereTheSideHasItEvenOutOfOrderOrReindented() {
        Sides sides = new Sides("a.txt", "", "\tx => 1\na\nb\nc\n", "a\nb\nc\nx => 2,\n");
        List<Chunk> merged =
                List.of(new Chunk.Settled("a\nb\nc\n"), new Chunk.Conflict("", "x => 1,\n", "x => 2,\n", ""));
        SideFile yours = open(sides, merged, merged).file(Side.YOURS);
        assertThat(yours.conflicts()).containsExactly(new LineRange(0, 1));
        assertThat(yours.anchors()).containsExactly(new LineRange(4, 4));
    }

    @Test
    void aFaultFoundWhileWaitingStopsMarkResolvedUntilItIsAskedForAgain() {
        Deque<Runnable> checks = new ArrayDeque<>();
        Sides sides = new Sides("a.php", "<?php\n$a = 0;\n", "<?php\n$a = 1;\n", "<?php\n$a = 2;\n");
        List<Chunk> merged = FileMerge.byLines(sides).chunks();
        ConflictViewModel php =
                new ConflictViewModel(sides, merged, merged, new Tasks(checks::add, Runnable::run, failure -> {}));
        List<String> resolved = new ArrayList<>();
        php.markResolved(resolved::add);
        php.choose(Choice.YOURS);
        php.type(new Position(1, 5), new Position(1, 6), "");
        php.markResolved(resolved::add);
        while (!checks.isEmpty()) {
            checks.pop().run();
        }
        assertThat(resolved).isEmpty();
        assertThat(php.faultsProperty().get()).map(Fault::line).containsExactly(2);
        php.markResolved(resolved::add);
        assertThat(resolved).containsExactly("<?php\n$a = ;\n");
    }
}
