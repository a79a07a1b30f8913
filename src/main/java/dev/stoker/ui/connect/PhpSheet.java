package dev.stoker.ui.connect;

import dev.stoker.connect.php.PhpCommand;
import dev.stoker.connect.php.PhpConsent;
import dev.stoker.connect.php.PhpFinder;
import dev.stoker.core.Progress;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.dialog.Submission;
import dev.stoker.ui.common.input.Fields;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** "Use my PHP": explains what the consent means, asks for the command, and withdraws the consent again. */
public final class PhpSheet {
    public static final String TITLE = "Use my PHP";

    private final Workspace workspace;
    private final PhpConsent consent;
    private final Runnable changed;

    /** The callback runs after consent was given or withdrawn. */
    public PhpSheet(Workspace workspace, Runnable changed) {
        this.workspace = workspace;
        this.changed = changed;
        consent = new PhpConsent(workspace.home(), workspace.project());
    }

    private record Choices(Optional<PhpCommand> allowed, List<PhpCommand> found) {}

    public void show() {
        workspace
                .tasks()
                .of(
                        "Looking for PHP",
                        progress -> new Choices(
                                consent.command(),
                                PhpFinder.find().stream().map(PhpCommand::of).toList()))
                .onDone(this::show)
                .start();
    }

    private void show(Choices choices) {
        TextField command = Fields.text(
                "php-command",
                choices.allowed()
                        .or(() -> choices.found().stream().findFirst())
                        .map(PhpCommand::toString)
                        .orElse(""),
                "The path of PHP, or a command");
        Form form = new Form(workspace.dialogs(), TITLE, Nodes.paragraph(PhpConsent.EXPLANATION)).width(560);
        choices.allowed()
                .ifPresent(allowed -> form.add(
                                Nodes.callout("Stoker may run this project with " + allowed + ".", "accent"))
                        .button("Withdraw consent", this::forget));
        form.add(
                        Fields.labelled(
                                "Command",
                                command,
                                "For PHP in a container, type a command such as “ddev php” or “docker compose exec -T app php”."))
                .add(found(choices.found(), command))
                .hint("The consent is for " + workspace.project().name() + " only, and is kept outside the project.")
                .show(
                        "Allow",
                        Submission.<String>inBackground(workspace.tasks(), "Trying PHP", () -> {
                            PhpCommand typed = PhpCommand.parse(command.getText());
                            return () -> consent.allow(typed, Progress.NONE);
                        }),
                        version -> tell("Stoker may now run this project with PHP " + version + "."));
    }

    private static VBox found(List<PhpCommand> found, TextField command) {
        VBox list = new VBox(
                2,
                found.isEmpty()
                        ? Nodes.paragraph("Stoker found no PHP on this computer.")
                        : Nodes.label("Found on this computer", "strong"));
        found.forEach(php ->
                list.getChildren().add(Nodes.link(php.toString(), () -> command.setText(php.toString()), "mono")));
        return list;
    }

    private void forget() {
        workspace
                .tasks()
                .doing("Withdrawing the consent", progress -> consent.forget())
                .onDone(done -> tell("Stoker will not run this project's code."))
                .start();
    }

    private void tell(String news) {
        workspace.dialogs().notice(news);
        changed.run();
    }
}
