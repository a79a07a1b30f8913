package dev.stoker.ui.data.record;

import dev.stoker.data.DataBrowser;
import dev.stoker.data.relations.Join;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.Related;
import dev.stoker.data.rows.RowQuery;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.data.model.DataViewModel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import javafx.scene.control.TreeItem;

/** Builds a record's lines. A relation is read when it is opened, and what was open stays open from record to record. */
final class RecordTree {
    private static final int MOST_ROWS = 20;

    private final Tasks tasks;
    private final DataViewModel model;
    private final BiConsumer<DataRow, Relation> editLinks;
    private final Set<String> opened = new HashSet<>();
    private final Set<Job> reading = new HashSet<>();

    RecordTree(Tasks tasks, DataViewModel model, BiConsumer<DataRow, Relation> editLinks) {
        this.tasks = tasks;
        this.model = model;
        this.editLinks = editLinks;
    }

    /** Drops what was still being read for the record before. */
    TreeItem<Entry> of(DataRow row) {
        stop();
        TreeItem<Entry> root = new TreeItem<>(new Entry.OfRow(row));
        root.getChildren().setAll(lines(row, row.table().name(), true));
        root.setExpanded(true);
        return root;
    }

    void stop() {
        reading.forEach(Job::abandon);
        reading.clear();
    }

    private List<TreeItem<Entry>> lines(DataRow row, String path, boolean top) {
        List<TreeItem<Entry>> lines = new ArrayList<>();
        row.table().columns().forEach(column -> lines.add(new TreeItem<>(new Entry.OfField(row, column))));
        for (Relation relation : model.browser().relations().of(row.table().name())) {
            Entry.OfRelation entry = new Entry.OfRelation(row, relation, null);
            // A parent is one lookup by key, so its name is there before anyone asks.
            lines.add(branch(
                    entry,
                    path,
                    top && relation.type() == Join.Type.BELONGS_TO,
                    (item, own) -> read(item, entry, own)));
        }
        return lines;
    }

    private TreeItem<Entry> branch(
            Entry entry, String parentPath, boolean atOnce, BiConsumer<TreeItem<Entry>, String> fill) {
        String path = parentPath + "\n" + entry.name();
        TreeItem<Entry> item = new TreeItem<>(entry);
        TreeItem<Entry> unread = new TreeItem<>(new Entry.Note("Loading…"));
        item.getChildren().add(unread);
        AtomicBoolean filled = new AtomicBoolean();
        Runnable fillOnce = () -> {
            if (!filled.getAndSet(true)) {
                fill.accept(item, path);
            }
        };
        item.expandedProperty().addListener((property, before, now) -> {
            if (now) {
                opened.add(path);
                fillOnce.run();
            } else {
                opened.remove(path);
            }
        });
        item.setExpanded(opened.contains(path));
        if (atOnce) {
            fillOnce.run();
        }
        return item;
    }

    private void read(TreeItem<Entry> item, Entry.OfRelation entry, String path) {
        DataBrowser data = model.browser();
        RowQuery query = data.related(entry.owner(), entry.relation())
                .showingDeleted(model.showDeleted().get());
        tasks.of("Loading " + entry.relation().name(), progress -> data.first(query, MOST_ROWS, progress))
                .quiet()
                .cancellable()
                .onDone(found -> show(item, new Entry.OfRelation(entry.owner(), entry.relation(), found), found, path))
                .onFailure(failure -> item.getChildren()
                        .setAll(List.of(
                                new TreeItem<>(
                                        new Entry.Note(Problem.of(failure).cause())),
                                new TreeItem<>(new Entry.Action("Try again", () -> read(item, entry, path))))))
                .start(reading::add);
    }

    private void show(TreeItem<Entry> item, Entry.OfRelation entry, Related found, String path) {
        List<TreeItem<Entry>> lines = new ArrayList<>();
        if (entry.relation().type().isToOne()) {
            entry.single().ifPresent(row -> lines.addAll(lines(row, path, false)));
        } else {
            found.rows()
                    .forEach(row -> lines.add(branch(
                            new Entry.OfRow(row),
                            path,
                            false,
                            (child, own) -> child.getChildren().setAll(lines(row, own, false)))));
            if (found.count() > 0) {
                String all = found.count() > MOST_ROWS
                        ? String.format(Locale.ROOT, "Show all %,d in the grid", found.count())
                        : "Show in the grid";
                lines.add(new TreeItem<>(
                        new Entry.Action(all, () -> model.showRelated(entry.owner(), entry.relation()))));
            }
        }
        if (entry.relation().type() == Join.Type.MANY_TO_MANY) {
            lines.add(new TreeItem<>(
                    new Entry.Action("Edit links…", () -> editLinks.accept(entry.owner(), entry.relation()))));
        }
        item.setValue(entry);
        item.getChildren().setAll(lines);
    }
}
