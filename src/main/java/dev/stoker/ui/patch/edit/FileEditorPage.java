package dev.stoker.ui.patch.edit;

import atlantafx.base.theme.Styles;
import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.ui.code.Syntax;
import dev.stoker.ui.code.pane.FindBar;
import dev.stoker.ui.code.pane.Keys;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.connect.CheckoutLock;
import dev.stoker.ui.patch.files.Banner;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Edits one of the project's files. Leave it through {@link #confirmLeaving}, and close it when it leaves the window. */
public final class FileEditorPage extends VBox implements AutoCloseable {
    private final Workspace workspace;
    private final CheckoutLock checkout;
    private final Tasks queue;
    private final String path;
    private final TextEditor editor;
    private final FindBar findBar;
    private final HBox bar = Nodes.styled(new HBox(), "action-bar");
    private final HBox tools = Nodes.line();
    private final VBox trouble = new VBox();
    private final StackPane body = Nodes.tall(new StackPane());
    private final Label status = Nodes.label("", Styles.TEXT_MUTED);
    private final Button undo = Nodes.iconButton(Feather.CORNER_UP_LEFT, "Undo", () -> this.buffer.undo());
    private final Button redo = Nodes.iconButton(Feather.CORNER_UP_RIGHT, "Redo", () -> this.buffer.redo());
    private final ToggleButton wrap = new ToggleButton("Wrap");
    private final Button save = Nodes.button("Save", () -> save(() -> {}), Styles.ACCENT);
    private TextBuffer buffer = new TextBuffer("");
    private Consumer<String> onSaved = saved -> {};
    private boolean saving;
    private boolean everSaved;

    /** Null until the file has been read. */
    private @Nullable EditedFile onDisk;

    /**
     * Starts to read the file.
     *
     * @param path relative to the project
     * @param line to mark and show, from 1; 0 for none
     * @param message shown above the code, unless it is empty
     */
    public FileEditorPage(Workspace workspace, CheckoutLock checkout, String path, int line, String message) {
        this.workspace = workspace;
        this.checkout = checkout;
        this.path = path;
        queue = workspace.tasks().inOrder();
        editor = new TextEditor(line - 1);
        Keys keys = new Keys(this);
        findBar = new FindBar(keys, editor.pane(), "Find");
        getStyleClass().add("file-editor");
        Views.addStylesheet(this, FileEditorPage.class, "edit.css");
        fillBar(keys);
        body.setMinSize(0, 0);
        getChildren().addAll(bar, trouble, findBar, body);
        if (!message.isEmpty()) {
            getChildren().add(1, Banner.of(Nodes.paragraph(message), "accent"));
        }
        load(true);
    }

    /** Is given the path after each save. */
    public void setOnSaved(Consumer<String> onSaved) {
        this.onSaved = onSaved;
    }

    /** Puts a control, such as the way back, before the file's name. */
    public void addLeading(Node control) {
        bar.getChildren().add(0, control);
    }

    /** Whether long lines wrap. */
    public BooleanProperty wrapProperty() {
        return wrap.selectedProperty();
    }

    /** What leaving would lose, as a sentence. */
    public Optional<String> unsavedWork() {
        return isEdited() ? Optional.of("Your changes to " + path + " are not saved.") : Optional.empty();
    }

    /** Leaves at once, or after the user has saved or discarded the changes. */
    public void confirmLeaving(Runnable leave) {
        if (!isEdited()) {
            leave.run();
            return;
        }
        Sheet sheet =
                new Sheet("Save your changes?").text("Your changes to " + path + " are lost unless you save them.");
        sheet.cancelButton("Keep editing");
        Nodes.styled(sheet.button("Discard", leave), Styles.DANGER, Styles.BUTTON_OUTLINED);
        sheet.mainButton("Save and leave", () -> save(leave));
        workspace.dialogs().show(sheet);
    }

    /** Takes up what another program wrote to the file, unless that would lose changes made here. */
    public void refresh() {
        load(false);
    }

    /** A save that is under way still runs to its end. */
    @Override
    public void close() {
        queue.close();
        editor.dispose();
    }

