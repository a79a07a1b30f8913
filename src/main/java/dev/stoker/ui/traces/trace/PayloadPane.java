package dev.stoker.ui.traces.trace;

import atlantafx.base.theme.Styles;
import dev.stoker.traces.model.Upload;
import dev.stoker.traces.read.perfbase.Payload;
import dev.stoker.traces.read.perfbase.PayloadNode;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.traces.parts.TraceLabels;
import java.util.List;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A Perfbase upload: what is known about it, and its fields as they were sent. */
final class PayloadPane extends VBox {
    private final TreeView<PayloadNode> tree;

    PayloadPane(Upload upload, Payload payload) {
        getStyleClass().addAll("page", "payload");
        PayloadNode headers = new PayloadNode(
                "Headers",
                "",
                upload.headers().entrySet().stream()
                        .map(header -> new PayloadNode(header.getKey(), header.getValue(), List.of()))
                        .toList());
        Branch root = new Branch(new PayloadNode("", "", List.of(headers, payload.tree())));
        root.setExpanded(true);
        root.getChildren().forEach(part -> part.setExpanded(true));
        tree = Nodes.styled(new TreeView<>(root), "mono", Styles.DENSE);
        tree.setShowRoot(false);
        tree.setAccessibleText("Headers and decoded fields");
        tree.setCellFactory(ignored -> new TreeCell<>() {
            @Override
            protected void updateItem(@Nullable PayloadNode node, boolean empty) {
                super.updateItem(node, empty);
                setText(
                        empty || node == null
                                ? null
                                : TraceLabels.oneLine(
                                        node.name() + (node.value().isEmpty() ? "" : ": " + node.value())));
            }
        });
        setVgrow(tree, Priority.ALWAYS);
        getChildren().addAll(Nodes.callout(payload.explanation(), "accent"), tree);
    }

    void focus() {
        tree.requestFocus();
    }

    /** Makes its children when they are first asked for, because a payload can have millions of fields. */
    private static final class Branch extends TreeItem<PayloadNode> {
        Branch(PayloadNode node) {
            super(node);
            expandedProperty().addListener((property, before, now) -> {
                if (getChildren().isEmpty()) {
                    getChildren()
                            .setAll(node.children().stream().map(Branch::new).toList());
                }
            });
        }

        @Override
        public boolean isLeaf() {
            return getValue().children().isEmpty();
        }
    }
}
