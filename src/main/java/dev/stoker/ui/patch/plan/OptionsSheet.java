package dev.stoker.ui.patch.plan;

import dev.stoker.core.StokerException;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.ui.common.Host;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.dialog.Dialogs;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.input.Fields;
import dev.stoker.ui.patch.model.PlanModel;
import java.nio.file.InvalidPathException;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Where the releases come from, and who signs the commits. */
final class OptionsSheet {
    private OptionsSheet() {}

    static void show(PlanModel model, Dialogs dialogs, Host host) {
        FrameworkLocation location = model.request().framework();
        // A token in the address stays off the screen, and in use while the text is left alone.
        String shownSource = location == null ? "" : location.toString();
        TextField source = field("source", "Source of the releases", shownSource, "The project’s usual source");
        TextField name = field("author-name", "Author’s name", model.author().name(), "Name from git’s settings");
        TextField email =
                field("author-email", "Author’s address", model.author().email(), "Address from git’s settings");
        Button browse = Nodes.button(
                "Folder…",
                () -> host.chooseFolder("A git repository of CodeIgniter")
                        .ifPresent(folder -> source.setText(folder.toString())));

        new Form(dialogs, "Source and author")
                .add(group(
                        "CodeIgniter’s releases",
                        "A git URL or a repository on this computer. The usual source is GitHub, unless the git setting stoker.framework names another.",
                        source,
                        browse))
                .add(group(
                        "Author of the commits",
                        "For this upgrade only: git’s settings stay as they are.",
                        name,
                        email))
                .width(560)
                .show("Use these", () -> {
                    try {
                        boolean untouched = source.getText().equals(shownSource);
                        model.setOptions(
                                location != null && untouched ? location.address() : source.getText(),
                                name.getText(),
                                email.getText());
                    } catch (InvalidPathException refused) {
                        throw new StokerException(
                                "The source is neither a git URL nor a folder: " + refused.getReason() + ".",
                                "Correct it, or choose a folder.",
                                refused);
                    }
                });
    }

    private static TextField field(String id, String description, @Nullable String text, String prompt) {
        TextField field = Fields.text(id, Objects.requireNonNullElse(text, ""), prompt);
        field.setAccessibleText(description);
        return Nodes.wide(field);
    }

    private static Node group(String title, String hint, Node... fields) {
        return Nodes.styled(
                new VBox(Nodes.label(title, "strong"), Nodes.line(fields), Nodes.paragraph(hint, "hint")), "stack");
    }
}
