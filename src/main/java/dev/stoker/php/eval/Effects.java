package dev.stoker.php.eval;

import dev.stoker.php.model.Lineage;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Gives up on code that cannot be followed, making unknown everything that it might change. */
final class Effects {
    /** PHP's functions that change an argument. Other functions are taken to leave their arguments alone. */
    private static final Pattern CHANGES_ARGUMENT = Pattern.compile(
            "(?i)\\\\?(array_(push|pop|shift|unshift|splice|walk\\w*"
                    + "|multisort)|u?[akr]{0,2}sort|nat(case)?sort|shuffle|settype|parse_str|preg_match(_all)?|sscanf)");

    private final Scope scope;
    private final PhpValue.Unknown why;
    private final Set<PhpNode> visitedMethods;

    private Effects(Scope scope, PhpValue.Unknown why, Set<PhpNode> visitedMethods) {
        this.scope = scope;
        this.why = why;
        this.visitedMethods = visitedMethods;
    }

    static PhpValue.Unknown giveUp(Scope scope, PhpNode code, String reason) {
        return giveUp(scope, code, scope.unknown(code, reason));
    }

    static PhpValue.Unknown giveUp(Scope scope, PhpNode code, PhpValue.Unknown why) {
        new Effects(scope, why, new HashSet<>()).visit(code);
        return why;
    }

    /** Names the kind of code and never quotes it, because config files hold passwords. */
    static String describe(PhpNode code) {
        String kind = code.is("by_ref") ? "reference" : code.type().replace('_', ' ');
        return ("aeiou".indexOf(kind.charAt(0)) >= 0 ? "an " : "a ") + kind;
    }

    private void visit(PhpNode node) {
        switch (node.type()) {
            case "assignment_expression", "augmented_assignment_expression" ->
                node.field("left").ifPresent(this::forget);
            case "reference_assignment_expression", "update_expression", "unset_statement", "by_ref" ->
                node.parts().forEach(this::forget);
            case "foreach_statement" -> visitLoop(node);
            case "function_call_expression" -> visitFunction(node);
            case "member_call_expression", "scoped_call_expression" -> visitMethod(node);
            case "argument" -> node.parts().stream().filter(Scope::isThis).forEach(this::forget);
            case "include_expression", "include_once_expression", "require_expression", "require_once_expression" ->
                scope.locals.replaceAll((name, value) -> why);
            default -> {}
        }
        node.parts().forEach(this::visit);
    }

    private void visitLoop(PhpNode loop) {
        PhpNode variables = loop.parts().get(1);
        forget(variables);
        if (!variables.find(part -> part.is("by_ref")).isEmpty()) {
            forget(loop.parts().get(0));
        }
    }

    private void visitFunction(PhpNode call) {
        String name = call.field("function").map(PhpNode::text).orElse("");
        List<PhpNode> arguments = Calls.argumentNodes(call);
        if (CHANGES_ARGUMENT.matcher(name).matches()) {
            arguments.stream().skip(name.contains("preg_") ? 2 : 0).forEach(this::forget);
        } else if (name.equalsIgnoreCase("define")
                && !arguments.isEmpty()
                && arguments.get(0).is("string")) {
            Casts.toText(scope.evaluate(arguments.get(0))).ifPresent(constant -> scope.evaluator.define(constant, why));
        }
    }

    private void visitMethod(PhpNode call) {
        PhpNode receiver = call.parts().get(0);
        PhpObject object = scope.object;
        if (object == null || !(Scope.isThis(receiver) || receiver.is("relative_scope"))) {
            return;
        }
        String name = call.field("name").map(PhpNode::text).orElse("");
        Optional<Lineage.Method> method = name.equalsIgnoreCase("__construct")
                ? Optional.empty()
                : object.lineage().method(name);
        if (method.isEmpty()) {
            Origin origin = new Origin(
                    Origin.Kind.CONSTRUCTOR,
                    why.where(),
                    object.lineage().self().name());
            object.properties().entries().keySet().forEach(property -> object.set(List.of(property), why, origin));
        } else if (visitedMethods.add(method.get().node())) {
            PhpNode declaration = method.get().node();
            if (!declaration.find(part -> part.is("reference_modifier")).isEmpty()) {
                Calls.argumentNodes(call).forEach(this::forget);
            }
            Scope inner = scope.enter(method.get().owner(), object.lineage().self(), object);
            new Effects(inner, why, visitedMethods).visit(declaration);
        }
    }

    private void forget(PhpNode target) {
        Places.forget(scope, target, why);
    }
}
