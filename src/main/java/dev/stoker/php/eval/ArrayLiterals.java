package dev.stoker.php.eval;

import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Evaluates {@code [...]} and {@code array(...)}. An unknown value spoils only its own entry; an unknown key spoils all. */
final class ArrayLiterals {
    private long nextIndex;

    private ArrayLiterals() {}

    static PhpValue evaluate(Scope scope, PhpNode literal) {
        ArrayLiterals keys = new ArrayLiterals();
        Map<String, PhpValue> entries = new LinkedHashMap<>();
        for (PhpNode element : literal.parts()) {
            List<PhpNode> parts = element.parts();
            PhpNode last = parts.get(parts.size() - 1);
            if (last.is("variadic_unpacking")) {
                PhpValue spread = scope.evaluate(last.parts().get(0));
                if (!(spread instanceof PhpArray array)) {
                    return scope.unknownFrom(List.of(spread), last, "it spreads something that is no array");
                }
                array.entries()
                        .forEach((key, item) -> entries.put(PhpArray.isIntegerKey(key) ? keys.next() : key, item));
            } else if (parts.size() == 1) {
                entries.put(keys.next(), scope.evaluate(last));
            } else {
                PhpValue written = scope.evaluate(parts.get(0));
                Optional<String> key = Casts.toKey(written);
                if (key.isEmpty()) {
                    return scope.unknownFrom(List.of(written), element, "an array key is not text or a number");
                }
                entries.put(keys.note(key.get()), scope.evaluate(last));
            }
        }
        return new PhpArray(entries);
    }

    static Optional<List<ArrayEntry>> entries(Scope scope, PhpNode literal) {
        if (!literal.is("array_creation_expression")) {
            return Optional.empty();
        }
        ArrayLiterals keys = new ArrayLiterals();
        List<ArrayEntry> entries = new ArrayList<>();
        for (PhpNode element : literal.parts()) {
            List<PhpNode> parts = element.parts();
            PhpNode value = parts.get(parts.size() - 1);
            PhpNode keyNode = parts.size() == 1 ? null : parts.get(0);
            Optional<String> key = keyNode == null
                    ? Optional.of(keys.next())
                    : Casts.toKey(scope.evaluate(keyNode)).map(keys::note);
            if (key.isEmpty() || value.is("variadic_unpacking")) {
                return Optional.empty();
            }
            entries.add(new ArrayEntry(element, key.get(), keyNode, value));
        }
        return Optional.of(entries);
    }

    private String next() {
        return Long.toString(nextIndex++);
    }

    private String note(String key) {
        if (PhpArray.isIntegerKey(key)) {
            nextIndex = Math.max(nextIndex, Long.parseLong(key) + 1);
        }
        return key;
    }
}
