package dev.stoker.patch.merge.rules;

import dev.stoker.patch.merge.align.Three;
import dev.stoker.patch.merge.check.Types;
import dev.stoker.patch.merge.outline.Names;
import dev.stoker.patch.merge.outline.Part;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.patch.merge.outline.Sequence;
import dev.stoker.patch.merge.outline.Token;
import dev.stoker.patch.merge.outline.Unit;
import dev.stoker.php.syntax.PhpNode;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Whether a value that the project chose still suits a setting that the framework changed. */
public final class Fit {
    private Fit() {}

    /** Why the value cannot stand under the type. */
    public static Optional<String> type(Part type, Part value, Part theirValue, String subject) {
        PhpNode declared = type.node();
        PhpNode given = value.node();
        if (declared == null || (given == null ? theirValue.node() == null : Types.accepts(declared, given))) {
            return Optional.empty();
        }
        return Optional.of(subject + " is now of type " + declared.text() + ", which "
                + (given == null ? "needs a value." : value.shown(subject) + " is not."));
    }

    /**
     * Why the project's value cannot stand in place of the framework's, when both changed it and not both are arrays.
     *
     * @param typed true when a declared type has accepted it
     */
    public static Optional<String> shape(Three<Part> values, boolean typed, String subject) {
        Set<String> ours = kinds(values.ours());
        Set<String> theirs = kinds(values.theirs());
        Part base = values.base();
        boolean hasEntries =
                values.theirs().inner().filter(array -> !array.code().isEmpty()).isPresent();
        boolean reshaped = base == null
                ? values.ours().isArray() != values.theirs().isArray()
                : !kinds(base).isEmpty() && !theirs.isEmpty() && !kinds(base).equals(theirs);
        if (hasEntries || (base != null && base.isArray()) || (!typed && reshaped && !theirs.containsAll(ours))) {
            return Optional.of("You and CodeIgniter both changed " + subject + ", to values of different kinds.");
        }
        return Optional.empty();
    }

    /**
     * Why two arrays cannot be combined entry by entry.
     *
     * @param theirDoc the framework's comment on the setting, whose type may be all that tells a list from a map
     */
    public static Optional<String> arrays(Three<Sequence> arrays, String theirDoc, String subject) {
        Sequence ours = arrays.ours();
        Sequence theirs = arrays.theirs();
        Sequence base = arrays.base() == null ? theirs.emptied() : arrays.base();
        boolean fresh = arrays.base() == null;
        boolean nowMap = theirs.code().isEmpty()
                ? fresh && theirDoc.contains("@var array<string,")
                : !hasItems(theirs) && (fresh || hasItems(base)) && !hasKeys(base);
        if (nowMap && hasItems(ours) && !hasKeys(ours)) {
            return Optional.of(subject + " now needs keys, and yours is a plain list.");
        }
        if (hasKeys(base) && !hasItems(base) && hasItems(theirs) && !hasKeys(theirs) && hasKeys(ours)) {
            return Optional.of(subject + " is now a plain list, and yours has keys.");
        }
        Set<String> ourNames = new HashSet<>();
        ours.units().forEach(unit -> ourNames.add(unit.name()));
        if (fresh && theirs.units().stream().anyMatch(unit -> unit.isListItem() && !ourNames.contains(unit.name()))) {
            return Optional.of(
                    "You and CodeIgniter both wrote the list " + subject + ", and yours lacks some of its entries.");
        }
        return Optional.empty();
    }

    /** Whether the project's value has a bare class name that only the framework's file imports, as when lines were copied by hand. */
    public static boolean lacksImport(Part ours, Part theirs) {
        PhpFile file = ours.span().file();
        for (Token token : ours.span().tokens()) {
            String key = Names.keyOf(file.text().substring(token.start(), token.end()));
            if (token.kind() == Token.Kind.CLASS_NAME
                    && !file.names().imports().containsKey(key)
                    && theirs.span().file().names().imports().containsKey(key)) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasItems(Sequence array) {
        return array.units().stream().anyMatch(Unit::isListItem);
    }

    private static boolean hasKeys(Sequence array) {
        return array.units().stream().anyMatch(Unit::isKeyed);
    }

    /** Null says nothing of a setting's kind. */
    private static Set<String> kinds(Part value) {
        Set<String> kinds = new HashSet<>(value.node() == null ? Set.of() : Types.of(value.node()));
        kinds.remove("null");
        return kinds;
    }
}
