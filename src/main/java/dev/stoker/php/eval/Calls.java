package dev.stoker.php.eval;

import dev.stoker.php.model.Lineage;
import dev.stoker.php.model.Names;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.PhpValue;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows calls to functions, methods and constructors. */
final class Calls {
    private static final int MAX_DEPTH = 16;

    private Calls() {}

    static PhpValue function(Scope scope, PhpNode call) {
        PhpNode callee = call.field("function").orElseThrow();
        String name = Scope.isName(callee) ? Names.withoutRoot(callee.text()).toLowerCase(Locale.ROOT) : "";
        String reason = name.isEmpty() ? "it calls a computed function" : "it calls " + name + "()";
        if (!Functions.isKnown(name) || !hasPlainArguments(call)) {
            return Effects.giveUp(scope, call, reason);
        }
        List<PhpValue> arguments = arguments(scope, call);
        return Functions.call(scope, name, arguments).orElseGet(() -> scope.unknownFrom(arguments, call, reason));
    }

    static PhpValue method(Scope scope, PhpNode call) {
        PhpNode receiver = call.parts().get(0);
        PhpNode name = call.field("name").orElseThrow();
        boolean onThis = Scope.isThis(receiver) || receiver.is("relative_scope");
        Optional<String> className = Scope.isThis(receiver)
                ? Optional.ofNullable(scope.called).map(PhpClass::name)
                : scope.className(receiver);
        Optional<Lineage> lineage = className.flatMap(scope::findClass).map(scope.evaluator::lineage);
        PhpObject object = onThis ? scope.object : null;
        if (object != null && className.isPresent() && name.text().equalsIgnoreCase("__construct")) {
            construct(
                    scope,
                    lineage.orElse(new Lineage(List.of(), List.of(className.get()))),
                    object,
                    arguments(scope, call));
            return PhpValue.NULL;
        }
        Optional<Lineage.Method> method = lineage.flatMap(found -> found.method(name.text()));
        if (method.isEmpty() || !hasPlainArguments(call) || takesReferences(method.get())) {
            return Effects.giveUp(
                    scope, call, "it calls " + (name.is("name") ? name.text() + "()" : "a computed method"));
        }
        PhpClass called = onThis && scope.called != null
                ? scope.called
                : lineage.orElseThrow().self();
        return invoke(scope, method.get(), called, object, arguments(scope, call));
    }

    /** Runs the nearest constructor, or its replacement. */
    static void construct(Scope scope, Lineage lineage, PhpObject object, List<PhpValue> arguments) {
        for (PhpClass type : lineage.classes()) {
            Optional<Consumer<PhpObject>> replacement = scope.evaluator.replacedConstructor(type.name());
            Optional<PhpNode> constructor = type.method("__construct");
            if (replacement.isPresent()) {
                replacement.get().accept(object);
                return;
            }
            if (constructor.isPresent()) {
                invoke(
                        scope,
                        new Lineage.Method(type, constructor.get()),
                        object.lineage().self(),
                        object,
                        arguments);
                return;
            }
        }
        if (!lineage.missing().isEmpty()) {
            scope.evaluator.replacedConstructor(Evaluator.ANY_MISSING_CLASS).ifPresent(effect -> effect.accept(object));
        }
    }

    static PhpValue invoke(
            Scope caller,
            Lineage.Method method,
            PhpClass called,
            @Nullable PhpObject object,
            List<PhpValue> arguments) {
        Scope scope = caller.enter(method.owner(), called, object);
        Optional<PhpNode> body = method.node().field("body");
        if (body.isEmpty() || scope.depth > MAX_DEPTH) {
            return Effects.giveUp(scope, method.node(), "its calls go deeper than Stoker follows");
        }
        List<PhpNode> parameters = parameters(method);
        for (int i = 0; i < parameters.size(); i++) {
            PhpNode parameter = parameters.get(i);
            PhpValue value = parameter.is("simple_parameter") && i < arguments.size()
                    ? arguments.get(i)
                    : parameter
                            .field("default_value")
                            .map(scope::evaluate)
                            .orElseGet(() -> scope.unknown(parameter, "it depends on an argument"));
            parameter.field("name").ifPresent(name -> scope.locals.put(name.text(), value));
        }
        return new Statements(scope).run(body.get());
    }

    static List<PhpNode> argumentNodes(PhpNode call) {
        return call.field("arguments").stream()
                .flatMap(list -> list.parts().stream())
                .map(argument -> argument.parts().isEmpty()
                        ? argument
                        : argument.parts().get(argument.parts().size() - 1))
                .toList();
    }

    private static List<PhpValue> arguments(Scope scope, PhpNode call) {
        return argumentNodes(call).stream().map(scope::evaluate).toList();
    }

    /** No named or spread arguments. */
    private static boolean hasPlainArguments(PhpNode call) {
        return call.field("arguments").stream()
                .flatMap(list -> list.parts().stream())
                .allMatch(argument -> argument.parts().size() == 1
                        && argument.child("variadic_unpacking").isEmpty());
    }

    private static boolean takesReferences(Lineage.Method method) {
        return parameters(method).stream()
                .anyMatch(parameter -> parameter.child("reference_modifier").isPresent());
    }

    private static List<PhpNode> parameters(Lineage.Method method) {
        return method.node().child("formal_parameters").map(PhpNode::parts).orElse(List.of());
    }
}
