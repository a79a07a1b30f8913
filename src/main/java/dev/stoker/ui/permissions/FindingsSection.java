package dev.stoker.ui.permissions;

import dev.stoker.core.Finding;
import dev.stoker.permissions.Permissions;
import dev.stoker.permissions.check.Concern;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.ui.common.FindingNodes;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.diff.SourceSheet;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyIntegerWrapper;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The findings that {@code doctor} would report once the draft is saved. */
final class FindingsSection implements Section {
    private static final int MOST_SHOWN = 200;

    private final PermissionsContext context;
    private final Consumer<Concern> reveal;
    private final StackPane root = new StackPane();
    private final ReadOnlyIntegerWrapper problems = new ReadOnlyIntegerWrapper();
    private final Tasks tasks;
    private Supplier<Node> content = StackPane::new;
    private @Nullable Job examining;

    FindingsSection(PermissionsContext context, Consumer<Concern> reveal) {
        this.context = context;
        this.reveal = reveal;
        this.tasks = context.tasks().inOrder();
    }

    /** How many findings are more than notes. */
    ReadOnlyIntegerProperty problems() {
        return problems.getReadOnlyProperty();
    }

    @Override
    public Node view() {
        return root;
    }

    @Override
    public void show(Draft draft) {
        root.getChildren().setAll(content.get());
    }

    void examine(Draft draft) {
        if (examining != null) {
            examining.abandon();
        }
        Permissions permissions = context.model().permissions();
        examining = tasks.of("Looking for problems", progress -> permissions.concerns(draft))
                .quiet()
                .cancellable()
                .onDone(findings -> {
                    problems.set((int) findings.stream()
                            .filter(concern -> concern.finding().severity() != Finding.Severity.NOTE)
                            .count());
                    offer(() -> list(findings));
                })
                .onFailure(failure -> offer(() -> StateView.failed("The checks could not run", failure)))
                .start();
    }

    private void offer(Supplier<Node> next) {
        content = next;
        if (root.getParent() != null) {
            root.getChildren().setAll(next.get());
        }
    }

    private Node list(List<Concern> findings) {
        if (findings.isEmpty()) {
            return StateView.of(
                    Feather.CHECK,
                    "success",
                    "Nothing found",
                    "Every grant can match, and every group that has members exists.");
        }
        VBox cards = Nodes.styled(new VBox(), "page", "findings");
        findings.stream()
                .limit(MOST_SHOWN)
                .forEach(finding -> cards.getChildren().add(card(finding)));
        if (findings.size() > MOST_SHOWN) {
            cards.getChildren()
                    .add(Nodes.label("stoker doctor lists the other " + (findings.size() - MOST_SHOWN) + ".", "hint"));
        }
        return Nodes.scrolling(cards);
    }

    private Node card(Concern concern) {
        Finding finding = concern.finding();
        Node severity = Nodes.styled(new HBox(FindingNodes.badge(finding.severity())), "severity");
        HBox card = Nodes.styled(new HBox(severity, FindingNodes.words(finding)), "panel");
        String file = finding.file();
        if (file != null) {
            card.getChildren()
                    .add(Nodes.iconButton(
                            Feather.FILE_TEXT,
                            "Show " + file,
                            () -> SourceSheet.open(context.workspace(), Path.of(file), 0)));
        }
        Optional<String> way = switch (concern.place()) {
            case MATRIX -> Optional.of("Show in the matrix");
            case USERS -> Optional.of("Show the users");
            case TABLES -> Optional.of("Show the rules");
            case OUTSIDE -> Optional.empty();
        };
        way.ifPresent(title -> card.getChildren().add(Nodes.button(title, () -> reveal.accept(concern))));
        return card;
    }
}
