package dev.stoker.php.eval;

import dev.stoker.php.eval.builtin.Operators;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the statements of one method or script. */
final class Statements {
    private static final Set<String> INERT = Set.of(
            "php_tag",
            "text",
            "text_interpolation",
            "empty_statement",
            "declare_statement",
            "function_definition",
            "class_declaration");

    private static final Set<String> JUMPS = Set.of("break_statement", "continue_statement");

    private final Scope scope;
    private @Nullable PhpValue returned;
    private List<PhpNode> variableUses = List.of();
    /** Set once the code may have returned already, after which nothing that follows is sure to run. */
    private PhpValue.@Nullable Unknown doubt;

    Statements(Scope scope) {
        this.scope = scope;
    }

    /** The value that the code returns. */
    PhpValue run(PhpNode body) {
        List<PhpNode> released = body.find(node -> node.is("unset_statement")).stream()
                .flatMap(unset -> unset.parts().stream())
                .toList();
        variableUses = body.find(node -> node.is("variable_name") && !released.contains(node));
        execute(body);
        return doubt != null ? doubt : returned != null ? returned : PhpValue.NULL;
    }

    private void execute(PhpNode statement) {
        if (returned != null || INERT.contains(statement.type())) {
            return;
        }
        if (doubt != null) {
            giveUp(statement, doubt);
            return;
        }
        if (!scope.evaluator.mayTakeStep()) {
            giveUp(statement, scope.unknown(statement, "the code runs longer than Stoker follows"));
            return;
        }
        List<PhpNode> parts = statement.parts();
        switch (statement.type()) {
            case "program", "compound_statement", "colon_block" -> parts.forEach(this::execute);
            case "namespace_definition", "namespace_use_declaration" -> {
                scope.names = scope.names.after(statement);
                statement.child("compound_statement").ifPresent(this::execute);
            }
            case "expression_statement" -> scope.evaluate(parts.get(0));
            case "return_statement" -> returned = parts.isEmpty() ? PhpValue.NULL : scope.evaluate(parts.get(0));
            case "const_declaration" ->
                parts.stream().filter(part -> part.is("const_element")).forEach(this::define);
            case "unset_statement" -> parts.forEach(target -> Places.unset(scope, target));
            case "if_statement" -> branch(statement);
            case "switch_statement" -> choose(statement);
            case "foreach_statement" -> {
                if (parts.get(1).is("by_ref")) {
                    loopByReference(statement);
                } else {
                    loop(statement);
                }
            }
            default -> giveUp(statement, scope.unknown(statement, "it is set in " + Effects.describe(statement)));
        }
    }

    private void define(PhpNode element) {
        List<PhpNode> parts = element.parts();
        scope.evaluator.define(scope.names.declare(parts.get(0).text()), scope.evaluate(parts.get(1)));
    }

    private void branch(PhpNode statement) {
        List<PhpNode> branches = new ArrayList<>(List.of(statement));
        statement.parts().stream()
                .filter(part -> part.type().startsWith("else_"))
                .forEach(branches::add);
        for (PhpNode branch : branches) {
            PhpValue condition = branch.field("condition").map(scope::evaluate).orElse(PhpValue.of(true));
            if (condition instanceof PhpValue.Unknown unknown) {
                giveUp(statement, unknown);
                return;
            }
            if (Casts.toBoolean(condition).orElseThrow()) {
                branch.field("body").ifPresent(this::execute);
                return;
            }
        }
    }

    private void choose(PhpNode statement) {
        PhpValue subject = scope.evaluate(statement, "condition");
        List<PhpNode> cases = statement.field("body").map(PhpNode::parts).orElse(List.of());
        int start = IntStream.range(0, cases.size())
                .filter(index -> cases.get(index).is("default_statement"))
                .findFirst()
                .orElse(cases.size());
        for (int index = 0; index < cases.size(); index++) {
            if (cases.get(index).is("case_statement")) {
                PhpValue label = scope.evaluate(cases.get(index), "value");
                Optional<Boolean> equal =
                        PhpArray.list(List.of(subject, label)).firstUnknown().isPresent()
                                ? Optional.empty()
                                : Operators.binary("==", subject, label).flatMap(Casts::toBoolean);
                if (equal.isEmpty()) {
                    giveUp(statement, scope.unknownFrom(List.of(subject, label), statement, "it is set in a switch"));
                    return;
                }
                if (equal.get()) {
                    start = index;
                    break;
                }
            }
        }
        List<PhpNode> steps = cases.stream()
                .skip(start)
                .flatMap(each -> each.parts().stream().skip(each.is("case_statement") ? 1 : 0))
                .takeWhile(step -> !(step.is("break_statement") && step.parts().isEmpty()))
                .toList();
        if (steps.stream().anyMatch(step -> contains(step, JUMPS))) {
            giveUp(statement, scope.unknown(statement, "it is set in a switch"));
        } else {
            steps.forEach(this::execute);
        }
    }

