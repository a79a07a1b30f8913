package dev.stoker.ui.connect;

import atlantafx.base.theme.Styles;
import dev.stoker.connect.link.Prompts;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.dialog.Sheet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.scene.control.CheckBox;
import javafx.scene.control.PasswordField;
import org.kordamp.ikonli.feather.Feather;

/** Puts a connecting thread's questions to the user, and makes that thread wait for the answer. */
final class WindowPrompts implements Prompts {
    private final Dialogs dialogs;
    private final Set<Sheet> open = new HashSet<>();

    WindowPrompts(Dialogs dialogs) {
        this.dialogs = dialogs;
    }

    @Override
    public Optional<Answer> secret(SecretRequest request) {
        return ask(answer -> {
            PasswordField field = new PasswordField();
            field.setId("secret");
            field.setAccessibleText(request.kind().title());
            CheckBox remember = new CheckBox("Keep it in the system keychain");
            Sheet sheet = new Sheet(request.kind().title())
                    .emblem(Feather.KEY, "accent")
                    .text("For " + request.subject())
                    .content(field);
            if (request.wasRejected()) {
                sheet.content(Nodes.paragraph("That was refused. Try again.", Styles.DANGER));
            }
            sheet.content(request.canRemember() ? remember : Nodes.paragraph(ConnectionDialog.NO_KEYCHAIN, "hint"));
            sheet.cancelButton("Cancel");
            sheet.mainButton("Connect", () -> answer.accept(new Answer(field.getText(), remember.isSelected())));
            return sheet;
        });
    }

    @Override
    public boolean trustHost(String host, String fingerprint) {
        Optional<Boolean> trusted = ask(answer -> {
            Sheet sheet = new Sheet("Trust this SSH server?")
                    .emblem(Feather.SHIELD, "warning")
                    .text(host + " is not among your known hosts. Compare its key with the one that its administrator"
                            + " gave you before you go on.")
                    .content(Nodes.paragraph(fingerprint, "mono", "callout", "neutral"));
            sheet.width(600);
            sheet.cancelButton("Cancel");
            sheet.button("Trust and connect", () -> answer.accept(true));
            return sheet;
        });
        return trusted.isPresent();
    }

    void declineOpenQuestions() {
        List.copyOf(open).forEach(Sheet::close);
    }

    private <T> Optional<T> ask(Function<Consumer<T>, Sheet> question) {
        CompletableFuture<Optional<T>> answer = new CompletableFuture<>();
        Platform.runLater(() -> {
            Sheet sheet = question.apply(given -> answer.complete(Optional.of(given)));
            open.add(sheet);
            dialogs.show(sheet);
            sheet.sceneProperty().addListener((property, before, now) -> {
                open.remove(sheet);
                // A button closes its sheet before it acts, so its answer still comes first.
                Platform.runLater(() -> answer.complete(Optional.empty()));
            });
        });
        return answer.join();
    }
}
