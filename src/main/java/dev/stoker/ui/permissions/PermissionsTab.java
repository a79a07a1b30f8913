package dev.stoker.ui.permissions;

import dev.stoker.connect.Session;
import dev.stoker.core.Finding;
import dev.stoker.ui.common.Action;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Key;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.permissions.matrix.MatrixSection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** Edits groups, grants and table rules, and tells who can do what and why. */
public final class PermissionsTab implements ProjectTab {
    private final Workspace workspace;
    private final ActiveEnvironment active;
    private final BiConsumer<String, String> showRecord;
    private final Tasks tasks;
    private final PermissionsModel model;
    private final StackPane root = Nodes.styled(new StackPane(), "permissions-tab");
    private final Subscription connection;
    private @Nullable PermissionsScreen screen;
    private @Nullable Consumer<PermissionsScreen> waiting;
    private boolean selected;

    /** The link to a record is given a table, without its prefix, and an id. */
    public PermissionsTab(Workspace workspace, ActiveEnvironment active, BiConsumer<String, String> showRecord) {
        this.showRecord = showRecord;
        this.workspace = workspace;
        this.active = active;
        this.tasks = workspace.tasks().scope();
        this.model = new PermissionsModel(tasks, workspace.dialogs()::error);
        connection = Subscription.combine(
                active.session().subscribe(this::connect), active.failure().subscribe(failure -> {
                    if (failure != null) {
                        model.fail(failure);
                    }
                }));
        active.guard(this::unsavedWork);
        active.onLostOrRestored(this::refreshIfSelected);
    }

    @Override
    public String title() {
        return "Permissions";
    }

    @Override
    public Ikon icon() {
        return Feather.SHIELD;
    }

    @Override
    public Node view() {
        Views.addStylesheet(root, PermissionsTab.class, "permissions.css");
        model.state().subscribe(state -> {
            Node view = viewOf(state);
            if (!root.getChildren().equals(List.of(view))) {
                root.getChildren().setAll(view);
            }
            runWaiting();
        });
        return root;
    }

    @Override
    public void refresh() {
        selected = true;
        active.reopenIfChanged(model::refresh);
    }

    @Override
    public void hidden() {
        selected = false;
        waiting = null;
    }

    @Override
    public List<Action> actions() {
        return List.of(
                action("Review and save", PermissionsScreen::review),
                action("Add a group…", ready -> ready.openMatrix().ifPresent(MatrixSection::addGroup)),
                action("Add a permission…", ready -> ready.openMatrix().ifPresent(MatrixSection::addPermission)),
                action("Find a user", ready -> ready.openUsers().showHolders(null)),
                action("Ask who can do what, and why", PermissionsScreen::openWhy),
                action("Export the matrix…", PermissionsScreen::exportMatrix),
                action("Export every user's access…", PermissionsScreen::exportAccess));
    }

    @Override
    public Optional<Glance.Source> glance() {
        return Optional.of(new PermissionsGlance(
                group -> whenRead(ready -> ready.openUsers().showHolders(group))));
    }

    @Override
    public void reveal(Finding finding) {
        whenRead(ready -> ready.reveal(finding));
    }

    @Override
    public Optional<String> unsavedWork() {
        return model.draft().get().isChanged()
                ? Optional.of("Your changes to permissions are not saved.")
                : Optional.empty();
    }

    @Override
    public List<Key> keys() {
        return List.of(
                new Key("Space", "Switch the selected cells on or off"),
                new Key("Shift+Down", "Extend the selection; any arrow works"),
                new Key("Shortcut+A", "Select every cell"),
                new Key("Enter", "Fold or unfold the scope"),
                new Key("F2", "Edit the permission; with Shift, the group"),
                new Key("Shortcut+F", "Search"),
                new Key("Shortcut+Z", "Undo; with Shift, redo"),
                new Key("Shortcut+S", "Review and save"));
    }

    @Override
    public void close() {
        connection.unsubscribe();
        tasks.close();
    }

    private Action action(String title, Consumer<PermissionsScreen> work) {
        return new Action(title, () -> whenRead(work));
    }

    private void whenRead(Consumer<PermissionsScreen> work) {
        waiting = work;
        runWaiting();
    }

    /** The work is dropped if there turns out to be nothing to work on. */
    private void runWaiting() {
        Consumer<PermissionsScreen> work = waiting;
        PermissionsModel.State state = model.state().get();
        if (work != null && !(state instanceof PermissionsModel.Loading)) {
            waiting = null;
            if (state instanceof PermissionsModel.Ready
                    && screen != null
                    && !model.busy().get()) {
                work.accept(screen);
            }
        }
    }

    private void connect(@Nullable Session session) {
        if (session != null) {
            model.use(session);
            refreshIfSelected();
        }
    }

    /** A tab that nobody looks at contacts no server. */
    private void refreshIfSelected() {
        if (selected) {
            model.refresh();
        }
    }

    private Node viewOf(PermissionsModel.State state) {
        if (state instanceof PermissionsModel.Ready) {
            if (screen == null) {
                screen = new PermissionsScreen(new PermissionsContext(model, workspace, tasks), active, showRecord);
            }
            return screen.view();
        } else if (state instanceof PermissionsModel.Failed failed) {
            StateView view = StateView.failed("The permissions could not be read", failed.failure());
            unsavedWork().ifPresent(work -> view.with(Nodes.paragraph("Your unsaved changes are kept.", "state-text")));
            return view.with(Nodes.button("Connections…", active::edit)).with(Nodes.button("Try again", this::refresh));
        } else if (state instanceof PermissionsModel.Loading loading) {
            return loading.job() == null
                    ? StateView.of(Feather.CLOCK, "accent", "Reading the permissions", "")
                    : StateView.busy(loading.job());
        }
        return StateView.empty(
                        Feather.SHIELD,
                        "This project has no permissions package",
                        "Stoker works with Shield, Myth:Auth and Tatter\\Permits 2 and 3. To add Shield, run these in the project's folder:")
                .with(Nodes.label(
                        "composer require codeigniter4/shield\nphp spark shield:setup", "mono", "callout", "neutral"))
                .with(Nodes.button("Look again", this::refresh));
    }
}
