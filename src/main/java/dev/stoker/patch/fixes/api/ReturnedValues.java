package dev.stoker.patch.fixes.api;

import dev.stoker.patch.merge.check.Types;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.php.value.Ascii;
import dev.stoker.project.code.PhpType;
import java.util.List;

/** Tells whether code plainly gives something that a type would refuse. */
final class ReturnedValues {
    private ReturnedValues() {}

    /** False when the method can be seen to return another type, or nothing where a value is needed. */
    static boolean fit(PhpNode method, PhpType type) {
        if (method.field("body").isEmpty()) {
            return true;
        }
        List<PhpNode> returns = PhpSyntax.within(method, node -> node.is("return_statement"));
        if (type.has("void") || type.has("never")) {
            return returns.stream().allMatch(statement -> statement.parts().isEmpty() && type.has("void"));
        }
        return endsInExit(method.field("body").get())
                && returns.stream()
                        .allMatch(statement -> !statement.parts().isEmpty() && fits(PhpSyntax.last(statement), type));
    }

    /** Whether every returned value is a literal, the object itself or the result of the parent's method. */
    static boolean areKnown(PhpNode method, PhpType type) {
        String inherited = "parent::" + method.field("name").map(PhpNode::text).orElse("") + "(";
        return type.has("mixed")
                || PhpSyntax.within(method, node -> node.is("return_statement")).stream()
                        .flatMap(statement -> statement.parts().stream())
                        .allMatch(value -> !Types.of(value).isEmpty()
                                || (value.text().equals("$this")
                                        && type.names().stream()
                                                .anyMatch(name -> name.matches("self|static|object|.*\\\\.*")))
                                || (value.is("scoped_call_expression")
                                        && value.text().startsWith(inherited)));
    }

    static boolean fits(PhpNode value, PhpType type) {
        return type.has("mixed")
                || Types.of(value).stream()
                        .allMatch(name -> type.has(name)
                                || (name.equals("int") && type.has("float"))
                                || (name.equals("array") && type.has("iterable"))
                                || (name.equals("bool") && type.has(Ascii.lower(value.text()))));
    }

    /** Whether the end of the statement cannot be reached, where a typed method would fail. */
    private static boolean endsInExit(PhpNode statement) {
        return switch (statement.type()) {
            case "return_statement", "exit_statement" -> true;
            case "expression_statement" -> statement.text().matches("(?is)(throw|exit|die)\\b.*");
            case "compound_statement", "else_clause", "else_if_clause", "catch_clause", "default_statement" ->
                !statement.parts().isEmpty() && endsInExit(PhpSyntax.last(statement));
            case "if_statement" ->
                statement.child("else_clause").isPresent()
                        && statement.parts().stream().skip(1).allMatch(ReturnedValues::endsInExit);
            case "try_statement" ->
                statement.parts().stream().allMatch(part -> part.is("finally_clause") || endsInExit(part));
            case "switch_statement" ->
                PhpSyntax.last(statement)
                        .child("default_statement")
                        .filter(ReturnedValues::endsInExit)
                        .isPresent();
            default -> false;
        };
    }
}
