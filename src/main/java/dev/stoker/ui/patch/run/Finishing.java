package dev.stoker.ui.patch.run;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.run.Patch;
import dev.stoker.patch.run.SystemReplacement;
import dev.stoker.patch.run.journal.PatchBranches;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.patch.run.state.Phase;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.diff.ChangePreview;
import dev.stoker.ui.patch.files.SummaryPage;
import dev.stoker.ui.patch.model.PatchModel;
import dev.stoker.ui.patch.model.Snapshot;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The end of an upgrade: what is left to do, step by step. */
public final class Finishing {
    private final PatchModel model;
    private final Dialogs dialogs;
    private final Runnable changed;
    private boolean committed;
    private Optional<SystemReplacement> system = Optional.empty();

    Finishing(PatchModel model, Dialogs dialogs, Runnable changed) {
        this.model = model;
        this.dialogs = dialogs;
        this.changed = changed;
    }

    /** The command in a box, with a button that copies it. */
    public static Node command(String command, Dialogs dialogs) {
        Button copy = Nodes.iconButton(Feather.COPY, "Copy the command", () -> {
            Nodes.copyToClipboard(command);
            dialogs.notice("The command is copied.");
        });
        HBox box = Nodes.styled(new HBox(Nodes.paragraph(command, "mono"), copy), "command");
        box.setMaxWidth(Region.USE_PREF_SIZE);
        return box;
    }

    void follow(PatchStatus status) {
        if (committed != (status.phase() == Phase.COMMITTED)) {
            committed = !committed;
            lookAtSystem();
        }
    }

    /** Present while a manual install's system/ is still to be replaced. */
    Optional<SystemReplacement> system() {
        return system;
    }

    Node view(Snapshot snapshot) {
        PatchStatus status = snapshot.status();
        if (!committed) {
            int open = status.open().size();
            return open == 0
                    ? Nodes.callout(
                            "No conflict is left. Look over what changes, then press Finish to commit it on tatter/patches.",
                            "success")
                    : Nodes.callout(
                            Words.count(open, "file") + (open == 1 ? " still needs" : " still need")
                                    + " you. F7 goes to the next conflict.",
                            "warning");
        }
        VBox steps = SummaryPage.panel(
                "The upgrade is committed on tatter/patches",
                "You can run your tests on it now. This is what is left to do:");
        system.ifPresent(replacement -> step(
                steps,
                "Replace " + replacement.folder() + "/ with that of " + status.to(),
                "Your repository holds the framework itself. The new one gets a commit of its own.",
                Nodes.button("Replace " + replacement.folder() + "/…", () -> askToReplace(replacement, status))));
        if (status.userBranch() == null) {
            step(
                    steps,
                    "Merge it into a branch of yours",
                    "The upgrade began on no branch. Switch to one, and run:",
                    command("git merge tatter/patches", dialogs));
        } else {
            step(
                    steps,
                    "Merge it into " + status.userBranch(),
                    "Your branch has not moved so far. Merge with the button above, or leave tatter/patches for a pull request.");
        }
        snapshot.composerCommand()
                .ifPresent(command -> step(
                        steps,
                        "Install the framework itself",
                        "Stoker upgrades your project’s files; Composer upgrades vendor/.",
                        command(command, dialogs)));
        return steps;
    }

    void askToMerge(Snapshot snapshot) {
        String branch = snapshot.status().userBranch();
        ChangePreview preview = new ChangePreview("Merge the upgrade into " + branch + "?")
                .text("This moves " + branch + ", switches to it and deletes tatter/patches. Nothing is pushed.");
        system.ifPresent(replacement -> preview.warning(
                replacement.folder() + "/ is not replaced yet, so the upgraded files would run on the old framework."));
        preview.show(dialogs, "Merge", () -> model.merge(snapshot));
    }

    void askToAbort(PatchStatus status) {
        dialogs.confirmDanger(
                "Abort the upgrade?",
                "Your files go back to how they were"
                        + (status.userBranch() == null ? "" : " on " + status.userBranch())
                        + ". What you have settled so far is kept in " + PatchBranches.RESCUED + ".",
                "Abort the upgrade",
                model::abort);
    }

    private static void step(VBox steps, String title, String text, Node... controls) {
        VBox words = Nodes.styled(
                new VBox(new VBox(2, Nodes.label(title, "strong"), Nodes.paragraph(text, Styles.TEXT_MUTED))), "stack");
        words.getChildren().addAll(controls);
        Label number = Nodes.label(Integer.toString(steps.getChildren().size()), "step-number");
        steps.getChildren().add(Nodes.styled(new HBox(number, words), "step"));
    }

    private void lookAtSystem() {
        system = Optional.empty();
        if (committed) {
            model.ask("Comparing system/", Patch::planSystemReplacement)
                    .cancellable()
                    .onDone(found -> {
                        system = found;
                        changed.run();
                    })
                    .start();
        }
    }

    private void askToReplace(SystemReplacement replacement, PatchStatus status) {
        String folder = replacement.folder() + "/";
        ChangePreview preview = new ChangePreview("Replace " + folder + " with that of " + status.to() + "?")
                .text("This changes " + Words.count(replacement.files().size(), "file")
                        + ", in a commit of its own on tatter/patches.");
        replacement.warning().ifPresent(warning -> preview.warning(warning).dangerous());
        if (!replacement.localEdits().isEmpty()) {
            preview.code("Files that you have edited", String.join("\n", replacement.localEdits()));
        }
        preview.show(
                dialogs,
                "Replace " + folder,
                () -> model.replaceSystem(replacement, () -> {
                    system = Optional.empty();
                    changed.run();
                    dialogs.notice(folder + " is now that of " + status.to() + ".");
                }));
    }
}
