package dev.stoker.ui.patch.verify;

import dev.stoker.patch.verify.Difference;
import dev.stoker.patch.verify.Verification;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** Draws what failed, what changed, what was not checked and what was. */
record ResultPanels(BiConsumer<String, Integer> openFile) {
    private static final int FIRST_ROWS = 30;

    List<Node> of(Verification verification) {
        return Stream.of(
                        panel("Failed", "danger", verification.failures(), this::row),
                        panel("Changed", "warning", verification.changes(), this::row),
                        notChecked(verification.notChecked()),
                        panel("Checked", "neutral", verification.checked(), Nodes::paragraph))
                .flatMap(List::stream)
                .toList();
    }

    static List<Node> notChecked(List<String> sentences) {
        return panel("Not checked", "warning", sentences, Nodes::paragraph);
    }

    private Node row(Difference difference) {
        VBox row = new VBox(2);
        if (!difference.path().isEmpty()) {
            row.getChildren()
                    .add(Nodes.link(
                            difference.place(),
                            () -> openFile.accept(difference.path(), Math.max(1, difference.line())),
                            "mono"));
        }
        row.getChildren().add(Nodes.paragraph(difference.message()));
        return row;
    }

    /** No panel for no items. Only those that need attention are counted. */
    private static <T> List<Node> panel(String title, String tone, List<T> items, Function<T, Node> draw) {
        if (items.isEmpty()) {
            return List.of();
        }
        Label count = Nodes.badge(Words.number(items.size()), tone);
        Nodes.show(count, !tone.equals("neutral"));
        VBox panel = Nodes.styled(new VBox(Nodes.line(Nodes.label(title, "heading"), count)), "panel");
        items.stream().limit(FIRST_ROWS).map(draw).forEach(panel.getChildren()::add);
        if (items.size() > FIRST_ROWS) {
            Hyperlink more = Nodes.link("Show " + Words.number(items.size() - FIRST_ROWS) + " more", () -> {});
            more.setOnAction(event -> {
                panel.getChildren().remove(more);
                items.stream().skip(FIRST_ROWS).map(draw).forEach(panel.getChildren()::add);
            });
            panel.getChildren().add(more);
        }
        return List.of(panel);
    }
}
