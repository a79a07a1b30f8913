package dev.stoker.events.read;

import dev.stoker.events.model.Edition;
import dev.stoker.events.model.Place;
import dev.stoker.php.model.Names;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Ascii;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A call that registers, fires or removes something.
 *
 * @param verb the method's or function's name in lower case
 * @param around the nodes that contain the call, innermost first
 */
record Call(PhpFile file, PhpNode node, String verb, List<PhpNode> around) {
    private static final Set<String> METHODS = Set.of("on", "trigger", "removelistener", "removealllisteners");
    private static final Set<String> PACKAGE_METHODS = Set.of("listen", "subscribe", "dispatch");
    private static final Set<String> FUNCTIONS = Set.of("listen", "event");

    static List<Call> in(PhpFile file) {
        List<Call> calls = new ArrayList<>();
        collect(file, file.source().root(), new ArrayDeque<>(), calls);
        return calls;
    }

    private static void collect(PhpFile file, PhpNode node, Deque<PhpNode> around, List<Call> calls) {
        verbOf(file, node).ifPresent(verb -> calls.add(new Call(file, node, verb, List.copyOf(around))));
        around.push(node);
        node.children().forEach(child -> collect(file, child, around, calls));
        around.pop();
    }

    private static Optional<String> verbOf(PhpFile file, PhpNode node) {
        if (node.is("function_call_expression")) {
            return node.field("function")
                    .map(name -> Ascii.lower(Names.withoutRoot(name.text())))
                    .filter(FUNCTIONS::contains);
        }
        if (!node.is("scoped_call_expression")) {
            return Optional.empty();
        }
        return node.field("name")
                .map(name -> Ascii.lower(name.text()))
                .filter(verb -> METHODS.contains(verb) || PACKAGE_METHODS.contains(verb))
                .filter(verb -> {
                    String owner = file.namesAt(node.start())
                            .resolve(node.parts().get(0).text());
                    return owner.equalsIgnoreCase(Edition.PACKAGE_CLASS)
                            || (METHODS.contains(verb) && owner.equalsIgnoreCase(Edition.FRAMEWORK_CLASS));
                });
    }

    boolean isFunction() {
        return node.is("function_call_expression");
    }

    Place place() {
        return Place.of(file, node);
    }

    /** The argument at this position, or the one passed under this name. */
    Optional<PhpNode> argument(int position, String name) {
        List<PhpNode> arguments = node.field("arguments").map(PhpNode::parts).orElse(List.of());
        return IntStream.range(0, arguments.size())
                .filter(i -> arguments
                        .get(i)
                        .field("name")
                        .map(given -> given.text().equals(name))
                        .orElse(i == position))
                .mapToObj(i -> arguments.get(i).parts())
                .filter(parts -> !parts.isEmpty())
                .map(parts -> parts.get(parts.size() - 1))
                .findFirst();
    }

    Optional<PhpNode> statement() {
        return Optional.of(around.get(0)).filter(parent -> parent.is("expression_statement"));
    }

    /** The method or function in which the call stands, such as {@code Checkout::place()}. */
    Optional<String> routine() {
        return around.stream()
                .filter(outer -> outer.is("method_declaration") || outer.is("function_definition"))
                .findFirst()
                .map(routine -> file.classAt(node.start())
                                .map(type -> type.shortName() + "::")
                                .orElse("")
                        + routine.field("name").map(PhpNode::text).orElse("") + "()");
    }
}
