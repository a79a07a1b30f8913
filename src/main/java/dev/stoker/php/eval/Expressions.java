package dev.stoker.php.eval;

import dev.stoker.php.eval.builtin.Operators;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Evaluates one expression, with its effects on variables and properties. */
final class Expressions {
    private Expressions() {}

    static PhpValue evaluate(Scope scope, PhpNode node) {
        return switch (node.type()) {
            case "null" -> PhpValue.NULL;
            case "boolean" -> new PhpValue.Bool(node.text().equalsIgnoreCase("true"));
            case "integer", "float" -> Literals.number(scope, node);
            case "string" -> Literals.singleQuoted(scope, node);
            case "encapsed_string", "heredoc", "nowdoc" -> Literals.interpolated(scope, node);
            case "array_creation_expression" -> ArrayLiterals.evaluate(scope, node);
            case "parenthesized_expression", "error_suppression_expression" ->
                scope.evaluate(node.parts().get(0));
            case "name", "qualified_name", "relative_name" -> Constants.global(scope, node);
            case "class_constant_access_expression" -> Constants.ofClass(scope, node);
            case "variable_name", "member_access_expression", "subscript_expression" -> Places.read(scope, node);
            case "assignment_expression" ->
                Places.write(scope, node.field("left").orElseThrow(), scope.evaluate(node, "right"));
            case "augmented_assignment_expression" -> {
                String operator = operator(node);
                PhpValue result = binary(scope, node, operator.substring(0, operator.length() - 1));
                yield Places.write(scope, node.field("left").orElseThrow(), result);
            }
            case "binary_expression" -> binary(scope, node, operator(node));
            case "unary_op_expression" ->
                convert(scope, node, "argument", value -> Operators.unary(operator(node), value));
            case "cast_expression" -> {
                String type = node.field("type").orElseThrow().text().toLowerCase(Locale.ROOT);
                yield convert(scope, node, "value", value -> Operators.cast(type, value));
            }
            case "conditional_expression" -> conditional(scope, node);
            case "match_expression" -> match(scope, node);
            case "function_call_expression" -> Calls.function(scope, node);
            case "member_call_expression", "scoped_call_expression" -> Calls.method(scope, node);
            case "object_creation_expression" -> Effects.giveUp(scope, node, "it creates an object");
            case "anonymous_function", "arrow_function" -> Effects.giveUp(scope, node, "it is a closure");
            default -> Effects.giveUp(scope, node, "it uses " + Effects.describe(node));
        };
    }

    private static String operator(PhpNode node) {
        return node.field("operator").orElseThrow().text().toLowerCase(Locale.ROOT);
    }

    private static PhpValue convert(
            Scope scope, PhpNode node, String field, Function<PhpValue, Optional<PhpValue>> conversion) {
        PhpValue value = scope.evaluate(node, field);
        return conversion
                .apply(value)
                .orElseGet(() -> scope.unknownFrom(List.of(value), node, "Stoker cannot convert this value"));
    }

    private static PhpValue binary(Scope scope, PhpNode node, String operator) {
        PhpValue left = scope.evaluate(node, "left");
        boolean and = operator.equals("&&") || operator.equals("and");
        boolean or = operator.equals("||") || operator.equals("or");
        if ((and || or || operator.equals("??")) && left instanceof PhpValue.Unknown unknown) {
            return Effects.giveUp(scope, node.field("right").orElseThrow(), unknown);
        }
        if (operator.equals("??")) {
            return left instanceof PhpValue.Null ? scope.evaluate(node, "right") : left;
        }
        if (and || or) {
            return Casts.toBoolean(left).orElseThrow() == or
                    ? new PhpValue.Bool(or)
                    : convert(scope, node, "right", right -> Operators.cast("bool", right));
        }
        PhpValue right = scope.evaluate(node, "right");
        return Operators.binary(operator, left, right)
                .orElseGet(() ->
                        scope.unknownFrom(List.of(left, right), node, "Stoker cannot apply " + operator + " here"));
    }

    private static PhpValue conditional(Scope scope, PhpNode node) {
        PhpValue condition = scope.evaluate(node, "condition");
        if (condition instanceof PhpValue.Unknown unknown) {
            return Effects.giveUp(scope, node, unknown);
        }
        return Casts.toBoolean(condition).orElseThrow()
                ? node.field("body").map(scope::evaluate).orElse(condition)
                : scope.evaluate(node, "alternative");
    }

    private static PhpValue match(Scope scope, PhpNode node) {
        PhpValue subject = scope.evaluate(node, "condition");
        PhpNode fallback = null;
        for (PhpNode arm : node.field("body").orElseThrow().parts()) {
            PhpNode result = arm.parts().get(arm.parts().size() - 1);
            if (arm.is("match_default_expression")) {
                fallback = result;
                continue;
            }
            for (PhpNode label : arm.parts().get(0).parts()) {
                PhpValue candidate = scope.evaluate(label);
                Optional<Boolean> same =
                        Operators.binary("===", subject, candidate).flatMap(Casts::toBoolean);
                if (same.isEmpty()) {
                    return Effects.giveUp(
                            scope, node, scope.unknownFrom(List.of(subject, candidate), label, "it uses match"));
                }
                if (same.get()) {
                    return scope.evaluate(result);
                }
            }
        }
        return fallback == null ? scope.unknown(node, "no arm of the match applies") : scope.evaluate(fallback);
    }
}
