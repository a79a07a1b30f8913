package dev.stoker.project.code;

import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.php.value.Ascii;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the calls on {@code $routes}, or on the variable that a group's callback gets, that define routes. */
final class RouteReader {
    /** Each method with the position of its address. The handler follows that, and then the options. */
    private static final Map<String, Integer> ADDRESS_AT = new HashMap<>(Map.of("match", 1));

    static {
        List.of(
                        "get",
                        "post",
                        "put",
                        "patch",
                        "delete",
                        "head",
                        "options",
                        "cli",
                        "add",
                        "view",
                        "addredirect",
                        "resource",
                        "presenter")
                .forEach(verb -> ADDRESS_AT.put(verb, 0));
    }

    private final String path;
    private final List<RouteDefinition> routes = new ArrayList<>();

    private RouteReader(String path) {
        this.path = path;
    }

    static List<RouteDefinition> in(String path, PhpNode root) {
        RouteReader reader = new RouteReader(path);
        reader.read(root, "$routes", "", List.of());
        return List.copyOf(reader.routes);
    }

    private void read(PhpNode node, String variable, String prefix, List<RouteDefinition.Group> groups) {
        boolean onRoutes = node.is("member_call_expression")
                && node.field("object")
                        .filter(object ->
                                object.text().equals(variable) || object.text().equals("$routes"))
                        .isPresent();
        String verb =
                onRoutes ? Ascii.lower(node.field("name").map(PhpNode::text).orElse("")) : "";
        List<PhpNode> arguments = onRoutes ? PhpSyntax.arguments(node) : List.of();
        Integer at = ADDRESS_AT.get(verb);
        if (verb.equals("group") && arguments.size() > 1) {
            PhpNode callback = arguments.get(arguments.size() - 1);
            List<RouteDefinition.Group> inner = new ArrayList<>(groups);
            inner.add(new RouteDefinition.Group(arguments.size() > 2 ? options(arguments.get(1)) : null, node.start()));
            String parameter = Declarations.parameterNodes(callback).stream()
                    .flatMap(first -> first.field("name").stream())
                    .map(PhpNode::text)
                    .findFirst()
                    .orElse(variable);
            read(callback, parameter, join(prefix, arguments.get(0)), List.copyOf(inner));
        } else if (at != null && arguments.size() > at) {
            boolean hasHandler = !verb.equals("resource") && !verb.equals("presenter") && arguments.size() > at + 1;
            PhpNode handler = arguments.get(hasHandler ? at + 1 : at);
            int optionsAt = at + (hasHandler ? 2 : 1);
            routes.add(new RouteDefinition(
                    verb,
                    join(prefix, arguments.get(at)),
                    !hasHandler || PhpSyntax.isRoutine(handler)
                            ? ""
                            : PhpSyntax.string(handler).orElse(handler.text()),
                    arguments.size() > optionsAt ? options(arguments.get(optionsAt)) : Map.of(),
                    groups,
                    path,
                    node.start()));
        } else {
            node.children().forEach(child -> read(child, variable, prefix, groups));
        }
    }

    private static String join(String prefix, PhpNode address) {
        String text = PhpSyntax.string(address).orElse("{" + address.text() + "}");
        return Ascii.trim(prefix + "/" + Ascii.trim(text, "/"), "/");
    }

    private static Map<String, String> options(PhpNode array) {
        Map<String, String> options = new LinkedHashMap<>();
        for (PhpNode entry : array.is("array_creation_expression") ? array.parts() : List.<PhpNode>of()) {
            PhpSyntax.key(entry)
                    .ifPresent(key -> options.put(key, PhpSyntax.last(entry).text()));
        }
        return options;
    }
}
