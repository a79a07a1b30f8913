package dev.stoker.ui.patch.conflict;

import dev.stoker.ui.code.CodeText;
import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.StyledLine;
import dev.stoker.ui.code.pane.CodePane;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.patch.conflict.model.ConflictViewModel;
import dev.stoker.ui.patch.conflict.model.Side;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Rectangle;
import org.kordamp.ikonli.feather.Feather;

/** The current conflict's two sides, one above the other at full width, when the panes are too narrow for them. */
final class CloseUp extends VBox {
    private static final int MOST_LINES = 3;
    /** A short window has no room to spare. */
    private static final double LEAST_VIEW_HEIGHT = 480;

    private static final List<Side> SIDES = List.of(Side.YOURS, Side.THEIRS);

    private final ConflictViewModel model;
    private final Panes panes;
    private final Region view;
    private int shownConflict = -1;

    CloseUp(ConflictViewModel model, Panes panes, Region view) {
        this.model = model;
        this.panes = panes;
        this.view = view;
        setId("close-up");
        getStylesheets().add(CodeText.STYLESHEET);
        Nodes.show(this, false);
        // What is shown or hidden in the middle of a layout pass would be placed only in the next.
        view.layoutBoundsProperty().subscribe(() -> Platform.runLater(this::update));
    }

    void update() {
        int conflict = model.currentProperty().get();
        boolean wanted = !model.result().places().isEmpty()
                && view.getHeight() >= LEAST_VIEW_HEIGHT
                && !panes.shownSides().contains(Side.ORIGINAL)
                && SIDES.stream().anyMatch(side -> isCutOff(side, conflict));
        Nodes.show(this, wanted);
        if (wanted && conflict != shownConflict) {
            shownConflict = conflict;
            getChildren()
                    .setAll(SIDES.stream().map(side -> block(side, conflict)).toList());
        }
    }

    private boolean isCutOff(Side side, int conflict) {
        CodePane pane = panes.of(side);
        return excerpt(side, conflict).stream()
                .anyMatch(line -> pane.xOf(new Position(line, Integer.MAX_VALUE)) > pane.textViewWidth());
    }

    /** The numbers of a few lines. A long conflict is known best by its code, and by the lines with differing words. */
    private List<Integer> excerpt(Side side, int conflict) {
        LineRange range = model.file(side).conflicts().get(conflict);
        List<StyledLine> lines = panes.of(side).rows().lines();
        List<Integer> chosen =
                IntStream.range(range.start(), range.end()).boxed().toList();
        for (Predicate<StyledLine> telling : List.<Predicate<StyledLine>>of(CloseUp::isCode, CloseUp::differs)) {
            List<Integer> fewer = chosen.stream()
                    .filter(line -> telling.test(lines.get(line)))
                    .toList();
            chosen = chosen.size() > MOST_LINES && !fewer.isEmpty() ? fewer : chosen;
        }
        return chosen.subList(0, Math.min(MOST_LINES, chosen.size()));
    }

    private static boolean isCode(StyledLine line) {
        return !line.text().isBlank()
                && line.withoutIndent().spans().stream()
                        .noneMatch(
                                span -> span.start() == 0 && span.styleClass().equals("code-comment"));
    }

    private static boolean differs(StyledLine line) {
        return line.spans().stream().anyMatch(span -> isMark(span.styleClass()));
    }

    private static boolean isMark(String styleClass) {
        return styleClass.startsWith("word-");
    }

    private Node block(Side side, int conflict) {
        List<Integer> excerpt = excerpt(side, conflict);
        VBox lines = new VBox();
        for (int line : excerpt) {
            HBox row = Nodes.styled(new HBox(Nodes.label(Integer.toString(line + 1), "number")), "code");
            row.getChildren()
                    .addAll(CodeText.pieces(
                            panes.of(side).rows().lines().get(line).withoutIndent(), CloseUp::isMark));
            lines.getChildren().add(row);
        }
        if (excerpt.isEmpty()) {
            lines.getChildren().add(Nodes.label("Nothing here", "hint"));
        }
        lines.setMinWidth(0);
        lines.setPrefWidth(0);
        Rectangle clip = new Rectangle();
        clip.widthProperty().bind(lines.widthProperty());
        clip.heightProperty().bind(lines.heightProperty());
        lines.setClip(clip);
        HBox.setHgrow(lines, Priority.ALWAYS);
        HBox block = Nodes.styled(
                new HBox(Nodes.icon(side == Side.YOURS ? Feather.USER : Feather.PACKAGE), lines),
                "close-up-side",
                Wording.styleOf(side));
        int more = model.file(side).conflicts().get(conflict).size() - excerpt.size();
        if (more > 0) {
            block.getChildren().add(Nodes.label(Words.count(more, "more line"), "hint"));
        }
        return block;
    }
}