    /** Copies each entry in and out again, which is the same as a reference while nothing else can reach either. */
    private void loopByReference(PhpNode statement) {
        PhpNode subject = statement.parts().get(0);
        PhpNode variable = statement.parts().get(1).parts().get(0);
        List<PhpNode> listed = subject.parts().stream()
                .flatMap(entry -> entry.parts().stream())
                .filter(entry -> entry.is("by_ref"))
                .map(entry -> entry.parts().get(0))
                .toList();
        boolean ofReferences = subject.is("array_creation_expression")
                && listed.size() == subject.parts().size();
        if (!isSelfContained(statement, subject, variable)) {
            giveUp(statement, scope.unknown(statement, "it is set in a loop"));
        } else if (ofReferences) {
            listed.forEach(place -> rewrite(place, value -> turn(statement, variable, value)));
        } else if (scope.evaluate(subject) instanceof PhpArray array) {
            PhpValue changed = array;
            for (Map.Entry<String, PhpValue> entry : array.entries().entrySet()) {
                changed = changed.withAt(List.of(entry.getKey()), turn(statement, variable, entry.getValue()));
            }
            if (!changed.equals(array)) {
                Places.write(scope, subject, changed);
            }
        } else {
            giveUp(statement, scope.unknown(statement, "it is set in a loop"));
        }
    }

    private boolean isSelfContained(PhpNode loop, PhpNode subject, PhpNode variable) {
        Set<String> roots = subject.find(node -> node.is("variable_name")).stream()
                .map(PhpNode::text)
                .collect(Collectors.toSet());
        return variableUses.stream().noneMatch(use -> use.text().equals(variable.text()) && use.start() >= loop.end())
                && loop.field("body")
                        .filter(body -> !contains(body, JUMPS)
                                && !contains(
                                        body,
                                        Set.of(
                                                "by_ref",
                                                "reference_assignment_expression",
                                                "return_statement",
                                                "relative_scope"))
                                && body.find(node -> roots.contains(node.text()))
                                        .isEmpty())
                        .isPresent();
    }

    /** One turn of a loop, and what its variable holds afterwards. */
    private PhpValue turn(PhpNode loop, PhpNode variable, PhpValue value) {
        Places.write(scope, variable, value);
        loop.field("body").ifPresent(this::execute);
        return scope.evaluate(variable);
    }

    /** A value that stays the same keeps its origin. */
    private void rewrite(PhpNode place, UnaryOperator<PhpValue> change) {
        PhpValue before = scope.evaluate(place);
        PhpValue after = change.apply(before);
        if (!after.equals(before)) {
            Places.write(scope, place, after);
        }
    }

    private void loop(PhpNode statement) {
        PhpValue subject = scope.evaluate(statement.parts().get(0));
        PhpNode variables = statement.parts().get(1);
        if (!(subject instanceof PhpArray array)
                || contains(statement, Set.of("by_ref", "break_statement", "continue_statement"))) {
            giveUp(statement, scope.unknownFrom(List.of(subject), statement, "it is set in a loop"));
            return;
        }
        for (Map.Entry<String, PhpValue> entry : array.entries().entrySet()) {
            if (variables.is("pair")) {
                Places.write(scope, variables.parts().get(0), PhpArray.keyValue(entry.getKey()));
            }
            Places.write(scope, variables.is("pair") ? variables.parts().get(1) : variables, entry.getValue());
            statement.field("body").ifPresent(this::execute);
        }
    }

    private void giveUp(PhpNode statement, PhpValue.Unknown why) {
        Effects.giveUp(scope, statement, why);
        if (doubt == null && contains(statement, Set.of("return_statement"))) {
            doubt = why;
        }
    }

    private static boolean contains(PhpNode code, Set<String> types) {
        return !code.find(node -> types.contains(node.type())).isEmpty();
    }
}
