package dev.stoker.php.edit;

import dev.stoker.core.text.Change;
import dev.stoker.core.text.Diff;
import dev.stoker.php.eval.ArrayEntry;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpSerializer;
import dev.stoker.php.value.PhpValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns an array literal into another value by the fewest entry edits. */
final class ArrayUpdate {
    private ArrayUpdate() {}

    /** Unlike {@code equals}, this minds the order of keys and not the line of an unknown. */
    static boolean same(PhpValue first, PhpValue second) {
        return fingerprint(first).equals(fingerprint(second));
    }

    /** Empty where entries with and without keys are mixed, or a key repeats: then the literal must be written afresh. */
    static Optional<PhpEditor> apply(
            PhpEditor editor, List<String> path, List<ArrayEntry> entries, PhpArray before, PhpArray after) {
        if (after.isList() && entries.stream().allMatch(entry -> entry.keyNode() == null)) {
            return Optional.of(asList(editor, path, before.values(), after.values()));
        }
        boolean keyed = entries.size() == before.entries().size()
                && entries.stream().allMatch(entry -> entry.keyNode() != null)
                && after.entries().keySet().stream()
                        .noneMatch(key ->
                                PhpArray.isIntegerKey(key) && before.get(key).isEmpty());
        return keyed ? Optional.of(byKey(editor, path, before, after)) : Optional.empty();
    }

    /** How a list becomes another, if that takes only removals and new entries that are not arrays. Otherwise none. */
    static List<Change> flatChanges(List<ArrayEntry> entries, PhpValue before, PhpValue after) {
        if (!(before instanceof PhpArray old && after instanceof PhpArray wanted && wanted.isList())
                || entries.size() != old.entries().size()
                || entries.stream().anyMatch(entry -> entry.keyNode() != null)) {
            return List.of();
        }
        List<PhpValue> values = wanted.values();
        List<Change> changes = Diff.between(fingerprints(old.values()), fingerprints(values));
        return changes.stream()
                        .flatMap(change -> values.subList(change.newStart(), change.newEnd()).stream())
                        .anyMatch(PhpArray.class::isInstance)
                ? List.of()
                : changes;
    }

    private static PhpEditor asList(PhpEditor editor, List<String> path, List<PhpValue> before, List<PhpValue> after) {
        PhpEditor result = editor;
        for (Change change : Diff.between(fingerprints(before), fingerprints(after))) {
            int removed = change.oldEnd() - change.oldStart();
            int at = change.newStart();
            for (; at < change.newEnd() && removed > 0 && after.get(at) instanceof PhpArray; at++, removed--) {
                result = result.set(below(path, Integer.toString(at)), after.get(at));
            }
            // Adding first keeps the layout of an array that would otherwise be empty in between.
            for (; at < change.newEnd(); at++) {
                result = result.insert(path, at + removed, null, after.get(at));
            }
            int first = change.newStart() + (change.oldEnd() - change.oldStart() - removed);
            for (int i = 0; i < removed; i++) {
                result = result.remove(below(path, Integer.toString(first)));
            }
        }
        return result;
    }

    private static PhpEditor byKey(PhpEditor editor, List<String> path, PhpArray before, PhpArray after) {
        PhpEditor result = editor;
        List<String> keys = new ArrayList<>(before.entries().keySet());
        for (String key : before.entries().keySet()) {
            if (after.get(key).isEmpty()) {
                result = result.remove(below(path, key));
                keys.remove(key);
            }
        }
        int position = 0;
        for (Map.Entry<String, PhpValue> entry : after.entries().entrySet()) {
            String key = entry.getKey();
            if (keys.indexOf(key) > position) {
                result = result.move(below(path, key), position);
            }
            if (!keys.remove(key)) {
                result = result.insert(path, position, key, entry.getValue());
            } else if (!same(before.get(key).orElseThrow(), entry.getValue())) {
                result = result.set(below(path, key), entry.getValue());
            }
            keys.add(position++, key);
        }
        return result;
    }

    private static List<String> below(List<String> path, String key) {
        return Stream.concat(path.stream(), Stream.of(key)).toList();
    }

    private static List<String> fingerprints(List<PhpValue> values) {
        return values.stream().map(ArrayUpdate::fingerprint).toList();
    }

    private static String fingerprint(PhpValue value) {
        if (value instanceof PhpArray array) {
            return array.entries().entrySet().stream()
                    .map(entry -> fingerprint(PhpValue.of(entry.getKey())) + fingerprint(entry.getValue()))
                    .collect(Collectors.joining("", "{", "}"));
        }
        return value instanceof PhpValue.Unknown unknown ? "?" + unknown.reason() : PhpSerializer.serialize(value);
    }
}
