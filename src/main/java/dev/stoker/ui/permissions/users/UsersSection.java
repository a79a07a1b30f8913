package dev.stoker.ui.permissions.users;

import atlantafx.base.theme.Styles;
import dev.stoker.core.paging.PageSource;
import dev.stoker.permissions.decide.Subject;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Rename;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.users.Account;
import dev.stoker.permissions.users.Accounts;
import dev.stoker.php.value.Ascii;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.input.Choices;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.permissions.PermissionsContext;
import dev.stoker.ui.permissions.Section;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The paged list of users, whose groups and direct grants are edited one by one or in bulk. */
public final class UsersSection implements Section {
    private static final Link EVERYONE = Link.group("");
    private static final int MOST_BADGES = 3;

    /** The links are those that the user will have once the draft is saved. */
    private record Row(Account account, List<Link> links) {}

    private final PermissionsContext context;
    private final PagedTable<Row> table;
    private final ComboBox<Link> filter = Choices.fill(
            new ComboBox<>(),
            List.of(EVERYONE),
            link -> link.equals(EVERYONE) ? "All users" : "With " + link.describe());

    private volatile Draft draft;
    private @Nullable Accounts accounts;

    public UsersSection(PermissionsContext context, Consumer<Account> askAbout, BiConsumer<String, String> showRecord) {
        this.context = context;
        this.draft = context.draft();
        table = new PagedTable<>(context.tasks(), "users", row -> row.account().id());
        table.column("Id", row -> Long.toString(row.account().id()))
                .sortedBy("id")
                .fixedWidth(76)
                .styled("number", "muted");
        table.nodeColumn("Name", row -> name(row.account())).sortedBy("name").width(180);
        table.column("E-mail", row -> row.account().email()).width(220).styled("muted");
        table.nodeColumn("Groups", row -> badges(row, true)).width(240);
        table.nodeColumn("Direct grants", row -> badges(row, false)).width(240);
        table.allowMultipleSelection();
        table.onOpen(row -> editSelection());
        table.whenEmpty(() -> StateView.empty(
                Feather.USERS,
                "No users",
                "Those who register in the application appear here. Deleted users are left out."));
        filter.setValue(EVERYONE);
        filter.setAccessibleText("Group or grant, as saved");
        filter.setPrefWidth(220);
        filter.valueProperty().subscribe((before, now) -> load());
        Button why = forOneUser("Why?…", askAbout);
        Button showRow = forOneUser(
                "Show record",
                user -> showRecord.accept(
                        context.model().permissions().accounts().table(), Long.toString(user.id())));
        Button edit = Nodes.button("Edit selected…", this::editSelection);
        edit.disableProperty().bind(Bindings.isEmpty(table.selection()));
        table.tools()
                .getChildren()
                .addAll(filter, Nodes.spacer(), why, showRow, Nodes.button("Edit all listed…", this::editAll), edit);
    }

    @Override
    public Node view() {
        return table;
    }

    @Override
    public void show(Draft next) {
        draft = next;
        if (context.model().permissions().accounts().equals(accounts)) {
            table.refresh();
            return;
        }
        boolean first = accounts == null;
        accounts = context.model().permissions().accounts();
        List<Link> links = Stream.of(
                        Stream.of(EVERYONE),
                        next.base().policy().names(Link.Kind.GROUP).stream().map(Link::group),
                        next.base().holders().keySet().stream())
                .flatMap(some -> some)
                .distinct()
                .toList();
        if (!filter.getItems().equals(links)) {
            Link chosen = filter.getValue();
            filter.getItems().setAll(links);
            filter.setValue(links.contains(chosen) ? chosen : EVERYONE);
        }
        if (first) {
            load();
        } else {
            table.show(source(), table.model().request());
        }
    }

    /** Lists those whose saved rows give them the link, or with null everyone. */
    public void showHolders(@Nullable Link link) {
        filter.setValue(link != null && filter.getItems().contains(link) ? link : EVERYONE);
        table.show(source(), table.model().request().searching("").at(0));
        table.searchField().requestFocus();
    }

    private Button forOneUser(String title, Consumer<Account> action) {
        Button button =
                Nodes.button(title, () -> action.accept(table.selection().get(0).account()), Styles.FLAT);
        button.disableProperty().bind(Bindings.size(table.selection()).isNotEqualTo(1));
        return button;
    }

    private void load() {
        table.show(source());
    }

    private PageSource<Row> source() {
        Accounts users = context.model().permissions().accounts();
        Link members = chosenLink();
        return request -> users.page(request, members)
                .map(account -> new Row(
                        account, draft.linksOf(account.id(), account.subject().links())));
    }

    private @Nullable Link chosenLink() {
        return EVERYONE.equals(filter.getValue()) ? null : filter.getValue();
    }

    private void editSelection() {
        LinksForm.open(context, table.selection().stream().map(Row::account).toList());
    }

    private void editAll() {
        Accounts users = context.model().permissions().accounts();
        String search = table.model().request().search();
        Link members = chosenLink();
        context.tasks()
                .of(
                        "Reading the users",
                        progress -> List.copyOf(
                                users.byId(users.ids(search, members)).values()))
                .cancellable()
                .onDone(all -> LinksForm.open(context, all))
                .start();
    }

    static Node name(Account account) {
        HBox line = Nodes.line(Nodes.label(account.name()));
        Subject.State state = account.subject().state();
        if (state != Subject.State.ACTIVE) {
            line.getChildren()
                    .add(Nodes.badge(Ascii.lower(state.name()), state == Subject.State.BANNED ? "danger" : "neutral"));
        }
        return line;
    }

    /** Unsaved changes come first, with a sign. */
    private Node badges(Row row, boolean groups) {
        List<Link> stored = row.account().subject().links().stream()
                .flatMap(link -> Rename.follow(draft.renames(), link).stream())
                .toList();
        List<Link> links = Stream.concat(row.links().stream(), stored.stream())
                .filter(link -> (link.kind() == Link.Kind.GROUP) == groups)
                .distinct()
                .sorted(Comparator.comparing(
                        link -> stored.contains(link) && row.links().contains(link)))
                .toList();
        HBox line = Nodes.line();
        links.stream()
                .limit(MOST_BADGES)
                .forEach(link -> line.getChildren()
                        .add(
                                !stored.contains(link)
                                        ? Nodes.badge("+ " + link.name(), "success")
                                        : row.links().contains(link)
                                                ? Nodes.badge(link.name(), groups ? "accent" : "neutral")
                                                : Nodes.badge("− " + link.name(), "danger")));
        if (links.size() > MOST_BADGES) {
            line.getChildren().add(Nodes.label((links.size() - MOST_BADGES) + " more", "hint"));
        }
        return line;
    }
}
