package dev.stoker.permissions.store;

import dev.stoker.connect.database.Database;
import dev.stoker.connect.gate.WriteGate;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.project.change.PlannedChange;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jooq.DSLContext;
import org.jooq.Query;
import org.jooq.Table;

/** The file changes and SQL statements of one save, which are made all together or not at all. */
public final class Writes {
    private final List<PlannedChange> files = new ArrayList<>();
    private final Map<Database, List<Consumer<DSLContext>>> steps = new LinkedHashMap<>();
    private final List<String> statements = new ArrayList<>();
    private final List<StoredText> texts = new ArrayList<>();
    private final Set<String> destinations = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();

    /** A settings value before and after, one entry a line, for people to compare. */
    public record StoredText(String name, String before, String after) {}

    public Writes() {}

    public List<PlannedChange> files() {
        return List.copyOf(files);
    }

    /** As they will run, with their values written in. */
    public List<String> statements() {
        return List.copyOf(statements);
    }

    public List<StoredText> storedTexts() {
        return List.copyOf(texts);
    }

    /** Where the changes go, such as "app/Config/AuthGroups.php" or "the settings row matrix". */
    public List<String> destinations() {
        return List.copyOf(destinations);
    }

    /** What else the user has to know or do for the change to take effect. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public boolean isEmpty() {
        return files.isEmpty() && steps.isEmpty();
    }

    public void add(PlannedChange change) {
        if (!change.isEmpty()) {
            files.add(change);
            destinations.add(change.name());
        }
    }

    public void add(Database database, Table<?> table, Query statement) {
        add(database, "the table " + table.getName(), statement);
    }

    public void add(Database database, String destination, Query statement) {
        destinations.add(destination);
        statements.add(database.read(sql -> sql.renderInlined(statement)) + ";");
        check(database, sql -> sql.execute(statement));
    }

    /** Runs after the statements so far, in their transaction. By throwing it takes them back. */
    public void check(Database database, Consumer<DSLContext> check) {
        steps.computeIfAbsent(database, unused -> new ArrayList<>()).add(check);
    }

    public void show(StoredText text) {
        texts.add(text);
    }

    public void note(String note) {
        notes.add(note);
    }

    /** The precondition runs inside the transactions, before anything is written. */
    public void apply(WriteGate gate, String summary, Runnable precondition) {
        gate.run(summary, () -> {
            List<Runnable> undo = new ArrayList<>();
            try {
                within(List.copyOf(steps.keySet()), summary, () -> {
                    precondition.run();
                    steps.forEach((database, work) -> work.forEach(step -> database.write(summary, sql -> {
                        step.accept(sql);
                        return true;
                    })));
                    undo.addAll(writeFiles());
                });
            } catch (RuntimeException failure) {
                // The files were written and then the commit failed.
                undo.forEach(Runnable::run);
                throw failure;
            }
        });
    }

    private static void within(List<Database> databases, String summary, Runnable work) {
        if (databases.isEmpty()) {
            work.run();
            return;
        }
        databases.get(0).write(summary, sql -> {
            within(databases.subList(1, databases.size()), summary, work);
            return true;
        });
    }

    private List<Runnable> writeFiles() {
        List<Runnable> undo = files.stream().map(Writes::restorer).toList();
        PlannedChange.applyAll(files);
        return undo;
    }

    private static Runnable restorer(PlannedChange change) {
        Optional<byte[]> before = SafeFiles.read(change.file());
        return () -> {
            try {
                if (before.isPresent()) {
                    SafeFiles.write(change.file(), before.get());
                } else {
                    Files.deleteIfExists(change.file());
                }
            } catch (IOException failure) {
                throw StokerException.couldNot("take back the change to " + change.name(), failure);
            }
        };
    }
}
