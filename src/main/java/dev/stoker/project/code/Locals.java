package dev.stoker.project.code;

import dev.stoker.php.model.Names;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.php.value.Ascii;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The variables of one routine or script, and what its expressions give. A variable stands for everything that the
 * routine assigns to it, in whatever order.
 */
final class Locals {
    static final String ROUTE_COLLECTION = "CodeIgniter\\Router\\RouteCollection";

    private static final int MAX_DEPTH = 60;
    private static final ValueSource NOTHING = new ValueSource.Either(List.of());
    private static final ValueSource STRING = new ValueSource.Named("string");
    /** Outside a class, {@code $this} is the renderer that includes the file. */
    private static final ValueSource VIEW = new ValueSource.Named("CodeIgniter\\View\\View");

    private static final Pattern VAR_TAG =
            Pattern.compile("@var\\s+(?:([\\w\\\\|?]+)\\s+(\\$\\w+)|(\\$\\w+)\\s+([\\w\\\\|?]+))");

    /** The class in which code stands. Both names are empty text outside classes. */
    record Owner(String name, String parent) {
        static final Owner NONE = new Owner("", "");
    }

    private final PhpNode routine;
    private final @Nullable Locals outer;
    private final Names names;
    private final Owner owner;
    private final boolean inRoutesFile;
    private final Map<String, ValueSource> resolved = new HashMap<>();
    private final Map<String, PhpType> documented = new HashMap<>();
    private @Nullable Map<String, List<Supplier<ValueSource>>> sources;
    private int depth;

    /** @param outer the code around a closure */
    Locals(PhpNode routine, @Nullable Locals outer, Names names, Owner owner, boolean inRoutesFile) {
        this.routine = routine;
        this.outer = outer;
        this.names = names;
        this.owner = owner;
        this.inRoutesFile = inRoutesFile;
    }

    ValueSource of(PhpNode expression) {
        if (depth > MAX_DEPTH) {
            return ValueSource.UNKNOWN;
        }
        depth++;
        ValueSource receiver = read(expression);
        depth--;
        return receiver;
    }

    private ValueSource read(PhpNode node) {
        return switch (node.type()) {
            case "variable_name" -> variable(node.text());
            case "parenthesized_expression", "clone_expression", "assignment_expression" -> of(PhpSyntax.last(node));
            case "member_call_expression", "nullsafe_member_call_expression" -> access(node, Kind.METHOD);
            case "member_access_expression", "nullsafe_member_access_expression" -> access(node, Kind.PROPERTY);
            case "scoped_call_expression" -> access(node, Kind.METHOD);
            case "scoped_property_access_expression" -> access(node, Kind.PROPERTY);
            case "object_creation_expression" ->
                node.parts().isEmpty()
                        ? ValueSource.UNKNOWN
                        : scope(node.parts().get(0));
            case "function_call_expression" ->
                new ValueSource.Call(PhpSyntax.functionName(node).intern(), firstArgument(node));
            case "conditional_expression" ->
                either(node.field("body").or(() -> node.field("condition")).orElse(node), PhpSyntax.last(node));
            case "binary_expression" ->
                switch (node.field("operator").map(PhpNode::type).orElse("")) {
                    case "??" -> either(node.parts().get(0), PhpSyntax.last(node));
                    case "." -> STRING;
                    default -> ValueSource.UNKNOWN;
                };
            case "string", "encapsed_string", "heredoc", "nowdoc" -> STRING;
            case "array_creation_expression" -> new ValueSource.Named("array");
            case "null" -> NOTHING;
            default -> ValueSource.UNKNOWN;
        };
    }

    private ValueSource either(PhpNode first, PhpNode second) {
        return new ValueSource.Either(List.of(of(first), of(second)));
    }

    private ValueSource access(PhpNode node, Kind kind) {
        return memberName(node)
                .<ValueSource>map(name -> new ValueSource.Access(
                        objectOf(node), kind, name.text().replace("$", "").intern()))
                .orElse(ValueSource.UNKNOWN);
    }

    /** Empty when the name is computed. */
    static Optional<PhpNode> memberName(PhpNode access) {
        return access.field("name")
                .filter(name -> name.is(access.is("scoped_property_access_expression") ? "variable_name" : "name"));
    }

    /** What stands before {@code ->} or {@code ::}. */
    ValueSource objectOf(PhpNode access) {
        return access.field("object")
                .map(this::of)
                .orElseGet(() -> scope(access.parts().get(0)));
    }

    /** What stands after {@code new} or before {@code ::}. */
    ValueSource scope(PhpNode node) {
        if (isName(node) || node.is("relative_scope")) {
            String name = switch (Ascii.lower(node.text())) {
                case "self", "static" -> owner.name();
                case "parent" -> owner.parent();
                default -> names.resolve(node.text());
            };
            return name.isEmpty() ? ValueSource.UNKNOWN : new ValueSource.Named(name.intern());
        }
        return node.is("variable_name")
                        && of(node) instanceof ValueSource.Named named
                        && !PhpType.isBuiltIn(named.type())
                ? named
                : ValueSource.UNKNOWN;
    }

