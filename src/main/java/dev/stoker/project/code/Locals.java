package dev.stoker.project.code;

import java.util.ArrayList;
import dev.stoker.php.value.Ascii;
import java.util.function.BiConsumer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import dev.stoker.php.model.Names;
import org.jspecify.annotations.Nullable;
import java.util.Optional;
import java.util.regex.Pattern;
import dev.stoker.php.syntax.PhpNode;
import java.util.function.Supplier;
import dev.stoker.php.syntax.Syntax;

/**
 * The variables of one routine or script, and what its expressions give. A variable stands for everything that the
 * routine assigns to it, in whatever order.
 */
final class Locals {
    static final String ROUTE_COLLECTION = "CodeIgniter\\Router\\RouteCollection";

    private static final int MAX_DEPTH = 60;
    private static final Receiver NOTHING = new Receiver.Either(List.of());
    private static final Receiver STRING = new Receiver.Named("string");
    private static final Pattern VAR_TAG = Pattern.compile("@var\\s+(?:([\\w\\\\|?]+)\\s+(\\$\\w+)|(\\$\\w+)\\s+([\\w\\\\|?]+))");

    /** The class in which code stands. Both names are empty text outside classes. */
    record Owner(String name, String parent) {
        static final Owner NONE = new Owner("", "");
    }

    private final PhpNode routine;
    private final @Nullable Locals outer;
    private final Names names;
    private final Owner owner;
    private final boolean inRoutesFile;
    private final Map<String, Receiver> resolved = new HashMap<>();
    private final Map<String, PhpType> documented = new HashMap<>();
    private @Nullable Map<String, List<Supplier<Receiver>>> sources;
    private int depth;

    /** @param outer the code around a closure */
    Locals(PhpNode routine, @Nullable Locals outer, Names names, Owner owner, boolean inRoutesFile) {
        this.routine = routine;
        this.outer = outer;
        this.names = names;
        this.owner = owner;
        this.inRoutesFile = inRoutesFile;
    }

    Receiver of(PhpNode expression) {
        if (depth > MAX_DEPTH) {
            return Receiver.UNKNOWN;
        }
        depth++;
        Receiver receiver = read(expression);
        depth--;
        return receiver;
    }

    private Receiver read(PhpNode node) {
        return switch (node.type()) {
            case "variable_name" -> variable(node.text());
            case "parenthesized_expression", "clone_expression", "assignment_expression" -> of(Syntax.last(node));
            case "member_call_expression", "nullsafe_member_call_expression" -> access(node, Kind.METHOD);
            case "member_access_expression", "nullsafe_member_access_expression" -> access(node, Kind.PROPERTY);
            case "scoped_call_expression" -> access(node, Kind.METHOD);
            case "scoped_property_access_expression" -> access(node, Kind.PROPERTY);
            case "object_creation_expression" ->
                node.parts().isEmpty() ? Receiver.UNKNOWN : scope(node.parts().get(0));
            case "function_call_expression" -> new Receiver.Call(Syntax.functionName(node).intern(), firstArgument(node));
            case "conditional_expression" ->
                either(node.field("body").or(() -> node.field("condition")).orElse(node), Syntax.last(node));
            case "binary_expression" ->
                switch (node.field("operator").map(PhpNode::type).orElse("")) {
                    case "??" -> either(node.parts().get(0), Syntax.last(node));
                    case "." -> STRING;
                    default -> Receiver.UNKNOWN;
                };
            case "string", "encapsed_string", "heredoc", "nowdoc" -> STRING;
            case "array_creation_expression" -> new Receiver.Named("array");
            case "null" -> NOTHING;
            default -> Receiver.UNKNOWN;
        };
    }

    private Receiver either(PhpNode first, PhpNode second) {
        return new Receiver.Either(List.of(of(first), of(second)));
    }

    private Receiver access(PhpNode node, Kind kind) {
        return memberName(node)
                .<Receiver>map(name -> new Receiver.Access(objectOf(node), kind, name.text().replace("$", "").intern()))
                .orElse(Receiver.UNKNOWN);
    }

    /** Empty when the name is computed. */
    static Optional<PhpNode> memberName(PhpNode access) {
        return access.field("name")
                .filter(name -> name.is(access.is("scoped_property_access_expression") ? "variable_name" : "name"));
    }

    /** What stands before {@code ->} or {@code ::}. */
    Receiver objectOf(PhpNode access) {
        return access.field("object").map(this::of).orElseGet(() -> scope(access.parts().get(0)));
    }

