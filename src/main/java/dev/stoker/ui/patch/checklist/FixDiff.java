package dev.stoker.ui.patch.checklist;

import atlantafx.base.theme.Styles;
import dev.stoker.core.text.UnifiedDiff;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.diff.ColouredDiff;
import dev.stoker.ui.common.diff.DiffView;
import dev.stoker.ui.patch.model.ChecklistModel;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** A fix's changes, file by file. They are read when the user first unfolds them. */
final class FixDiff {
    private static final int FIRST_FILES = 5;
    private static final int MOST_ROWS = 18;

    private record Listing(String path, ColouredDiff diff, int rows) {
        static Listing of(PlannedChange change) {
            UnifiedDiff diff = change.diff();
            int rows = diff.hunks().stream()
                    .mapToInt(hunk -> hunk.lines().size() + 1)
                    .sum();
            return new Listing(change.name(), ColouredDiff.of(change.name(), diff), rows);
        }
    }

    private final ChecklistModel checklist;
    private final String id;
    private final VBox files = new VBox(10);
    private final Button toggle = Nodes.button("Show the diff", this::foldOrUnfold, Styles.SMALL);
    private boolean read;

    FixDiff(ChecklistModel checklist, String id) {
        this.checklist = checklist;
        this.id = id;
        Nodes.show(files, false);
    }

    Button toggle() {
        return toggle;
    }

    Node view() {
        return files;
    }

    private void foldOrUnfold() {
        Nodes.show(files, !files.isVisible());
        toggle.setText(files.isVisible() ? "Hide the diff" : "Show the diff");
        if (files.isVisible() && !read) {
            files.getChildren().setAll(Nodes.label("Reading the changes…", "hint"));
            checklist
                    .diffs(id, changes -> changes.stream().map(Listing::of).toList())
                    .ifPresent(task -> task.onDone(this::show)
                            .onFailure(failure -> files.getChildren().setAll(Nodes.problem(failure)))
                            .start());
        }
    }

    private void show(List<Listing> listings) {
        read = true;
        files.getChildren().clear();
        LongList.fill(files, listings, FIRST_FILES, FixDiff::draw);
    }

    private static Node draw(Listing listing) {
        DiffView view = new DiffView();
        view.show(listing.diff());
        view.setPrefRows(Math.min(listing.rows(), MOST_ROWS));
        HBox name = new HBox(Nodes.label(listing.path(), "mono"), Nodes.spacer(), DiffView.counts(listing.diff()));
        return Nodes.styled(new VBox(Nodes.styled(name, "listing-heading"), view), "listing");
    }
}
