package dev.stoker.php.eval;

import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads and writes local variables, properties of {@code $this}, and the array entries inside them. */
final class Places {
    /** The keys that the web server fills in for each request. */
    private static final Pattern REQUEST_KEY =
            Pattern.compile("(?i)(HTTPS?|SERVER|REQUEST|REMOTE|SCRIPT|DOCUMENT|PHP|QUERY|PATH|REDIRECT|ARG[VC])(_.*)?");

    /**
     * A path starts with the name of a variable or property, and is empty when that name is computed.
     *
     * @param exact false when the place lies somewhere below the path
     */
    private record Place(boolean property, List<String> path, boolean exact) {
        Place below(Optional<String> key) {
            return exact && key.isPresent()
                    ? new Place(
                            property, Stream.concat(path.stream(), key.stream()).toList(), true)
                    : new Place(property, path, false);
        }
    }

    private Places() {}

    static PhpValue read(Scope scope, PhpNode node) {
        if (node.is("subscript_expression")) {
            return readEntry(scope, node);
        }
        return locate(scope, node, true)
                .filter(Place::exact)
                .flatMap(place -> valueAt(scope, place))
                .orElseGet(() -> Effects.giveUp(scope, node, "it depends on " + nameOf(node)));
    }

    private static String nameOf(PhpNode node) {
        return node.is("variable_name") ? node.text() : "an object's property";
    }

    private static PhpValue readEntry(Scope scope, PhpNode node) {
        List<PhpNode> parts = node.parts();
        PhpValue index = parts.size() > 1 ? scope.evaluate(parts.get(1)) : PhpValue.NULL;
        Optional<String> key = Casts.toKey(index);
        String base = parts.get(0).text();
        if (key.isPresent() && (base.equals("$_ENV") || base.equals("$_SERVER"))) {
            Optional<PhpValue> set = scope.evaluator.variables().get(key.get()).map(PhpValue::of);
            return set.isEmpty()
                            && base.equals("$_SERVER")
                            && REQUEST_KEY.matcher(key.get()).matches()
                    ? scope.unknown(node, "it depends on the request, through $_SERVER['" + key.get() + "']")
                    : set.orElse(PhpValue.NULL);
        }
        PhpValue container = scope.evaluate(parts.get(0));
        if (key.isPresent() && (container instanceof PhpArray || container instanceof PhpValue.Null)) {
            return container.at(List.of(key.get())).orElse(PhpValue.NULL);
        }
        return scope.unknownFrom(List.of(index, container), node, "it indexes something that is no array");
    }

    static PhpValue write(Scope scope, PhpNode target, PhpValue value) {
        Optional<Place> place = locate(scope, target, true);
        if (place.isPresent() && place.get().exact()) {
            store(scope, target, place.get(), value);
        } else {
            forget(scope, target, scope.unknown(target, "it is assigned in a way that Stoker cannot follow"));
        }
        return value;
    }

    static void unset(Scope scope, PhpNode target) {
        Optional<Place> place = locate(scope, target, true).filter(Place::exact);
        if (place.isPresent() && place.get().path().size() > 1) {
            List<String> path = place.get().path();
            Place parent = new Place(place.get().property(), path.subList(0, path.size() - 1), true);
            if (valueAt(scope, parent).orElse(PhpValue.NULL) instanceof PhpArray array) {
                store(scope, target, parent, array.without(path.get(path.size() - 1)));
            }
        } else {
            forget(scope, target, scope.unknown(target, "it is unset"));
        }
    }

    /** Makes unknown whatever a write to this target could change. */
    static void forget(Scope scope, PhpNode target, PhpValue.Unknown why) {
        if (target.is("list_literal") || target.is("pair") || target.is("by_ref")) {
            target.parts().forEach(part -> forget(scope, part, why));
        }
        locate(scope, target, false).ifPresent(place -> {
            if (place.path().isEmpty() && scope.object != null) {
                for (String name : scope.object.properties().entries().keySet()) {
                    store(scope, target, new Place(true, List.of(name), true), why);
                }
            } else if (!place.path().isEmpty()) {
                store(scope, target, place, why);
            }
        });
    }

    /** Without {@code evaluating}, only literal keys count, since the code may never run or may run many times. */
    private static Optional<Place> locate(Scope scope, PhpNode node, boolean evaluating) {
        if (Scope.isThis(node)) {
            return Optional.of(new Place(true, List.of(), false));
        }
        if (node.is("variable_name")) {
            return Optional.of(new Place(false, List.of(node.text()), true)).filter(place -> !isGlobal(node));
        }
        if (node.is("member_access_expression")) {
            PhpNode name = node.field("name").orElseThrow();
            PhpNode object = node.field("object").orElseThrow();
            return Scope.isThis(object)
                    ? Optional.of(new Place(true, List.of(), true)
                            .below(name.is("name") ? Optional.of(name.text()) : key(scope, name, evaluating)))
                    : locate(scope, object, false).map(place -> place.below(Optional.empty()));
        }
        if (!node.is("subscript_expression")) {
            return Optional.empty();
        }
        List<PhpNode> parts = node.parts();
        return locate(scope, parts.get(0), evaluating)
                .map(place -> place.below(
                        parts.size() > 1
                                ? key(scope, parts.get(1), evaluating)
                                : nextKey(scope, place).filter(next -> evaluating)));
    }

    private static boolean isGlobal(PhpNode variable) {
        return variable.text().matches("\\$(_[A-Z]+|GLOBALS)");
    }

    private static Optional<String> key(Scope scope, PhpNode node, boolean evaluating) {
        return evaluating || node.is("string") || node.is("integer")
                ? Casts.toKey(scope.evaluate(node))
                : Optional.empty();
    }

    private static Optional<String> nextKey(Scope scope, Place place) {
        PhpValue current = valueAt(scope, place).orElse(PhpArray.EMPTY);
        return current instanceof PhpArray array ? Optional.of(array.nextKey()) : Optional.empty();
    }

    private static Optional<PhpValue> valueAt(Scope scope, Place place) {
        List<String> path = place.path();
        if (place.property()) {
            return Optional.ofNullable(scope.object)
                    .flatMap(object -> object.properties().at(path));
        }
        return Optional.ofNullable(scope.locals.get(path.get(0)))
                .flatMap(value -> value.at(path.subList(1, path.size())));
    }

    private static void store(Scope scope, PhpNode target, Place place, PhpValue value) {
        List<String> path = place.path();
        if (!place.property()) {
            PhpValue before = scope.locals.getOrDefault(path.get(0), PhpValue.NULL);
            scope.locals.put(path.get(0), before.withAt(path.subList(1, path.size()), value));
        } else if (scope.object != null && scope.owner != null) {
            scope.object.set(
                    path, value, new Origin(Origin.Kind.CONSTRUCTOR, scope.file.locate(target), scope.owner.name()));
        }
    }
}
