package dev.stoker.ui.data.model;

import static java.util.Objects.requireNonNull;

import dev.stoker.connect.Session;
import dev.stoker.data.DataBrowser;
import dev.stoker.data.relations.Join;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.Filter;
import dev.stoker.data.rows.RowQuery;
import dev.stoker.data.rows.Rows;
import dev.stoker.data.schema.DataTable;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** What the Data tab shows: a database, one of its tables under some filters, and one record. */
public final class DataViewModel {
    /** The rows that the grid lists, and the relations that it shows beside them. */
    public record Listing(RowQuery query, List<Relation> with) {}

    private final Tasks tasks;
    private final ReadOnlyObjectWrapper<@Nullable DataBrowser> data = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<@Nullable Throwable> failure = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<@Nullable Job> loading = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<@Nullable Listing> listing = new ReadOnlyObjectWrapper<>();
    private final ObservableList<String> groups = FXCollections.observableArrayList();
    private final BooleanProperty showDeleted = new SimpleBooleanProperty();
    private final History<DataRow> records = new History<>();
    private final Map<String, Listing> remembered = new HashMap<>();
    private final List<Runnable> onRowsChanged = new ArrayList<>();
    private @Nullable Session session;
    private @Nullable Runnable whenLoaded;
    private String group = "";

    public DataViewModel(Tasks tasks) {
        this.tasks = tasks;
        showDeleted.addListener((property, before, now) -> change(query -> query));
    }

    /** Null until the database has been read. */
    public ReadOnlyObjectProperty<@Nullable DataBrowser> data() {
        return data.getReadOnlyProperty();
    }

    /** For what can only be reached once there is a database. */
    public DataBrowser browser() {
        return requireNonNull(data.get());
    }

    public ReadOnlyObjectProperty<@Nullable Throwable> failure() {
        return failure.getReadOnlyProperty();
    }

    public ReadOnlyObjectProperty<@Nullable Job> loading() {
        return loading.getReadOnlyProperty();
    }

    /** Null while no table is shown. */
    public ReadOnlyObjectProperty<@Nullable Listing> listing() {
        return listing.getReadOnlyProperty();
    }

    /** The connection groups to choose from, the default one first. */
    public ObservableList<String> groups() {
        return groups;
    }

    public String group() {
        return group.isEmpty() && !groups.isEmpty() ? groups.get(0) : group;
    }

    public BooleanProperty showDeleted() {
        return showDeleted;
    }

    public History<DataRow> records() {
        return records;
    }

    /** Runs when what is on the screen should be read again. */
    public void onRowsChanged(Runnable listener) {
        onRowsChanged.add(listener);
    }

    public void rowsChanged() {
        onRowsChanged.forEach(Runnable::run);
    }

    /** Forgets everything that came from another session. Nothing is read until {@link #reload()}. */
    public void use(@Nullable Session next) {
        session = next;
        group = "";
        forget();
    }

    public void chooseGroup(String chosen) {
        if (!chosen.equals(group())) {
            group = chosen;
            forget();
            reload();
        }
    }

    /** Reads the tables again. If they are as before, so is everything that the user has chosen. */
    public void reload() {
        Session from = session;
        if (from == null || loading.get() != null) {
            return;
        }
        String chosen = group;
        tasks.of("Reading the tables", progress -> new Loaded(DataBrowser.open(from, chosen), from.groups()))
                .quiet()
                .onDone(this::arrived)
                .onFailure(problem -> {
                    failure.set(problem);
                    loading.set(null);
                })
                .start(loading::set);
    }

    /** The user turns to another table, and leaves behind a record that is not from it. */
    public void chooseTable(String name) {
        showTable(name);
        DataRow open = records.current().get();
        if (open != null && !open.table().name().equals(name)) {
            records.close();
        }
    }

    private void showTable(String name) {
        Listing last = lastListing(name);
        show(last.query().within(null), last.with());
    }

    /** The filters and relations that a table had last time. At first, those are its first parents. */
    private Listing lastListing(String name) {
        DataTable table = browser().catalog().table(name);
        List<Relation> parents = browser().relations().of(table.name()).stream()
                .filter(relation -> relation.type() == Join.Type.BELONGS_TO)
                .limit(2)
                .toList();
        return remembered.getOrDefault(table.name(), new Listing(RowQuery.of(table), parents));
    }

    /** Lists all the rows that a relation leads to. */
    public void showRelated(DataRow owner, Relation relation) {
        show(browser().related(owner, relation), lastListing(relation.related()).with());
    }

    /** Throws {@link StokerException} for a filter that does not fit its column. */
    public void addFilter(Filter filter) {
        change(query -> query.filtered(Stream.concat(query.filters().stream(), Stream.of(filter))
                .distinct()
                .toList()));
    }

    public void removeFilter(Filter filter) {
        change(query -> query.filtered(
                query.filters().stream().filter(other -> !other.equals(filter)).toList()));
    }

    public void leaveScope() {
        change(query -> query.within(null));
    }

    public void toggle(Relation toggled) {
        Listing now = requireNonNull(listing.get());
        show(
                now.query(),
                browser().relations().of(now.query().table().name()).stream()
                        .filter(relation -> now.with().contains(relation) != relation.equals(toggled))
                        .toList());
    }

    /** At once if the database has been read. Of several that wait, only the last runs. */
    public void whenLoaded(Runnable action) {
        if (data.get() == null) {
            whenLoaded = action;
            reload();
        } else {
            action.run();
        }
    }

    /** Shows a record beside its table. */
    public void open(String table, List<String> key) {
        DataBrowser from = browser();
        tasks.of("Finding the record", progress -> from.row(table, key, Rows.BRIEF))
                .onDone(row -> {
                    if (from.equals(data.get())) {
                        showTable(row.table().name());
                        records.visit(row);
                    }
                })
                .start();
    }

    private void arrived(Loaded loaded) {
        DataBrowser before = data.get();
        DataBrowser now = loaded.data();
        // PHPUnit's group is there in every project, and is rarely a database at all.
        groups.setAll(loaded.groups().stream()
                .filter(name ->
                        !name.equals("tests") || name.equals(loaded.groups().get(0)))
                .toList());
        if (before != null
                && before.catalog().equals(now.catalog())
                && before.models().equals(now.models())
                && before.relations().all().equals(now.relations().all())) {
            rowsChanged();
        } else {
            Optional<DataTable> shown = Optional.ofNullable(listing.get())
                    .flatMap(last -> now.catalog().find(last.query().table().name()));
            forget();
            data.set(now);
            shown.or(() -> now.mostRelatedFirst().stream().findFirst()).ifPresent(table -> showTable(table.name()));
        }
        failure.set(null);
        loading.set(null);
        Runnable waiting = whenLoaded;
        whenLoaded = null;
        if (waiting != null) {
            waiting.run();
        }
    }

    private void forget() {
        if (loading.get() != null) {
            loading.get().abandon();
        }
        remembered.clear();
        records.clear();
        listing.set(null);
        data.set(null);
        failure.set(null);
        loading.set(null);
    }

    private void change(UnaryOperator<RowQuery> change) {
        Listing now = listing.get();
        if (now != null) {
            show(change.apply(now.query()), now.with());
        }
    }

    private void show(RowQuery query, List<Relation> with) {
        Listing next = new Listing(query.showingDeleted(showDeleted.get()), with);
        remembered.put(query.table().name(), next);
        if (!next.equals(listing.get())) {
            listing.set(next);
        }
    }

    private record Loaded(DataBrowser data, List<String> groups) {}
}
