package dev.stoker.php.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads the parts of calls, arrays and strings from their nodes. */
public final class PhpSyntax {
    private static final Set<String> ROUTINES =
            Set.of("method_declaration", "function_definition", "anonymous_function", "arrow_function");

    private PhpSyntax() {}

    /** The values that a call or {@code new} passes, in the order written. */
    public static List<PhpNode> arguments(PhpNode call) {
        return call.child("arguments").map(PhpNode::parts).orElse(List.of()).stream()
                .map(PhpSyntax::last)
                .toList();
    }

    /** The argument at this position, or the one passed under this name. */
    public static Optional<PhpNode> argument(PhpNode call, int position, String name) {
        List<PhpNode> arguments = call.child("arguments").map(PhpNode::parts).orElse(List.of());
        return IntStream.range(0, arguments.size())
                .filter(i -> arguments
                        .get(i)
                        .field("name")
                        .map(given -> given.text().equals(name))
                        .orElse(i == position))
                .mapToObj(arguments::get)
                .filter(argument -> !argument.parts().isEmpty())
                .map(PhpSyntax::last)
                .findFirst();
    }

    /** The function that a call names, in lower case and without a leading backslash; empty text for other nodes. */
    public static String functionName(PhpNode call) {
        return call.is("function_call_expression")
                ? call.field("function")
                        .map(name -> name.text().replaceFirst("^\\\\", "").toLowerCase(Locale.ROOT))
                        .orElse("")
                : "";
    }

    /** The text of a quoted string without variables. Only escaped backslashes are undone, as class names need. */
    public static Optional<String> string(PhpNode node) {
        boolean plain = node.is("string")
                || (node.is("encapsed_string")
                        && node.parts().stream()
                                .allMatch(part -> part.is("string_content") || part.is("escape_sequence")));
        String text = node.text();
        return plain && text.length() >= 2
                ? Optional.of(text.substring(1, text.length() - 1).replace("\\\\", "\\"))
                : Optional.empty();
    }

    /** The key of an array entry, if it is a plain string. */
    public static Optional<String> key(PhpNode entry) {
        return entry.parts().size() == 2 ? string(entry.parts().get(0)) : Optional.empty();
    }

    /** The value under a string key of an array literal. */
    public static Optional<PhpNode> entry(PhpNode array, String key) {
        return array.is("array_creation_expression")
                ? array.parts().stream()
                        .filter(entry -> key(entry).filter(key::equals).isPresent())
                        .map(PhpSyntax::last)
                        .reduce((first, later) -> later)
                : Optional.empty();
    }

    /** The last part of a node, such as the value of an argument or entry; a node without parts stands for itself. */
    public static PhpNode last(PhpNode node) {
        List<PhpNode> parts = node.parts();
        return parts.isEmpty() ? node : parts.get(parts.size() - 1);
    }

    public static boolean isRoutine(PhpNode node) {
        return ROUTINES.contains(node.type());
    }

    /** The matching nodes of a routine's own code, without those of the closures and classes inside it. */
    public static List<PhpNode> within(PhpNode routine, Predicate<PhpNode> wanted) {
        List<PhpNode> found = new ArrayList<>();
        collect(routine, wanted, found);
        return found;
    }

    private static void collect(PhpNode node, Predicate<PhpNode> wanted, List<PhpNode> found) {
        for (PhpNode child : node.children()) {
            if (child.isNamed()) {
                if (wanted.test(child)) {
                    found.add(child);
                }
                if (!isRoutine(child) && !child.is("declaration_list")) {
                    collect(child, wanted, found);
                }
            }
        }
    }
}