    static boolean isName(PhpNode node) {
        return node.is("name") || node.is("qualified_name") || node.is("relative_name");
    }

    private @Nullable String firstArgument(PhpNode call) {
        List<PhpNode> arguments = PhpSyntax.arguments(call);
        if (arguments.isEmpty()) {
            return null;
        }
        PhpNode first = arguments.get(0);
        if (first.is("class_constant_access_expression")
                && PhpSyntax.last(first).text().equalsIgnoreCase("class")) {
            return scope(first.parts().get(0)) instanceof ValueSource.Named named ? named.type() : "";
        }
        return PhpSyntax.string(first).orElse("");
    }

    private ValueSource variable(String name) {
        if (name.equals("$this")) {
            return owner.name().isEmpty()
                    ? VIEW
                    : resolved.computeIfAbsent(name, key -> new ValueSource.Named(owner.name()));
        }
        ValueSource known = resolved.get(name);
        if (known != null) {
            return known;
        }
        // In $query = $query->where(…), the inner one adds nothing.
        resolved.put(name, NOTHING);
        List<ValueSource> options = new ArrayList<>();
        for (Supplier<ValueSource> source : sources().getOrDefault(name, List.of())) {
            options.add(source.get());
        }
        if (outer != null && isInherited(name)) {
            options.add(outer.variable(name));
        }
        ValueSource assigned = options.isEmpty() ? undeclared(name) : ValueSource.anyOf(options);
        PhpType claimed = documented.get(name);
        ValueSource receiver = claimed == null ? assigned : new ValueSource.Documented(claimed, assigned);
        resolved.put(name, receiver);
        return receiver;
    }

    private boolean isInherited(String name) {
        if (routine.is("arrow_function")) {
            return !sources().containsKey(name);
        }
        return routine.child("anonymous_function_use_clause").stream()
                .flatMap(clause -> clause.find(part -> part.is("variable_name")).stream())
                .anyMatch(variable -> variable.text().equals(name));
    }

    /** CodeIgniter hands this one variable to route files and to the callbacks of groups. */
    private ValueSource undeclared(String name) {
        return inRoutesFile && name.equals("$routes") ? new ValueSource.Named(ROUTE_COLLECTION) : ValueSource.UNKNOWN;
    }

    private Map<String, List<Supplier<ValueSource>>> sources() {
        if (sources == null) {
            Map<String, List<Supplier<ValueSource>>> found = new HashMap<>();
            BiConsumer<PhpNode, Supplier<ValueSource>> add = (variable, source) -> found.computeIfAbsent(
                            variable.text().replace("&", ""), key -> new ArrayList<>())
                    .add(source);
            PhpSyntax.within(routine, node -> true).forEach(node -> collect(node, add));
            sources = found;
        }
        return sources;
    }

    private void collect(PhpNode node, BiConsumer<PhpNode, Supplier<ValueSource>> add) {
        switch (node.type()) {
            case "assignment_expression", "reference_assignment_expression", "augmented_assignment_expression" -> {
                PhpNode left = node.parts().get(0);
                String operator = node.field("operator").map(PhpNode::type).orElse("=");
                if (left.is("variable_name")) {
                    add.accept(left, () -> switch (operator) {
                        case "=", "??=" -> of(PhpSyntax.last(node));
                        case ".=" -> STRING;
                        default -> ValueSource.UNKNOWN;
                    });
                }
            }
            case "simple_parameter", "property_promotion_parameter", "catch_clause" ->
                node.field("name")
                        .ifPresent(name -> add.accept(name, () -> {
                            PhpType type = Declarations.type(node, "type", names);
                            return type.isNone() ? undeclared(name.text()) : ValueSource.of(type);
                        }));
            case "foreach_statement" ->
                node.parts().stream().skip(1).limit(1).forEach(target -> addUnknown(target, add));
            case "list_literal", "global_declaration", "variadic_parameter", "static_variable_declaration" ->
                addUnknown(node, add);
            case "comment" -> {
                for (Matcher tag = VAR_TAG.matcher(node.text()); tag.find(); ) {
                    boolean typeFirst = tag.group(1) != null;
                    documented.put(tag.group(typeFirst ? 2 : 3), PhpType.parse(tag.group(typeFirst ? 1 : 4), names));
                }
            }
            default -> {}
        }
    }

    private static void addUnknown(PhpNode targets, BiConsumer<PhpNode, Supplier<ValueSource>> add) {
        targets.find(part -> part.is("variable_name"))
                .forEach(variable -> add.accept(variable, () -> ValueSource.UNKNOWN));
    }
}
