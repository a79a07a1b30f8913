package dev.stoker.ui.data;

import dev.stoker.core.Finding;
import dev.stoker.data.DataBrowser;
import dev.stoker.data.DataChecks;
import dev.stoker.ui.common.Action;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Key;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.diff.SourceSheet;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.data.model.DataViewModel;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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
        active.onLostOrRestored(this::reloadIfVisible);
    }

    /**
     * Shows one record, for links from other tabs. The caller selects this tab.
     *
     * @param table without the prefix
     * @param key one text for each column of the table's key
     */
    public void open(String table, String... key) {
        whenShown(shown -> model.open(table, List.of(key)));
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
        return screen().view();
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
                                DataScreen.FIND_TABLE,
                                DataScreen.ADD_FILTER,
                                DataScreen.SWITCH_VIEW,
                                DataScreen.EDIT,
                                new Key("Enter", "Follow a relation, or show a whole value"),
                                DataScreen.BACK,
                                DataScreen.FORWARD))
                .toList();
    }

    @Override
    public List<Action> actions() {
        return List.of(
                action("Find a table", DataScreen.FIND_TABLE.combination(), DataScreen::findTable),
                action("Filter the rows…", DataScreen.ADD_FILTER.combination(), DataScreen::addFilter),
                action("Switch between rows and diagram", DataScreen.SWITCH_VIEW.combination(), DataScreen::switchView),
                action(
                        "Show or hide deleted rows",
                        null,
                        shown -> model.showDeleted().set(!model.showDeleted().get())),
                action("Export the rows as CSV…", null, DataScreen::exportCsv),
                action("Export the rows as JSON…", null, DataScreen::exportJson));
    }

    @Override
    public Optional<Glance.Source> glance() {
        return Optional.of((session, progress) -> glance(DataBrowser.open(session)));
    }

    @Override
    public void reveal(Finding finding) {
        if (finding.file() != null) {
            SourceSheet.open(workspace, workspace.project().root().resolve(finding.file()), 1);
        } else {
            whenShown(shown -> DataChecks.tableOf(finding, model.browser()).ifPresent(table -> {
                model.chooseTable(table.name());
                if (!model.browser().relations().isPivot(table.name())) {
                    shown.showDiagram();
                }
            }));
        }
    }

    @Override
    public void close() {
        visible = false;
        tasks.close();
    }

    private Glance glance(DataBrowser data) {
        if (data.tables().isEmpty()) {
            return new Glance("No tables yet", "neutral", "Run \"php spark migrate --all\" to create them.", List.of());
        }
        List<Glance.Line> lines = data.mostRelatedFirst().stream()
                .map(table -> new Glance.Line(
                        table.name(),
                        Words.count(data.relations().of(table.name()).size(), "relation"),
                        "neutral",
                        () -> whenShown(shown -> model.chooseTable(table.name()))))
                .toList();
        return new Glance(
                Words.count(lines.size(), "table"),
                "neutral",
                Words.count(data.relations().all().size(), "relation") + " to follow.",
                lines);
    }

    /** Without a table it does nothing, and the tab says why. */
    private Action action(String title, @Nullable String keys, Consumer<DataScreen> run) {
        return new Action(
                title,
                keys,
                () -> whenShown(shown -> {
                    if (model.listing().get() != null) {
                        run.accept(shown);
                    }
                }));
    }

    private void whenShown(Consumer<DataScreen> action) {
        DataScreen shown = screen();
        model.whenLoaded(() -> action.accept(shown));
    }

    private DataScreen screen() {
        if (screen == null) {
            screen = new DataScreen(workspace, tasks, active, model);
        }
        return screen;
    }

    private void reloadIfVisible() {
        if (visible) {
            model.reload();
        }
    }
}
