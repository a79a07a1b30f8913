package dev.stoker.ui.data;

import dev.stoker.ui.common.Key;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.data.model.DataViewModel;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** Browses the application's tables along their relations. */
public final class DataTab implements ProjectTab {
    private final Workspace workspace;
    private final ActiveEnvironment active;
    private final Tasks tasks;
    private final DataViewModel model;
    private @Nullable DataScreen screen;
    private boolean visible;

    public DataTab(Workspace workspace, ActiveEnvironment active) {
        this.workspace = workspace;
        this.active = active;
        tasks = workspace.tasks().scope();
        model = new DataViewModel(tasks);
        model.use(active.session().get());
        active.session().addListener((property, before, now) -> {
            model.use(now);
            reloadIfVisible();
        });
        active.onRestored(this::reloadIfVisible);
    }

    /**
     * Shows one record, for links from other tabs. The caller selects this tab.
     *
     * @param table without the prefix
     * @param key one text for each column of the table's key
     */
    public void open(String table, String... key) {
        view();
        model.open(table, List.of(key));
    }

    @Override
    public String title() {
        return "Data";
    }

    @Override
    public Ikon icon() {
        return Feather.DATABASE;
    }

    @Override
    public Node view() {
        if (screen == null) {
            screen = new DataScreen(workspace, tasks, active, model);
        }
        return screen.view();
    }

    @Override
    public void refresh() {
        visible = true;
        active.reopenIfChanged(this::reloadIfVisible);
    }

    @Override
    public void hidden() {
        visible = false;
    }

    @Override
    public List<Key> keys() {
        return Stream.concat(
                        PagedTable.KEYS.stream(),
                        Stream.of(
                                new Key("Shortcut+L", "Add a filter"),
                                new Key("Shortcut+D", "Switch between rows and diagram"),
                                new Key("Shortcut+E", "Edit the record"),
                                new Key("Enter", "Follow a relation, or show a whole value"),
                                new Key("Alt+Left", "Back to the record before"),
                                new Key("Alt+Right", "Forward again")))
                .toList();
    }

    @Override
    public void close() {
        visible = false;
        tasks.close();
    }

    private void reloadIfVisible() {
        if (visible) {
            model.reload();
        }
    }
}