    private void fillBar(Keys keys) {
        Label name = Nodes.label(path, "mono", "strong");
        name.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        Button find = Nodes.iconButton(Feather.SEARCH, "Find", findBar::open);
        tools.getChildren().addAll(status, undo, redo, find, wrap, save);
        tools.setMinWidth(USE_PREF_SIZE);
        bar.getChildren().addAll(name, Nodes.spacer(), tools);
        wrap.selectedProperty().subscribe(editor::setWrapped);
        keys.bind(undo, "Undo", "Shortcut+Z");
        keys.bind(redo, "Redo", "Shortcut+Shift+Z", "Shortcut+Y");
        keys.bind(find, "Find", "Shortcut+F");
        keys.bind(wrap, "Wrap long lines", "Alt+Z");
        keys.bind(save, "Save the file", "Shortcut+S");
        // Tab is typed in the code, so the keyboard needs another way out.
        keys.bind(() -> findBar.closeOr(find::requestFocus), "Esc");
        showTools(false);
    }

    private void showTools(boolean shown) {
        Nodes.show(tools, shown);
        tools.setDisable(!shown);
    }

    private void load(boolean discardChanges) {
        queue.of("Reading " + path, progress -> read())
                .quiet()
                .onDone(read -> {
                    if (discardChanges || onDisk == null || !(isEdited() || read.hasSameBytesAs(onDisk))) {
                        edit(read);
                    }
                })
                .onFailure(failure -> {
                    if (discardChanges || !isEdited()) {
                        refuse(failure);
                    }
                })
                .start();
    }

    private EditedFile read() {
        return EditedFile.read(workspace.project().root(), path);
    }

    private void edit(EditedFile file) {
        onDisk = file;
        everSaved = false;
        buffer = new TextBuffer(file.text());
        editor.edit(buffer, Syntax.of(path, file.text()));
        buffer.state().addListener((state, old, now) -> showStatus());
        trouble.getChildren().clear();
        body.getChildren().setAll(editor);
        showTools(true);
        showStatus();
        Platform.runLater(editor.pane().input()::requestFocus);
    }

    private void refuse(Throwable failure) {
        onDisk = null;
        showTools(false);
        Nodes.show(findBar, false);
        trouble.getChildren().clear();
        body.getChildren()
                .setAll(StateView.failed("This file cannot be edited", failure)
                        .with(Nodes.button("Try again", this::refresh)));
    }

    private boolean isEdited() {
        return onDisk != null && !onDisk.text().equals(buffer.text());
    }

    private void showStatus() {
        boolean edited = isEdited();
        status.setText(edited ? "Not saved" : everSaved ? "Saved" : "");
        save.setDisable(!edited || saving);
        undo.setDisable(!buffer.canUndo());
        redo.setDisable(!buffer.canRedo());
    }

    private void save(Runnable then) {
        EditedFile known = onDisk;
        if (known != null) {
            saveOver(() -> known, then);
        }
    }

    private void saveOver(Supplier<EditedFile> old, Runnable then) {
        checkout.whenUnlocked(() -> {
            if (saving) {
                return;
            }
            String text = buffer.text();
            String title = "Saving " + path;
            saving = true;
            editor.pane().input().requestFocus();
            showStatus();
            queue.of(title, progress -> checkout.write(title, () -> old.get().save(text)))
                    .onDone(saved -> {
                        onDisk = saved;
                        everSaved = true;
                        endSaving(List.of());
                        onSaved.accept(path);
                        then.run();
                    })
                    .onFailure(failure -> endSaving(List.of(notSaved(failure))))
                    .start();
        });
    }

    private void endSaving(List<Node> banners) {
        saving = false;
        trouble.getChildren().setAll(banners);
        showStatus();
    }

    private Node notSaved(Throwable failure) {
        if (!(failure instanceof ChangedSinceReadException)) {
            return Banner.of(
                    Nodes.paragraph(
                            "Your changes are not saved. " + Problem.of(failure).text()),
                    "danger");
        }
        Runnable reload = () -> workspace
                .dialogs()
                .confirmDanger(
                        "Load the file from disk?",
                        "Your changes to " + path + " are lost.",
                        "Discard my changes",
                        () -> load(true));
        return Banner.of(
                Nodes.paragraph("Your changes are not saved, because another program has changed the file."),
                "danger",
                Nodes.button("Load the file from disk", reload, Styles.SMALL),
                Nodes.button("Save mine over it", () -> saveOver(this::read, () -> {}), Styles.SMALL));
    }
}
