package dev.stoker.patch.merge.check;

import dev.stoker.patch.merge.lines.WhiteSpace;
import dev.stoker.php.syntax.PhpNode;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What can be told of a constant expression's type without running it. */
public final class Types {
    private static final Set<String> COMPARISONS =
            Set.of("==", "===", "!=", "!==", "<", ">", "<=", ">=", "&&", "||", "and", "or", "xor");

    private Types() {}

    /** The types that the value can have: string, int, float, bool, null or array. Empty when only PHP can tell. */
    public static Set<String> of(PhpNode value) {
        return switch (value.type()) {
            case "string", "encapsed_string", "heredoc", "nowdoc" -> Set.of("string");
            case "integer" -> Set.of("int");
            case "float" -> Set.of("float");
            case "boolean" -> Set.of("bool");
            case "null" -> Set.of("null");
            case "array_creation_expression" -> Set.of("array");
            case "class_constant_access_expression" -> value.text().endsWith("::class") ? Set.of("string") : Set.of();
            case "parenthesized_expression", "unary_op_expression" ->
                value.text().startsWith("!") ? Set.of("bool") : ofAll(value.parts());
            case "conditional_expression" ->
                ofAll(value.parts().subList(1, value.parts().size()));
            case "binary_expression" -> ofOperation(value);
            default -> Set.of();
        };
    }

    /** False only when PHP is certain to reject the value as a default of that type. */
    public static boolean accepts(PhpNode type, PhpNode value) {
        Set<String> allowed = allowedBy(type);
        return allowed.contains("mixed") || allowed.containsAll(of(value));
    }

    private static Set<String> allowedBy(PhpNode type) {
        Set<String> allowed = new HashSet<>();
        for (String name : WhiteSpace.without(type.text()).replace("?", "null|").split("\\|", -1)) {
            String lower = name.toLowerCase(Locale.ROOT);
            allowed.add(lower);
            switch (lower) {
                case "float" -> allowed.add("int");
                case "iterable" -> allowed.add("array");
                case "true", "false" -> allowed.add("bool");
                default -> {}
            }
        }
        return allowed;
    }

    private static Set<String> ofOperation(PhpNode operation) {
        String operator = operation.field("operator").map(PhpNode::type).orElse("");
        if (operator.equals(".")) {
            return Set.of("string");
        }
        if (COMPARISONS.contains(operator)) {
            return Set.of("bool");
        }
        boolean arithmetic = operator.equals("*") || operator.equals("+") || operator.equals("-");
        return arithmetic && ofAll(operation.parts()).equals(Set.of("int")) ? Set.of("int") : Set.of();
    }

    private static Set<String> ofAll(List<PhpNode> values) {
        Set<String> types = new HashSet<>();
        for (PhpNode value : values) {
            types.addAll(of(value));
        }
        return types;
    }
}
