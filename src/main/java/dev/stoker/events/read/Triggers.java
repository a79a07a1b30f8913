package dev.stoker.events.read;

import dev.stoker.events.model.Edition;
import dev.stoker.events.model.EventName;
import dev.stoker.events.model.Trigger;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the calls in a file that fire events. */
final class Triggers {
    private static final Set<String> ROUTINES =
            Set.of("method_declaration", "function_definition", "anonymous_function", "program");

    private Triggers() {}

    static List<Trigger> in(PhpFile file, ProjectCode code) {
        List<Trigger> triggers = new ArrayList<>();
        for (Call call : Call.in(file)) {
            Trigger.Form form = formOf(call, code.edition());
            if (form == null) {
                continue;
            }
            String by = call.routine().orElse(call.place().file().getFileName().toString());
            call.argument(0, form == Trigger.Form.TRIGGER ? "eventName" : "event").stream()
                    .flatMap(argument -> names(call, argument, form != Trigger.Form.TRIGGER, code))
                    .distinct()
                    .forEach(name -> triggers.add(new Trigger(
                            name,
                            form,
                            by,
                            call.place(),
                            code.isOwn(call.place().file()))));
        }
        return triggers;
    }

    private static Trigger.@Nullable Form formOf(Call call, Edition edition) {
        return switch (call.verb()) {
            case "trigger" -> Trigger.Form.TRIGGER;
            case "dispatch" -> Trigger.Form.OBJECT;
            case "event" ->
                edition == Edition.NONE
                        ? null
                        : call.argument(1, "onError")
                                        .filter(handler -> !handler.is("null"))
                                        .isPresent()
                                ? Trigger.Form.OBJECT_WITH_HANDLER
                                : Trigger.Form.OBJECT;
            default -> null;
        };
    }

    /** A variable stands for whatever its routine assigns to it before the call, and a ternary for both its values. */
    private static Stream<EventName> names(Call call, PhpNode expression, boolean object, ProjectCode code) {
        List<PhpNode> sources = expression.is("variable_name") ? assignedTo(expression, call) : List.of();
        if (expression.is("conditional_expression") && expression.field("body").isPresent()) {
            sources = List.of(
                    expression.field("body").get(),
                    expression.field("alternative").orElseThrow());
        }
        if (!sources.isEmpty()) {
            return sources.stream().flatMap(source -> names(call, source, object, code));
        }
        return Stream.of(
                object
                        ? ProjectCode.objectClass(call.file(), expression)
                                .map(EventName::of)
                                .orElse(EventName.computedAt(call.place()))
                        : code.eventName(call.file(), expression));
    }

    private static List<PhpNode> assignedTo(PhpNode variable, Call call) {
        PhpNode routine = call.around().stream()
                .filter(outer -> ROUTINES.contains(outer.type()))
                .findFirst()
                .orElseThrow();
        List<PhpNode> writes = routine.find(node -> node.end() < variable.start()
                && (node.type().endsWith("assignment_expression") || node.type().endsWith("_parameter"))
                && node.field("left")
                        .or(() -> node.field("name"))
                        .filter(target -> target.text().equals(variable.text()))
                        .isPresent());
        return writes.stream().allMatch(write -> write.is("assignment_expression"))
                ? writes.stream()
                        .map(write -> write.field("right").orElseThrow())
                        .toList()
                : List.of();
    }
}
