package dev.stoker.php.edit;

import dev.stoker.core.StokerException;
import dev.stoker.core.text.Change;
import dev.stoker.php.eval.ArrayEntry;
import dev.stoker.php.eval.Evaluator;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.model.PhpProperty;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Edits the property values of a file's first class. A path is a property's name followed by array keys. It is immutable:
 * each edit gives a new editor. An inherited property is declared in the file when it is first changed.
 */
public final class PhpEditor {
    private final SourceEditor source;
    private final Evaluator evaluator;

    private PhpEditor(SourceEditor source, Evaluator evaluator) {
        this.source = source;
        this.evaluator = evaluator;
    }

    public static PhpEditor of(PhpFile file, Evaluator evaluator) {
        return new PhpEditor(new SourceEditor(file), evaluator);
    }

    public PhpFile file() {
        return source.file();
    }

    /** For imports, statements and other edits by node. */
    public PhpEditor edit(UnaryOperator<SourceEditor> edit) {
        SourceEditor edited = edit.apply(source);
        return edited.equals(source) ? this : new PhpEditor(edited, evaluator);
    }

    /** The declared or inherited value, before any override. */
    public Optional<PhpValue> get(List<String> path) {
        return evaluator.declare(type()).properties().at(path);
    }

    /**
     * Gives the path this value, creating what is missing. Arrays are compared entry by entry, so whatever is equal already
     * keeps its code and comments; an unknown stands for the code that is there.
     */
    public PhpEditor set(List<String> path, PhpValue value) {
        return setAll(parent(path), Map.of(last(path), value));
    }

    /** Sets several entries of one array. The lists among them are changed in one pass over the file. */
    public PhpEditor setAll(List<String> array, Map<String, PhpValue> values) {
        PhpValue declared = evaluator.declare(type()).properties();
        Map<List<String>, PhpValue> remaining = new LinkedHashMap<>();
        PhpEditor result = edit(editor -> editor.spliceAll((layout, splices) -> values.forEach((key, value) -> {
            List<String> path = Stream.concat(array.stream(), Stream.of(key)).toList();
            if (!spliceList(path, declared.at(path).orElse(PhpValue.NULL), value, layout, splices)) {
                remaining.put(path, value);
            }
        })));
        for (Map.Entry<List<String>, PhpValue> entry : remaining.entrySet()) {
            result = result.setByEntries(entry.getKey(), entry.getValue());
        }
        return result;
    }

    private boolean spliceList(
            List<String> path, PhpValue current, PhpValue value, SourceLayout layout, Splices splices) {
        Optional<PhpNode> literal = node(path);
        List<Change> changes = literal.flatMap(node -> evaluator.entries(type(), node))
                .map(entries -> ArrayUpdate.flatChanges(entries, current, value))
                .orElse(List.of());
        if (changes.isEmpty()) {
            return false;
        }
        List<PhpValue> values = ((PhpArray) value).values();
        return new ListEdits(layout, literal.orElseThrow(), changes, index -> source.literal(values.get(index)))
                .addTo(splices);
    }

    private PhpEditor setByEntries(List<String> path, PhpValue value) {
        Optional<PhpValue> current = get(path);
        if (current.isPresent() && ArrayUpdate.same(current.get(), value)) {
            return this;
        }
        Optional<List<ArrayEntry>> entries = node(path).flatMap(node -> evaluator.entries(type(), node));
        if (entries.isPresent() && current.orElse(null) instanceof PhpArray before && value instanceof PhpArray after) {
            Optional<PhpEditor> updated = ArrayUpdate.apply(this, path, entries.get(), before, after);
            if (updated.isPresent()) {
                return updated.get();
            }
        }
        return setCode(path, source.literal(value));
    }

    /** Like {@link #set}, with an expression such as {@code Foo::class}. */
    public PhpEditor setCode(List<String> path, String code) {
        Optional<PhpNode> existing = node(path);
        if (existing.isPresent()) {
            return edit(editor -> editor.replace(existing.get(), code));
        }
        if (path.size() == 1) {
            return declare(path.get(0), code);
        }
        List<String> parent = parent(path);
        PhpEditor ready = withLiteralAt(parent);
        return ready.node(path).isPresent()
                ? ready.setCode(path, code)
                : ready.insertCode(parent, Integer.MAX_VALUE, last(path), code);
    }

    /** Adds an entry without a key at the end of the array. */
    public PhpEditor append(List<String> array, PhpValue value) {
        return insert(array, Integer.MAX_VALUE, null, value);
    }

    /** Adds an entry before the one at this position, or at the end if there is none. */
    public PhpEditor insert(List<String> array, int position, @Nullable String key, PhpValue value) {
        return insertCode(array, position, key, source.literal(value));
    }

    public PhpEditor insertCode(List<String> array, int position, @Nullable String key, String code) {
        PhpEditor ready = withLiteralAt(array);
        List<ArrayEntry> entries = ready.entries(array);
        if (key != null) {
            ready.requireFree(array, key);
        }
        int index = Math.min(position, entries.size());
        boolean counted = key == null
                || (key.equals(Integer.toString(index)) && entries.stream().allMatch(entry -> entry.keyNode() == null));
        String keyCode = key == null || counted ? null : source.literal(PhpArray.keyValue(key));
        return ready.edit(editor -> editor.insertEntry(ready.node(array).orElseThrow(), index, keyCode, code));
    }

