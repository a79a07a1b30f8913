package dev.stoker.project.code;

import dev.stoker.php.model.Names;
import dev.stoker.php.value.Ascii;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tells the classes of a {@link ValueSource}, by declared types, doc comments, assignments and CodeIgniter's own ways of
 * handing out objects. Not thread-safe.
 */
public final class TypeResolver {
    private static final String SERVICES = "CodeIgniter\\Config\\Services";
    private static final String MODEL = "CodeIgniter\\Model";
    private static final String BUILDER = "CodeIgniter\\Database\\BaseBuilder";
    private static final String CONNECTION = "CodeIgniter\\Database\\BaseConnection";

    /** What the framework passes where code asks for one of its interfaces. */
    private static final Map<String, String> USUAL_CLASSES = Map.of(
            "CodeIgniter\\HTTP\\RequestInterface", "CodeIgniter\\HTTP\\IncomingRequest",
            "CodeIgniter\\HTTP\\Request", "CodeIgniter\\HTTP\\IncomingRequest",
            "CodeIgniter\\HTTP\\ResponseInterface", "CodeIgniter\\HTTP\\Response",
            "CodeIgniter\\Database\\ConnectionInterface", CONNECTION,
            "CodeIgniter\\Database\\ResultInterface", "CodeIgniter\\Database\\BaseResult",
            "CodeIgniter\\Router\\RouteCollectionInterface", Locals.ROUTE_COLLECTION,
            "CodeIgniter\\Session\\SessionInterface", "CodeIgniter\\Session\\Session",
            "CodeIgniter\\Security\\SecurityInterface", "CodeIgniter\\Security\\Security",
            "CodeIgniter\\Validation\\ValidationInterface", "CodeIgniter\\Validation\\Validation");

    private static final Set<String> STRING_FUNCTIONS = Set.of("json_encode", "sprintf", "implode", "view", "lang");
    private static final Types UNKNOWN = new Types(Set.of(), false);

    private final CodeIndex index;
    private final FrameworkCode framework;
    private final Hierarchy hierarchy;
    private final IdentityHashMap<ValueSource, Types> variables = new IdentityHashMap<>();
    private final Map<String, Types> members = new HashMap<>();
    private @Nullable Map<String, List<String>> traitUsers;

    /**
     * What a value can be.
     *
     * @param names classes and built-in types, without null and false
     * @param certain false when it can be something else too
     */
    public record Types(Set<String> names, boolean certain) {
        public boolean isKnown() {
            return certain && !names.isEmpty();
        }

        public List<String> classes() {
            return names.stream().filter(name -> !PhpType.isBuiltIn(name)).toList();
        }
    }

    /** @param others classes that neither the project nor this release declares, such as those of packages */
    public TypeResolver(CodeIndex index, FrameworkCode framework, Function<String, Optional<ClassDeclaration>> others) {
        this.index = index;
        this.framework = framework;
        this.hierarchy = new Hierarchy(name ->
                index.findClass(name).or(() -> framework.findClass(name)).or(() -> others.apply(name)));
    }

    public Hierarchy hierarchy() {
        return hierarchy;
    }

    public FrameworkCode framework() {
        return framework;
    }

    public Types resolve(@Nullable ValueSource receiver) {
        if (receiver instanceof ValueSource.Named named) {
            return named(named.type());
        } else if (receiver instanceof ValueSource.Access access) {
            Types on = resolve(access.on());
            List<Types> results = new ArrayList<>(List.of(new Types(Set.of(), on.certain())));
            on.classes().forEach(type -> results.add(member(type, access.kind(), access.name())));
            // Of a union such as IncomingRequest|CLIRequest, the member picks those that have it.
            if (results.stream().anyMatch(Types::isKnown)) {
                results.subList(1, results.size()).removeIf(UNKNOWN::equals);
            }
            return on.classes().isEmpty() && !on.names().isEmpty() ? UNKNOWN : union(results);
        } else if (receiver instanceof ValueSource.Call call) {
            return call(call);
        } else if (receiver instanceof ValueSource.Documented documented) {
            Types claimed = documented(documented.type(), "");
            return claimed.isKnown() ? claimed : resolve(documented.otherwise());
        } else if (receiver instanceof ValueSource.Either either) {
            Types known = variables.get(either);
            if (known == null) {
                known = union(either.options().stream().map(this::resolve).toList());
                variables.put(either, known);
            }
            return known;
        }
        return UNKNOWN;
    }

    private static Types named(String type) {
        return switch (type) {
            case "null", "false", "void" -> new Types(Set.of(), true);
            case "mixed", "object", "self", "static", "parent" -> UNKNOWN;
            default -> new Types(Set.of(USUAL_CLASSES.getOrDefault(type, type)), true);
        };
    }

