package dev.stoker.ui.permissions.users;

import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.permissions.users.Account;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.permissions.PermissionsContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.collections.transformation.FilteredList;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Ticks the groups, direct grants and permits of one user or of many. A dash stands for some of them. */
final class LinksForm {
    private final Map<Long, List<Link>> stored = new LinkedHashMap<>();
    private final Map<Link, Integer> held = new HashMap<>();
    private final Map<Link, Boolean> wanted = new LinkedHashMap<>();

    private LinksForm(Draft draft, List<Account> users) {
        for (Account user : users) {
            stored.put(user.id(), user.subject().links());
            draft.linksOf(user.id(), user.subject().links()).forEach(link -> held.merge(link, 1, Integer::sum));
        }
    }

    static void open(PermissionsContext context, List<Account> users) {
        if (!users.isEmpty()) {
            new LinksForm(context.draft(), users)
                    .show(context, users.size() == 1 ? users.get(0).name() : Words.count(users.size(), "user"));
        }
    }

    private void show(PermissionsContext context, String who) {
        Draft draft = context.draft();
        Form form = new Form(context.dialogs(), "Groups and grants of " + who);
        TextField filter = new TextField();
        filter.setPromptText("Filter");
        List<FilteredList<Link>> lists = new ArrayList<>();
        HBox columns = new HBox(16);
        Views.addStylesheet(columns, PermissionsContext.class, "permissions.css");
        form.add(filter).add(columns);
        for (Link.Kind kind : Link.Kind.values()) {
            List<Link> links = draft.names(kind).stream()
                    .map(name -> new Link(kind, name))
                    .filter(link -> held.containsKey(link) || isOffered(draft.policy(), link))
                    .sorted(Comparator.comparing(link -> !held.containsKey(link)))
                    .toList();
            if (!links.isEmpty()) {
                FilteredList<Link> shown = new FilteredList<>(FXCollections.observableArrayList(links));
                lists.add(shown);
                columns.getChildren().add(column(kind, shown));
            }
        }
        filter.textProperty()
                .subscribe(text -> lists.forEach(list -> list.setPredicate(link -> link.name()
                        .toLowerCase(Locale.ROOT)
                        .contains(text.strip().toLowerCase(Locale.ROOT)))));
        form.width(Math.max(500, 280 * lists.size()));
        form.show(
                "Apply",
                () -> context.model().apply(start -> {
                    Draft result = start;
                    for (Map.Entry<Link, Boolean> change : wanted.entrySet()) {
                        result = result.withLink(stored, change.getKey(), change.getValue());
                    }
                    return result;
                }));
    }

    private static boolean isOffered(Policy policy, Link link) {
        Roles roles = policy.matrixOf(link.kind());
        return switch (link.kind()) {
            case GROUP ->
                policy.roles().groups().containsKey(link.name())
                        || policy.permits().groups().containsKey(link.name());
            case GRANT ->
                policy.hasRoles() && roles.matching().whyDead(link.name(), true).isEmpty();
            case PERMIT -> roles.permissions().containsKey(link.name());
        };
    }

    private Node column(Link.Kind kind, ObservableList<Link> links) {
        String title = switch (kind) {
            case GROUP -> "Groups";
            case GRANT -> "Direct grants";
            case PERMIT -> "Permits";
        };
        ListView<Link> list = Nodes.styled(new ListView<>(links), "link-list");
        list.setAccessibleText(title);
        list.setCellFactory(unused -> new LinkCell());
        new Shortcuts()
                .on("Space", () -> list.getFocusModel().getFocusedItem(), (Link focused) -> {
                    toggle(focused);
                    list.refresh();
                })
                .before(list);
        VBox column = Nodes.styled(new VBox(Nodes.label(title, "strong"), list), "stack");
        HBox.setHgrow(column, Priority.ALWAYS);
        return column;
    }

    /** A link that only some have goes through all, none, and back to as it was. */
    private void toggle(Link link) {
        Boolean chosen = wanted.get(link);
        int holders = held.getOrDefault(link, 0);
        if (chosen == null) {
            wanted.put(link, holders < stored.size());
        } else if (chosen && holders > 0) {
            wanted.put(link, false);
        } else {
            wanted.remove(link);
        }
    }

    private final class LinkCell extends ListCell<Link> {
        private final CheckBox box = new CheckBox();

        LinkCell() {
            box.setMnemonicParsing(false);
            box.setFocusTraversable(false);
            box.setOnAction(event -> {
                toggle(getItem());
                paint(getItem());
                getListView().getSelectionModel().select(getIndex());
                getListView().requestFocus();
            });
        }

        @Override
        protected void updateItem(@Nullable Link link, boolean empty) {
            super.updateItem(link, empty);
            setGraphic(link == null ? null : box);
            if (link != null) {
                paint(link);
            }
        }

        private void paint(Link link) {
            int holders = held.getOrDefault(link, 0);
            boolean some = !wanted.containsKey(link) && holders > 0 && holders < stored.size();
            box.setText(link.name() + (some ? " (" + holders + ")" : ""));
            box.setSelected(wanted.getOrDefault(link, holders == stored.size()));
            box.setIndeterminate(some);
        }
    }
}
