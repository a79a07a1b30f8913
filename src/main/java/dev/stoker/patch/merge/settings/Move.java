package dev.stoker.patch.merge.settings;

import dev.stoker.patch.merge.Sides;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A setting that the framework took out of one config class and put into another.
 *
 * @param from the path of the file that lost it
 * @param to the path of the file that has it now
 */
record Move(String from, String oldName, String to, String newName) {
    /** The first word of a name in camel case, which may be an acronym, and the rest. */
    private static final Pattern PREFIXED = Pattern.compile("\\$([a-z]+|[A-Z]+(?=[A-Z][a-z]))([A-Z]\\w*)");

    /**
     * Works out where the removed settings went. Those that share a first word move together, and lose that word: to the
     * class named by it, or else to the class that has most of them.
     */
    static List<Move> outOf(Sides source, Collection<Sides> files) {
        Set<String> removed =
                new LinkedHashSet<>(Settings.of(source.base()).byName().keySet());
        removed.removeAll(Settings.of(source.theirs()).byName().keySet());
        Map<String, Map<String, String>> groups = new LinkedHashMap<>();
        for (String name : removed) {
            Matcher words = PREFIXED.matcher(name);
            if (words.matches()) {
                groups.computeIfAbsent(words.group(1), prefix -> new LinkedHashMap<>())
                        .put(name, "$" + words.group(2).toLowerCase(Locale.ROOT));
            }
        }
        List<Move> moves = new ArrayList<>();
        groups.forEach((prefix, group) -> moves.addAll(ofGroup(source, prefix, group, files)));
        return moves;
    }

    private static List<Move> ofGroup(Sides source, String prefix, Map<String, String> group, Collection<Sides> files) {
        for (Sides file : files) {
            if (Settings.classIn(file.path()).equalsIgnoreCase(prefix)
                    && !file.path().equals(source.path())) {
                return into(source, group, file);
            }
        }
        List<List<Move>> candidates = new ArrayList<>();
        for (Sides file : files) {
            if (group.size() > 1
                    && !Settings.classIn(file.path()).isEmpty()
                    && !file.path().equals(source.path())) {
                String text = file.theirs().toLowerCase(Locale.ROOT);
                if (2 * group.values().stream().filter(text::contains).count() > group.size()) {
                    candidates.add(into(source, group, file));
                }
            }
        }
        candidates.removeIf(moves -> 2 * moves.size() <= group.size());
        return candidates.size() == 1 ? candidates.get(0) : List.of();
    }

    private static List<Move> into(Sides source, Map<String, String> group, Sides destination) {
        Set<String> names = Settings.of(destination.theirs()).byName().keySet();
        List<Move> moves = new ArrayList<>();
        group.forEach((oldName, rest) -> names.stream()
                .filter(name -> name.equalsIgnoreCase(rest) || name.equalsIgnoreCase(rest + "s"))
                .findFirst()
                .ifPresent(name -> moves.add(new Move(source.path(), oldName, destination.path(), name))));
        return moves;
    }

    String oldPlace() {
        return Settings.place(from, oldName);
    }

    String newPlace() {
        return Settings.place(to, newName);
    }
}
