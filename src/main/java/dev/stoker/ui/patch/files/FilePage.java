package dev.stoker.ui.patch.files;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.plan.ConflictKind;
import dev.stoker.patch.plan.FileDiff;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.diff.ColouredDiff;
import dev.stoker.ui.common.diff.DiffView;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** One file: what happens to it, why, and its diff. */
public final class FilePage extends VBox {
    private static final double MOST_NOTES_HEIGHT = 170;

    private final String path;
    private final HBox heading = Nodes.line();
    private final VBox notes = Nodes.styled(new VBox(), "file-notes");
    private final VBox listing = Nodes.styled(new VBox(), "listing");
    private @Nullable FileDiff shown;

    public FilePage(PatchFile file, Standing standing) {
        path = file.path();
        getStyleClass().add("file-page");
        heading.getChildren()
                .addAll(
                        Nodes.label(path, "heading"),
                        Nodes.badge(standing.label, standing.tone),
                        Nodes.label("from " + file.baseRelease(), "hint"),
                        Nodes.spacer());
        ConflictKind kind = file.conflict();
        if (standing != Standing.RESOLVED || file.resolutions().isEmpty()) {
            notes.getChildren()
                    .add(Nodes.paragraph(
                            standing == Standing.OPEN && kind != null ? kind.explanation() : standing.explanation,
                            Styles.TEXT_MUTED));
        }
        if (file.warning() != null) {
            notes.getChildren().add(Nodes.callout(file.warning(), "warning"));
        }
        if (!file.resolutions().isEmpty() && standing != Standing.KEPT_DELETED) {
            notes.getChildren().add(Rules.of(file.resolutions()));
        }
        ScrollPane scrolling = Nodes.scrolling(notes);
        scrolling.prefHeightProperty().bind(Bindings.min(notes.heightProperty().add(2), MOST_NOTES_HEIGHT));
        scrolling.setMinHeight(USE_PREF_SIZE);
        setVgrow(listing, Priority.ALWAYS);
        getChildren().addAll(heading, scrolling, listing);
    }

    /** Stands at the right of the file's name. */
    public void addAction(Button action) {
        heading.getChildren().add(action);
    }

    /** Stands above the diff. */
    public void addContent(Node content) {
        getChildren().add(getChildren().indexOf(listing), content);
    }

    /** The same diff again leaves the reader's place alone. */
    public void show(FileDiff diff) {
        if (diff.equals(shown)) {
            return;
        }
        shown = diff;
        HBox caption = Nodes.styled(new HBox(Nodes.label(diff.caption(), "hint"), Nodes.spacer()), "listing-heading");
        Node body;
        if (diff.binary()) {
            body = StateView.empty(Feather.FILE, "Not a text file", "There are no lines to compare.");
        } else {
            ColouredDiff coloured = ColouredDiff.of(path, diff.diff());
            caption.getChildren().add(DiffView.counts(coloured));
            DiffView view = new DiffView();
            view.show(coloured);
            body = view;
        }
        setVgrow(body, Priority.ALWAYS);
        listing.getChildren().setAll(caption, body);
    }

    public void show(Throwable failure) {
        shown = null;
        listing.getChildren().setAll(StateView.failed("The diff could not be read", failure));
    }

    public void hideDiff() {
        Nodes.show(listing, false);
    }
}