    /** What stands after {@code new} or before {@code ::}. */
    Receiver scope(PhpNode node) {
        if (isName(node) || node.is("relative_scope")) {
            String name = switch (Ascii.lower(node.text())) {
                case "self", "static" -> owner.name();
                case "parent" -> owner.parent();
                default -> names.resolve(node.text());
            };
            return name.isEmpty() ? Receiver.UNKNOWN : new Receiver.Named(name.intern());
        }
        return node.is("variable_name") && of(node) instanceof Receiver.Named named && !PhpType.isBuiltIn(named.type())
                ? named
                : Receiver.UNKNOWN;
    }

    static boolean isName(PhpNode node) {
        return node.is("name") || node.is("qualified_name") || node.is("relative_name");
    }

    private @Nullable String firstArgument(PhpNode call) {
        List<PhpNode> arguments = Syntax.arguments(call);
        if (arguments.isEmpty()) {
            return null;
        }
        PhpNode first = arguments.get(0);
        if (first.is("class_constant_access_expression") && Syntax.last(first).text().equalsIgnoreCase("class")) {
            return scope(first.parts().get(0)) instanceof Receiver.Named named ? named.type() : "";
        }
        return Syntax.string(first).orElse("");
    }

    private Receiver variable(String name) {
        if (name.equals("$this")) {
            return owner.name().isEmpty() ? Receiver.UNKNOWN : resolved.computeIfAbsent(name, key -> new Receiver.Named(owner.name()));
        }
        Receiver known = resolved.get(name);
        if (known != null) {
            return known;
        }
        // In $query = $query->where(…), the inner one adds nothing.
        resolved.put(name, NOTHING);
        List<Receiver> options = new ArrayList<>();
        for (Supplier<Receiver> source : sources().getOrDefault(name, List.of())) {
            options.add(source.get());
        }
        if (outer != null && isInherited(name)) {
            options.add(outer.variable(name));
        }
        Receiver assigned = options.isEmpty() ? undeclared(name) : Receiver.anyOf(options);
        PhpType claimed = documented.get(name);
        Receiver receiver = claimed == null ? assigned : new Receiver.Documented(claimed, assigned);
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
    private Receiver undeclared(String name) {
        return inRoutesFile && name.equals("$routes") ? new Receiver.Named(ROUTE_COLLECTION) : Receiver.UNKNOWN;
    }

    private Map<String, List<Supplier<Receiver>>> sources() {
        if (sources == null) {
            Map<String, List<Supplier<Receiver>>> found = new HashMap<>();
            BiConsumer<PhpNode, Supplier<Receiver>> add = (variable, source) -> found.computeIfAbsent(
                            variable.text().replace("&", ""), key -> new ArrayList<>())
                    .add(source);
            Syntax.within(routine, node -> true).forEach(node -> collect(node, add));
            sources = found;
        }
        return sources;
    }

    private void collect(PhpNode node, BiConsumer<PhpNode, Supplier<Receiver>> add) {
        switch (node.type()) {
            case "assignment_expression", "reference_assignment_expression", "augmented_assignment_expression" -> {
                PhpNode left = node.parts().get(0);
                String operator = node.field("operator").map(PhpNode::type).orElse("=");
                if (left.is("variable_name")) {
                    add.accept(left, () -> switch (operator) {
                        case "=", "??=" -> of(Syntax.last(node));
                        case ".=" -> STRING;
                        default -> Receiver.UNKNOWN;
                    });
                }
            }
            case "simple_parameter", "property_promotion_parameter", "catch_clause" ->
                node.field("name").ifPresent(name -> add.accept(name, () -> {
                    PhpType type = Declarations.type(node, "type", names);
                    return type.isNone() ? undeclared(name.text()) : Receiver.of(type);
                }));
            case "foreach_statement" ->
                node.parts().stream().skip(1).limit(1).forEach(target -> addUnknown(target, add));
            case "list_literal", "global_declaration", "variadic_parameter", "static_variable_declaration" ->
                addUnknown(node, add);
            case "comment" -> {
                for (Matcher tag = VAR_TAG.matcher(node.text()); tag.find(); ) {
                    boolean typeFirst = tag.group(1) != null;
                    documented.put(
                            tag.group(typeFirst ? 2 : 3),
                            PhpType.parse(tag.group(typeFirst ? 1 : 4), names));
                }
            }
            default -> {}
        }
    }

    private static void addUnknown(PhpNode targets, BiConsumer<PhpNode, Supplier<Receiver>> add) {
        targets.find(part -> part.is("variable_name")).forEach(variable -> add.accept(variable, () -> Receiver.UNKNOWN));
    }
}