    /** Removes an array entry, if it is there. Later entries without keys move up. */
    public PhpEditor remove(List<String> path) {
        if (get(path).isEmpty()) {
            return this;
        }
        return eachWithKey(path, (editor, array, index) -> editor.removeEntry(array, index));
    }

    public PhpEditor rename(List<String> path, String newKey) {
        if (last(path).equals(newKey)) {
            return this;
        }
        withLiteralAt(parent(path)).requireFree(parent(path), newKey);
        String key = source.literal(PhpArray.keyValue(newKey));
        return eachWithKey(path, (editor, array, index) -> {
            PhpNode entry = array.parts().get(index);
            return entry.parts().size() > 1
                    ? editor.renameEntry(array, index, key)
                    : editor.splice(entry.start(), entry.start(), key + " => ");
        });
    }

    /** Moves an entry to this position among its siblings. */
    public PhpEditor move(List<String> path, int position) {
        PhpEditor ready = withLiteralAt(parent(path));
        PhpNode array = ready.node(parent(path)).orElseThrow(IllegalStateException::new);
        int from = ready.positions(path).get(0);
        return ready.edit(editor ->
                editor.moveEntry(array, from, Math.min(position, array.parts().size() - 1)));
    }

    private interface EntryEdit {
        SourceEditor apply(SourceEditor editor, PhpNode array, int index);
    }

    /** A key may be written twice, and the earlier entry would come to light. */
    private PhpEditor eachWithKey(List<String> path, EntryEdit edit) {
        PhpEditor result = withLiteralAt(parent(path));
        for (int index : result.positions(path)) {
            PhpNode array = result.node(parent(path)).orElseThrow();
            result = result.edit(editor -> edit.apply(editor, array, index));
        }
        return result;
    }

    /** Last first. */
    private List<Integer> positions(List<String> path) {
        List<ArrayEntry> entries = entries(parent(path));
        List<Integer> positions = IntStream.iterate(entries.size() - 1, i -> i >= 0, i -> i - 1)
                .filter(i -> entries.get(i).key().equals(last(path)))
                .boxed()
                .toList();
        if (positions.isEmpty()) {
            throw new StokerException(
                    file().name() + " has no entry " + describe(path) + ".", "Reload it and try again.");
        }
        return positions;
    }

    private void requireFree(List<String> array, String key) {
        if (entries(array).stream().anyMatch(entry -> entry.key().equals(key))) {
            throw new StokerException(
                    describe(array) + " in " + file().name() + " already has the key '" + key + "'.",
                    "Choose another name.");
        }
    }

    private PhpEditor withLiteralAt(List<String> path) {
        if (node(path).isPresent()) {
            return this;
        }
        if (path.size() == 1) {
            return declare(
                    path.get(0),
                    source.literal(get(path)
                            .filter(value -> !(value instanceof PhpValue.Null))
                            .orElse(PhpArray.EMPTY)));
        }
        PhpEditor ready = withLiteralAt(parent(path));
        return ready.node(path).isPresent()
                ? ready
                : ready.insertCode(parent(path), Integer.MAX_VALUE, last(path), "[]");
    }

    private PhpEditor declare(String name, String code) {
        PhpClass type = type();
        if (!name.matches("[A-Za-z_]\\w*")) {
            throw new StokerException(
                    "\"" + name + "\" is not a property name.", "Use letters, digits and underscores.");
        }
        Optional<PhpNode> bare = type.property(name).map(PhpProperty::element);
        if (bare.isPresent()) {
            return edit(editor -> editor.splice(bare.get().end(), bare.get().end(), " = " + code));
        }
        // PHP demands the parent's type, or its lack of one.
        PhpProperty inherited = evaluator.lineage(type).properties().get(name);
        String member = (inherited == null ? "public" : inherited.signature()) + " $" + name + " = " + code + ";";
        List<PhpProperty> own = type.properties();
        return edit(editor -> own.isEmpty()
                ? editor.appendInside(type.node().field("body").orElseThrow(), member)
                : editor.insertAfter(own.get(own.size() - 1).declaration(), member, true));
    }

    private List<ArrayEntry> entries(List<String> array) {
        PhpNode node = node(array).orElseThrow();
        return evaluator
                .entries(type(), node)
                .orElseThrow(() -> new StokerException(
                        describe(array) + " at " + file().locate(node)
                                + " is not a plain array, so Stoker cannot edit its entries.",
                        "Write it as [ … ] with plain keys, or make this change in your editor."));
    }

    /** The code that gives the path its value in this file. */
    private Optional<PhpNode> node(List<String> path) {
        Optional<PhpNode> node = type().property(path.get(0)).flatMap(PhpProperty::initializer);
        for (String key : path.subList(1, path.size())) {
            node = node.flatMap(literal -> evaluator.entries(type(), literal)).stream()
                    .flatMap(List::stream)
                    .filter(entry -> entry.key().equals(key))
                    .reduce((first, later) -> later)
                    .map(ArrayEntry::value);
        }
        return node;
    }

    private PhpClass type() {
        return file().classes().stream()
                .findFirst()
                .orElseThrow(() -> new StokerException(file().name() + " declares no class.", "Restore the file."));
    }

    private static List<String> parent(List<String> path) {
        return path.subList(0, path.size() - 1);
    }

    private static String last(List<String> path) {
        return path.get(path.size() - 1);
    }

    private static String describe(List<String> path) {
        return "$" + path.get(0)
                + path.stream().skip(1).map(key -> "['" + key + "']").collect(Collectors.joining());
    }
}
