package dev.stoker.ui.patch.run;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.plan.ConflictKind;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.run.Side;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.patch.conflict.ConflictView;
import dev.stoker.ui.patch.conflict.Releases;
import dev.stoker.ui.patch.files.Banner;
import dev.stoker.ui.patch.model.Draft;
import dev.stoker.ui.patch.model.PatchModel;
import java.util.function.IntConsumer;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.util.Subscription;

/** The conflict editor for one file, below whatever the user must know about that file. */
final class EditorPage extends VBox implements ConflictView.Listener {
    private final PatchModel model;
    private final Draft draft;
    private final IntConsumer leave;
    private final ConflictView view;
    private final Subscription watching;

    /** {@code leave} goes on to the next (1) or previous (-1) open file. */
    EditorPage(PatchModel model, Draft draft, String target, IntConsumer leave) {
        this.model = model;
        this.draft = draft;
        this.leave = leave;
        PatchFile file = draft.file();
        if (file.warning() != null) {
            getChildren().add(Banner.of(Nodes.paragraph(file.warning()), "warning"));
        }
        if (draft.kind() == ConflictKind.BOTH_ADDED) {
            getChildren()
                    .add(Banner.of(
                            Nodes.paragraph(draft.kind().explanation() + " Take one whole, or combine them below."),
                            "accent",
                            Nodes.button("Keep mine", () -> choose(Side.OURS), Styles.SMALL),
                            Nodes.button("Take CodeIgniter’s", () -> choose(Side.THEIRS), Styles.SMALL)));
        }
        Label why = Nodes.paragraph("");
        Node unsaved = Banner.of(
                why,
                "danger",
                Nodes.button("Load the file from disk", () -> model.reload(file.path()), Styles.SMALL),
                Nodes.button("Save mine over it", draft::overwrite, Styles.SMALL));
        watching = draft.saveFailure().subscribe(failure -> {
            Nodes.show(unsaved, failure != null);
            why.setText(
                    failure == null
                            ? ""
                            : "Your last changes are not saved. "
                                    + Problem.of(failure).cause());
        });
        view = new ConflictView(draft.editor(), new Releases(file.baseRelease(), target), this);
        view.wrapProperty().bindBidirectional(model.wrapLines());
        setVgrow(view.root(), Priority.ALWAYS);
        Node locked = Banner.of(
                Nodes.paragraph("Changes here are saved to the project’s file as you make them."),
                "accent",
                Nodes.button("Unlock to edit…", model::unlock, Styles.SMALL));
        Nodes.showWhen(locked, model.locked());
        view.root().disableProperty().bind(model.locked());
        getChildren().addAll(locked, unsaved, view.root());
    }

    /** Shows the conflict that one meets first, coming from that direction. */
    void enter(int direction) {
        if (direction > 0) {
            view.showFirstConflict();
        } else {
            view.showLastConflict();
        }
    }

    void focus() {
        view.requestFocus();
    }

    void close() {
        watching.unsubscribe();
        view.wrapProperty().unbindBidirectional(model.wrapLines());
        view.close();
    }

    @Override
    public void resolved(String text) {
        model.resolve(draft, text, this::pastLastConflict);
    }

    @Override
    public void pastLastConflict() {
        leave.accept(1);
    }

    @Override
    public void beforeFirstConflict() {
        leave.accept(-1);
    }

    private void choose(Side side) {
        model.choose(draft.file().path(), side, this::pastLastConflict);
    }
}
