package dev.stoker.events.read;

import dev.stoker.php.syntax.PhpNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Words the circumstances under which a registration runs. */
final class Conditions {
    private static final int LONGEST_QUOTE = 60;

    private Conditions() {}

    /** Empty for code that runs whenever its file is loaded. */
    static Optional<String> of(Call call) {
        Deque<String> clauses = new ArrayDeque<>();
        PhpNode inner = call.node();
        for (PhpNode outer : call.around()) {
            clause(call, outer, inner)
                    .filter(clause -> !clauses.contains(clause))
                    .ifPresent(clauses::push);
            inner = outer;
        }
        return Optional.of(String.join(", ", clauses)).filter(text -> !text.isEmpty());
    }

    private static Optional<String> clause(Call call, PhpNode outer, PhpNode inner) {
        return switch (outer.type()) {
            case "if_statement", "else_if_clause" ->
                outer.field("condition")
                        .filter(condition -> !condition.equals(inner))
                        .map(condition -> (inner.type().startsWith("else") ? "unless " : "if ") + quote(condition));
            case "anonymous_function", "arrow_function" -> Optional.of(closure(call, outer));
            case "method_declaration", "function_definition" ->
                call.routine().map(routine -> "once " + routine + " has run");
            case "foreach_statement", "for_statement", "while_statement", "do_statement" -> Optional.of("in a loop");
            case "switch_statement",
                    "match_expression",
                    "conditional_expression",
                    "binary_expression",
                    "catch_clause" -> Optional.of("under a condition");
            default -> Optional.empty();
        };
    }

    private static String closure(Call call, PhpNode closure) {
        List<PhpNode> outside = call.around()
                .subList(call.around().indexOf(closure) + 1, call.around().size());
        boolean listener = outside.size() > 2
                && outside.get(1).is("arguments")
                && outside.get(2)
                        .field("name")
                        .filter(name -> name.text().equalsIgnoreCase("on"))
                        .isPresent();
        return listener
                ? "once " + quote(outside.get(1).parts().get(0)).replace("'", "") + " has fired"
                : "once a closure has run";
    }

    private static String quote(PhpNode code) {
        String text = code.text().replaceAll("\\s+", " ");
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
    }
}
