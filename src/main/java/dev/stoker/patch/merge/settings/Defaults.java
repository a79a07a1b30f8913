package dev.stoker.patch.merge.settings;

import dev.stoker.patch.merge.ChangedDefault;
import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.merge.lines.CodeLines;
import dev.stoker.patch.merge.lines.WhiteSpace;
import dev.stoker.patch.merge.outline.Part;
import dev.stoker.patch.merge.outline.Sequence;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/** Compares the stock values of two releases where the project has kept the old one. */
public final class Defaults {
    private final String path;
    private final List<ChangedDefault> changes = new ArrayList<>();

    private Defaults(String path) {
        this.path = path;
    }

    public static List<ChangedDefault> changedIn(Sides sides) {
        if (Settings.classIn(sides.path()).isEmpty() || !mayChangeValue(sides)) {
            return List.of();
        }
        Defaults defaults = new Defaults(sides.path());
        Settings ours = Settings.of(sides.ours());
        Settings theirs = Settings.of(sides.theirs());
        for (Unit old : Settings.of(sides.base()).byName().values()) {
            Part own = ours.value(old.name()).orElse(null);
            Part updated = theirs.value(old.name()).orElse(null);
            if (own != null && updated != null) {
                defaults.compare(old.name(), Settings.valueOf(old), own, updated);
            }
        }
        return defaults.changes;
    }

    /** The stock values that changed as their setting moved out of this file. */
    public static List<ChangedDefault> changedByMoves(Sides source, List<Sides> files) {
        if (Settings.classIn(source.path()).isEmpty() || !mayChangeValue(source)) {
            return List.of();
        }
        List<ChangedDefault> changes = new ArrayList<>();
        for (Move move : Move.outOf(source, files)) {
            Part old = Settings.of(source.base()).value(move.oldName()).orElseThrow();
            boolean kept = Settings.of(source.ours())
                    .value(move.oldName())
                    .filter(own -> own.span().means(old.span()))
                    .isPresent();
            for (Sides file : files) {
                if (kept && file.path().equals(move.to())) {
                    arrival(file, move.newName(), move.oldPlace(), old.content())
                            .ifPresent(changes::add);
                }
            }
        }
        changes.addAll(changedSetters(source, files));
        return changes;
    }

    private static List<ChangedDefault> changedSetters(Sides source, List<Sides> files) {
        List<ChangedDefault> changes = new ArrayList<>();
        for (RetiredSetter setter : RetiredSetter.in(source, files)) {
            Span old = setter.onlyCallIn(source.base())
                    .map(RetiredSetter::argumentOf)
                    .orElse(null);
            if (old != null && !old.isEmpty() && setter.isStockIn(source)) {
                arrival(setter.destination(), setter.property(), setter.method() + "()", old)
                        .ifPresent(changes::add);
            }
        }
        return changes;
    }

    private static Optional<ChangedDefault> arrival(Sides destination, String name, String oldPlace, Span old) {
        if (Settings.of(destination.ours()).value(name).isPresent()) {
            return Optional.empty();
        }
        return Settings.of(destination.theirs())
                .value(name)
                .filter(updated -> !updated.content().means(old))
                .map(updated -> new ChangedDefault(
                        destination.path(),
                        name + " (was " + oldPlace + ")",
                        old.text(),
                        updated.content().text()));
    }

    private void compare(String setting, Part old, Part own, Part updated) {
        if (old.span().means(updated.span())) {
            return;
        }
        Sequence oldArray = old.inner().orElse(null);
        Sequence ownArray = own.inner().orElse(null);
        Sequence newArray = updated.inner().orElse(null);
        if (oldArray != null && ownArray != null && newArray != null) {
            compareEntries(setting, oldArray, ownArray, newArray);
        } else if (own.span().means(old.span()) && !(old.isNull() && updated.isNull())) {
            boolean alike = old.isWrittenAs(updated);
            changes.add(new ChangedDefault(
                    path,
                    setting,
                    alike ? old.shownBeside(updated, setting) : textOf(old),
                    alike ? updated.shownBeside(old, setting) : textOf(updated)));
        }
    }

    private void compareEntries(String setting, Sequence old, Sequence own, Sequence updated) {
        Map<String, Unit> ownEntries = byName(own, false);
        Map<String, Unit> newEntries = byName(updated, false);
        byName(old, false).forEach((key, entry) -> {
            Unit ours = ownEntries.get(key);
            Unit theirs = newEntries.get(key);
            if (ours != null && theirs != null) {
                compare(
                        entry.subject(setting),
                        Settings.valueOf(entry),
                        Settings.valueOf(ours),
                        Settings.valueOf(theirs));
            }
        });
        Map<String, Unit> oldItems = byName(old, true);
        Map<String, Unit> newItems = byName(updated, true);
        Set<String> ownItems = byName(own, true).keySet();
        boolean reachesProject = oldItems.keySet().stream()
                        .anyMatch(item -> !newItems.containsKey(item) && ownItems.contains(item))
                || newItems.keySet().stream().anyMatch(item -> !oldItems.containsKey(item) && !ownItems.contains(item));
        if (reachesProject) {
            boolean inFull = listOf(oldItems, false).equals(listOf(newItems, false));
            changes.add(new ChangedDefault(path, setting, listOf(oldItems, inFull), listOf(newItems, inFull)));
        }
    }

    private static Map<String, Unit> byName(Sequence array, boolean listItems) {
        Map<String, Unit> entries = new LinkedHashMap<>();
        for (Unit entry : array.code()) {
            if (entry.isListItem() == listItems) {
                entries.put(entry.name(), entry);
            }
        }
        return entries;
    }

    /** @param inFull to name classes in full, where only the imports changed */
    private static String listOf(Map<String, Unit> items, boolean inFull) {
        StringJoiner list = new StringJoiner(", ", "[", "]");
        for (Unit item : items.values()) {
            list.add(inFull ? item.name().replace("\0", "") : item.code().text());
        }
        return list.toString();
    }

    private static String textOf(Part value) {
        return value.node() == null ? "null" : value.content().text().replaceAll("\\s*\n\\s*", " ");
    }

    /** Spares the parsing of the many files in which the framework changed only comments, layout and types, or added settings. */
    private static boolean mayChangeValue(Sides sides) {
        return !sides.base().isEmpty()
                && !sides.base().equals(sides.theirs())
                && !assignmentsIn(sides.theirs()).containsAll(assignmentsIn(sides.base()));
    }

    /** Roughly the statements, each from its variable on. */
    private static Set<String> assignmentsIn(String text) {
        Set<String> assignments = new HashSet<>();
        for (String statement : WhiteSpace.without(CodeLines.of(text)).split(";", -1)) {
            int variable = statement.indexOf('$');
            assignments.add(
                    variable >= 0 && variable < statement.indexOf('=') ? statement.substring(variable) : statement);
        }
        return assignments;
    }
}
