package dev.stoker.ui.patch.plan;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import dev.stoker.core.StokerException;
import dev.stoker.patch.git.FirstCommit;
import dev.stoker.patch.run.Author;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.dialog.Submission;
import dev.stoker.ui.common.input.Fields;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.collections.FXCollections;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.layout.StackPane;

/** Says what the first commit will hold, and asks for an author if git knows none. */
final class FirstCommitSheet {
    private static final double ROW_HEIGHT = 22;
    private static final int ROWS = 8;

    private FirstCommitSheet() {}

    /** The author is {@link Author#FROM_GIT} unless the user was asked for one. */
    static void show(Dialogs dialogs, FirstCommit commit, Author suggested, Consumer<Author> make) {
        ListView<String> files = Nodes.styled(
                new ListView<>(FXCollections.observableArrayList(commit.files())), Styles.DENSE, Tweaks.EDGE_TO_EDGE);
        files.setFixedCellSize(ROW_HEIGHT);
        files.setAccessibleText("The files to commit");
        files.setPrefHeight(ROWS * ROW_HEIGHT);
        Form form = new Form(dialogs, "Put the project under git?")
                .add(Nodes.paragraph("The first commit holds "
                        + Words.count(commit.files().size(), "file") + ". It leaves out .env, vendor/ and writable/."))
                .add(Nodes.styled(new StackPane(files), "listing"))
                .width(620);
        if (!commit.gitignore().isEmpty()) {
            List<String> rules = commit.gitignore()
                    .newText()
                    .lines()
                    .skip(commit.gitignore().oldText().lines().count())
                    .toList();
            form.add(Nodes.paragraph((commit.gitignore().createsFile()
                            ? "Stoker writes a .gitignore with these rules: "
                            : "Stoker adds these rules to your .gitignore: ")
                    + String.join(", ", rules)));
        }
        TextField name = Fields.text("author-name", Objects.requireNonNullElse(suggested.name(), ""), "");
        TextField email =
                Fields.text("author-email", Objects.requireNonNullElse(suggested.email(), ""), "you@example.com");
        commit.identity()
                .ifPresentOrElse(
                        known -> form.hint("The author is " + known.getName() + " <" + known.getEmailAddress() + ">."),
                        () -> form.row(Fields.labelled("Your name", name), Fields.labelled("Your email address", email))
                                .hint(
                                        "Git names the author of each commit, and does not know you yet. Both are saved for this repository only."));
        form.show(
                "Commit these files",
                Submission.of(() -> commit.identity().isPresent() ? Author.FROM_GIT : typed(name, email)),
                make);
    }

    private static Author typed(TextField name, TextField email) {
        if (name.getText().isBlank() || email.getText().isBlank()) {
            throw new StokerException("Git needs a name and an email address.", "Fill in both.");
        }
        return new Author(name.getText().strip(), email.getText().strip());
    }
}
