package dev.stoker.patch.merge.settings;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.merge.ChangedDefault;
import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.merge.outline.Outline;
import dev.stoker.patch.merge.outline.Part;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.patch.merge.outline.Sequence;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Token;
import dev.stoker.patch.merge.outline.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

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

    /** A stock call such as {@code $routes->setAutoRoute(true)} that gave way to a property of that name. */
    private static List<ChangedDefault> changedSetters(Sides source, List<Sides> files) {
        List<ChangedDefault> changes = new ArrayList<>();
        List<String> kept =
                statementsOf(source.ours()).stream().map(Unit::meaning).toList();
        for (Unit statement : statementsOf(source.base())) {
            List<Token> tokens = statement.code().tokens();
            String setter = tokens.size() == 7 && tokens.get(1).meaning().equals("->")
                    ? tokens.get(2).meaning()
                    : "";
            if (setter.matches("set[A-Z]\\w*")
                    && kept.contains(statement.meaning())
                    && !source.theirs().contains(setter)) {
                String name = "$" + Character.toLowerCase(setter.charAt(3)) + setter.substring(4);
                Span old = statement
                        .code()
                        .file()
                        .span(tokens.get(4).start(), tokens.get(4).end());
                for (Sides file : files) {
                    if (!Settings.classIn(file.path()).isEmpty()
                            && file.theirs().contains(name)) {
                        arrival(file, name, setter + "()", old).ifPresent(changes::add);
                    }
                }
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

    private static List<Unit> statementsOf(String text) {
        return Outline.of(PhpFile.of(text))
                .map(outline -> outline.body().code())
                .orElse(List.of());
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
        } else if (own.span().means(old.span()) && !(isNull(old) && isNull(updated))) {
            changes.add(new ChangedDefault(path, setting, textOf(old), textOf(updated)));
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
            changes.add(new ChangedDefault(path, setting, listOf(oldItems), listOf(newItems)));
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

    private static String listOf(Map<String, Unit> items) {
        return items.values().stream().map(item -> item.code().text()).collect(Collectors.joining(", ", "[", "]"));
    }

    private static boolean isNull(Part value) {
        return value.node() == null || value.node().is("null");
    }

    private static String textOf(Part value) {
        return value.node() == null ? "null" : value.content().text().replaceAll("\\s*\n\\s*", " ");
    }

    /** Spares the parsing of the many files in which the framework changed only comments and layout. */
    private static boolean mayChangeValue(Sides sides) {
        return !sides.base().isEmpty()
                && !sides.base().equals(sides.theirs())
                && !codeOf(sides.base()).equals(codeOf(sides.theirs()));
    }

    private static String codeOf(String text) {
        StringBuilder code = new StringBuilder();
        for (String line : Lines.split(text)) {
            String content = line.strip();
            boolean comment = content.startsWith("//")
                    || ((content.startsWith("* ") || content.startsWith("| ")) && !content.endsWith(";"));
            code.append(comment ? "" : content);
        }
        return code.toString();
    }
}
