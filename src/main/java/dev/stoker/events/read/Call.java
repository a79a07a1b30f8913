package dev.stoker.events.read;

import dev.stoker.events.model.Edition;
import dev.stoker.events.model.Place;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.NodePath;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.php.value.Ascii;
import dev.stoker.project.code.IndexedFile;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Use;
import dev.stoker.project.code.ValueSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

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

    /** In source order. */
    static List<Call> in(PhpFile file) {
        IndexedFile indexed = IndexedFile.of(file.name(), file.source());
        return Stream.concat(
                        FUNCTIONS.stream().flatMap(name -> indexed.uses(Kind.FUNCTION, name).stream()),
                        Stream.concat(METHODS.stream(), PACKAGE_METHODS.stream())
                                .flatMap(name -> indexed.uses(Kind.METHOD, name).stream())
                                .filter(Call::isOnEvents))
                .sorted(Comparator.comparingInt(Use::start))
                .map(use -> at(file, use))
                .filter(call -> call.isFunction() || call.node().is("scoped_call_expression"))
                .toList();
    }

    private static boolean isOnEvents(Use use) {
        return use.receiver() instanceof ValueSource.Named owner
                && (owner.type().equalsIgnoreCase(Edition.PACKAGE_CLASS)
                        || (METHODS.contains(Ascii.lower(use.name()))
                                && owner.type().equalsIgnoreCase(Edition.FRAMEWORK_CLASS)));
    }

    private static Call at(PhpFile file, Use use) {
        NodePath call =
                NodePath.to(file.source().root(), use.start(), use.end()).parent();
        List<PhpNode> around = new ArrayList<>();
        for (NodePath outer = call.outer(); outer != null; outer = outer.outer()) {
            around.add(outer.node());
        }
        return new Call(file, call.node(), Ascii.lower(use.name()), around);
    }

    boolean isFunction() {
        return node.is("function_call_expression");
    }

    Place place() {
        return Place.of(file, node);
    }

    /** The argument at this position, or the one passed under this name. */
    Optional<PhpNode> argument(int position, String name) {
        return PhpSyntax.argument(node, position, name);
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