    private static Types union(List<Types> all) {
        if (all.size() == 1) {
            return all.get(0);
        }
        Set<String> names = new LinkedHashSet<>();
        all.forEach(types -> names.addAll(types.names()));
        return new Types(names, all.stream().allMatch(Types::certain));
    }

    private Types call(ValueSource.Call call) {
        String argument = call.argument() == null ? "" : Names.withoutRoot(call.argument());
        return switch (call.function()) {
            case "service", "single_service" -> member("Config\\Services", Kind.METHOD, argument);
            case "config" -> existing(argument.contains("\\") ? argument : "Config\\" + argument);
            case "model" ->
                existing(argument.contains("\\") ? argument : "App\\Models\\" + argument.replace('/', '\\'));
            case "session", "cache" ->
                call.argument() == null ? member(SERVICES, Kind.METHOD, call.function()) : UNKNOWN;
            default ->
                STRING_FUNCTIONS.contains(call.function())
                        ? named("string")
                        : index.findFunction(call.function())
                                .or(() -> framework.findFunction(call.function()))
                                .map(function -> typeOf(function, ""))
                                .orElse(UNKNOWN);
        };
    }

    private Types existing(String className) {
        return hierarchy.find(className).map(type -> named(type.name())).orElse(UNKNOWN);
    }

    private Types member(String className, Kind kind, String name) {
        String key = className + kind.key(name);
        Types known = members.get(key);
        if (known == null) {
            // A member that is defined by itself adds nothing.
            members.put(key, new Types(Set.of(), true));
            known = declared(className, kind, name);
            known = known.isKnown() ? known : forwarded(className, kind, name).orElse(known);
            members.put(key, known);
        }
        return known;
    }

    private Types declared(String className, Kind kind, String name) {
        for (ClassDeclaration type : hierarchy.ancestry(className).classes()) {
            Optional<Member> member = type.member(kind, name);
            Types types = member.map(found -> typeOf(found, className)).orElse(UNKNOWN);
            List<ValueSource> values = type.values().getOrDefault(kind.key(name), List.of());
            boolean own = index.findClass(type.name()).isPresent();
            if (!types.isKnown() && !values.isEmpty()) {
                types = union(values.stream().map(this::resolve).toList());
                // The project's own method decides, whatever the one that it overrides returns.
                if (own && kind == Kind.METHOD) {
                    return types;
                }
            }
            if (!types.names().isEmpty()) {
                return types;
            }
        }
        return UNKNOWN;
    }

    /** Members that a class gets through magic methods, or a trait from the classes that use it. */
    private Optional<Types> forwarded(String className, Kind kind, String name) {
        if (hierarchy.member(className, kind, name).isPresent()) {
            return Optional.empty();
        }
        if (kind == Kind.METHOD && isServices(className) && !className.equals(SERVICES)) {
            return Optional.of(member(SERVICES, kind, name));
        }
        if (kind == Kind.METHOD && hierarchy.isA(className, MODEL)) {
            Types result =
                    member(hierarchy.member(CONNECTION, kind, name).isPresent() ? CONNECTION : BUILDER, kind, name);
            return Optional.of(result.names().contains(BUILDER) ? named(className) : result);
        }
        List<String> users = traitUsers().getOrDefault(Ascii.lower(className), List.of());
        return users.isEmpty()
                ? Optional.empty()
                : Optional.of(union(
                        users.stream().map(user -> member(user, kind, name)).toList()));
    }

    public boolean isServices(String className) {
        return className.equalsIgnoreCase("Config\\Services")
                || hierarchy.isA(className, "CodeIgniter\\Config\\BaseService");
    }

    private Map<String, List<String>> traitUsers() {
        if (traitUsers == null) {
            Map<String, List<String>> users = new HashMap<>();
            index.classes()
                    .forEach(type -> type.traits()
                            .forEach(trait -> users.computeIfAbsent(Ascii.lower(trait), key -> new ArrayList<>())
                                    .add(type.name())));
            traitUsers = users;
        }
        return traitUsers;
    }

    private Types typeOf(Member member, String className) {
        Types declared = of(member.type(), className);
        return declared.isKnown() ? declared : documented(member.documented(), className);
    }

    /** Doc comments are often wrong about namespaces, so only classes that exist are believed. */
    private Types documented(PhpType type, String className) {
        Types types = of(type, className);
        return types.classes().stream().allMatch(name -> hierarchy.find(name).isPresent()) ? types : UNKNOWN;
    }

    private static Types of(PhpType type, String className) {
        return type.isNone()
                ? UNKNOWN
                : union(type.names().stream()
                        .map(name -> named(
                                !className.isEmpty() && (name.equals("static") || name.equals("self"))
                                        ? className
                                        : name))
                        .toList());
    }
}
