package dev.stoker.php.eval;

import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    private final Scope scope;
    private @Nullable PhpValue returned;
    /** Set once the code may have returned already, after which nothing that follows is sure to run. */
    private PhpValue.@Nullable Unknown doubt;

    Statements(Scope scope) {
        this.scope = scope;
    }

    /** The value that the code returns. */
    PhpValue run(PhpNode body) {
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
            case "foreach_statement" -> loop(statement);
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
