package dev.stoker.ui.permissions.matrix;

import dev.stoker.permissions.edit.Catalogue;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.permissions.PermissionsContext;
import java.util.function.Consumer;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;

/** The sheets that add, rename and delete groups and permissions. */
record CatalogueForms(PermissionsContext context) {
    void addGroup(Consumer<String> added) {
        groupForm("", added);
    }

    void editGroup(String alias) {
        groupForm(alias, renamed -> {});
    }

    void addPermission(Consumer<String> added) {
        permissionForm("", added);
    }

    void editPermission(String name) {
        permissionForm(name, renamed -> {});
    }

    /** An empty alias adds a group. */
    private void groupForm(String alias, Consumer<String> done) {
        Roles roles = context.draft().policy().roles();
        Roles.Group group = roles.groups().getOrDefault(alias, new Roles.Group("", ""));
        Form form = new Form(context.dialogs(), alias.isEmpty() ? "Add a group" : "Group " + alias);
        TextField name = new TextField(alias);
        form.field("Name", name);
        TextField title = new TextField(group.title());
        if (roles.matching().isShield()) {
            form.field("Title", title);
        }
        TextField description = new TextField(group.description());
        form.field("Description", description);
        CheckBox isDefault = new CheckBox("New users join this group");
        form.add(isDefault);
        isDefault.setSelected(!alias.isEmpty() && alias.equals(roles.defaultGroup()));
        isDefault.setDisable(isDefault.isSelected());
        if (!alias.isEmpty()) {
            form.add(holders(
                    Link.group(alias), "Renaming carries its grants and its %s along. Deleting removes them from it."));
            form.dangerButton("Delete", () -> context.model().apply(draft -> new Catalogue(draft).deleteGroup(alias)));
        }
        form.show(
                alias.isEmpty() ? "Add" : "Apply",
                () -> {
                    String wanted = name.getText().strip();
                    Roles.Group described = new Roles.Group(title.getText(), description.getText());
                    boolean becomesDefault = isDefault.isSelected() && !isDefault.isDisabled();
                    context.model().apply(draft -> {
                        Draft result = alias.isEmpty()
                                ? new Catalogue(draft).addGroup(wanted, described)
                                : new Catalogue(new Catalogue(draft).renameGroup(alias, wanted))
                                        .describeGroup(wanted, described);
                        return becomesDefault ? new Catalogue(result).setDefaultGroup(wanted) : result;
                    });
                },
                () -> done.accept(name.getText().strip()));
    }

    private void permissionForm(String old, Consumer<String> done) {
        Form form = new Form(context.dialogs(), old.isEmpty() ? "Add a permission" : "Permission " + old);
        TextField name = new TextField(old);
        form.field("Name", name);
        name.setPromptText("orders.view");
        TextField description =
                new TextField(context.draft().policy().roles().permissions().getOrDefault(old, ""));
        form.field("Description", description);
        if (!old.isEmpty()) {
            form.add(
                    holders(
                            Link.grant(old),
                            "Renaming keeps it for its groups and for the %s with a direct grant. Deleting takes it from them, but not from a wildcard."));
            form.dangerButton(
                    "Delete", () -> context.model().apply(draft -> new Catalogue(draft).deletePermission(old)));
        }
        form.show(
                old.isEmpty() ? "Add" : "Apply",
                () -> {
                    String wanted = name.getText().strip();
                    String text = description.getText();
                    context.model()
                            .apply(draft -> old.isEmpty()
                                    ? new Catalogue(draft).addPermission(wanted, text)
                                    : new Catalogue(new Catalogue(draft).renamePermission(old, wanted))
                                            .describePermission(wanted, text));
                },
                () -> done.accept(name.getText().strip()));
    }

    private Label holders(Link link, String sentence) {
        return Nodes.paragraph(
                sentence.replace("%s", Words.count(context.draft().holders().getOrDefault(link, 0), "user")), "hint");
    }
}
