package dev.stoker.project.code;

import dev.stoker.php.model.Names;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSource;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.php.value.Ascii;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks one file once, and notes what it declares and uses. */
final class FileIndexer {
    private static final Pattern CONSTANT_NAME = Pattern.compile("\\\\?[A-Z][A-Z0-9_]++");
    private static final Set<String> NO_CLASS = Set.of("self", "static", "parent");

    private final String path;
    private final boolean routesFile;
    private final List<ClassDeclaration> classes = new ArrayList<>();
    private final List<Member> functions = new ArrayList<>();
    private final Map<String, List<Use>> uses = new HashMap<>();
    private Names names = Names.GLOBAL;
    private Locals.Owner owner = Locals.Owner.NONE;
    private Map<String, List<ValueSource>> values = new HashMap<>();
    private Locals locals;

    /** The key of the method whose own code is being read. */
    private String method = "";

    private FileIndexer(String path, PhpSource source) {
        this.path = path;
        this.routesFile = Ascii.lower(path).contains("route") || source.text().contains("$routes->");
        this.locals = new Locals(source.root(), null, names, owner, routesFile);
    }

    static IndexedFile index(String path, PhpSource source) {
        FileIndexer indexer = new FileIndexer(path, source);
        indexer.script(source.root());
        indexer.uses.replaceAll((key, found) ->
                found.stream().sorted(Comparator.comparingInt(Use::start)).toList());
        return new IndexedFile(
                path,
                source.text(),
                List.copyOf(indexer.classes),
                List.copyOf(indexer.functions),
                Map.copyOf(indexer.uses),
                indexer.routesFile ? RouteReader.in(path, source.root()) : List.of(),
                source.errors().isEmpty() ? null : source.errors().get(0));
    }

    private void script(PhpNode block) {
        String doc = "";
        for (PhpNode statement : block.children()) {
            if (statement.is("namespace_definition") || statement.is("namespace_use_declaration")) {
                imports(statement);
                names = names.after(statement);
                locals = new Locals(block, null, names, owner, routesFile);
                statement
                        .field("body")
                        .filter(body -> body.is("compound_statement"))
                        .ifPresent(this::script);
            } else {
                visit(statement, doc);
            }
            doc = Declarations.docAfter(statement, doc);
        }
    }

    private void imports(PhpNode statement) {
        String prefix = statement
                .child("namespace_name")
                .map(name -> name.text() + "\\")
                .orElse("");
        if (statement.is("namespace_use_declaration") && statement.field("type").isEmpty()) {
            for (PhpNode clause : statement.find(node -> node.is("namespace_use_clause"))) {
                if (clause.field("type").isEmpty() && !clause.parts().isEmpty()) {
                    PhpNode name = clause.parts().get(0);
                    add(Kind.CLASS, Names.withoutRoot(prefix + name.text()), null, name, name, Use.IMPORT);
                }
            }
        }
    }

    private void visit(PhpNode node, String doc) {
        switch (node.type()) {
            case "class_declaration",
                    "interface_declaration",
                    "trait_declaration",
                    "enum_declaration",
                    "anonymous_class" -> declare(node, doc);
            case "function_definition" -> {
                functions.add(Declarations.routine(node, "", false, doc, names));
                enter(node, null, "");
            }
            case "method_declaration" ->
                enter(
                        node,
                        null,
                        Kind.METHOD.key(node.field("name").map(PhpNode::text).orElse("")));
            case "anonymous_function", "arrow_function" -> enter(node, locals, "");
            case "named_type", "base_clause", "class_interface_clause", "use_declaration" ->
                node.parts().forEach(this::className);
            case "member_call_expression", "nullsafe_member_call_expression", "scoped_call_expression" ->
                member(node, Kind.METHOD);
            case "member_access_expression", "nullsafe_member_access_expression", "scoped_property_access_expression" ->
                member(node, Kind.PROPERTY);
            case "class_constant_access_expression" -> {
                PhpNode name = PhpSyntax.last(node);
                if (name.is("name") && !name.text().equalsIgnoreCase("class")) {
                    add(Kind.CONSTANT, name.text(), locals.objectOf(node), name, node, 0);
                }
                className(node.parts().get(0));
            }
            case "object_creation_expression", "attribute" -> {
                PhpNode type = node.parts().isEmpty() ? node : node.parts().get(0);
                if (Locals.isName(type)) {
                    add(Kind.METHOD, "__construct", locals.scope(type), type, node, count(node));
                }
                node.parts().forEach(this::className);
            }
            case "function_call_expression" ->
                node.parts().forEach(part -> {
                    if (Locals.isName(part)) {
                        add(Kind.FUNCTION, Names.withoutRoot(part.text()), null, part, node, count(node));
                    } else {
                        visit(part, "");
                    }
                });
            case "name", "qualified_name" -> {
                if (CONSTANT_NAME.matcher(node.text()).matches()) {
                    add(Kind.CONSTANT, Names.withoutRoot(node.text()), null, node, node, 0);
                }
            }
            case "variable_name", "string", "comment", "text" -> {}
            case "const_element" -> visit(PhpSyntax.last(node), "");
            default -> other(node);
        }
    }

    private void other(PhpNode node) {
        if (node.is("binary_expression") && node.child("instanceof").isPresent()) {
            visit(node.parts().get(0), "");
            className(PhpSyntax.last(node));
            return;
        }
        if (node.is("return_statement") && !method.isEmpty() && !node.parts().isEmpty()) {
            note(method, node);
        } else if (node.is("assignment_expression")) {
            PhpNode left = node.parts().get(0);
            if (left.is("member_access_expression")
                    && left.parts().get(0).text().equals("$this")) {
                Locals.memberName(left).ifPresent(name -> note(Kind.PROPERTY.key(name.text()), node));
            }
        }
        children(node);
    }

    private void note(String key, PhpNode endingInValue) {
        values.computeIfAbsent(key.intern(), absent -> new ArrayList<>()).add(locals.of(PhpSyntax.last(endingInValue)));
    }

    private void children(PhpNode node) {
        String doc = "";
        for (PhpNode child : node.children()) {
            boolean ownName = child.is("name") && node.field("name").orElse(null) == child;
            if (child.isNamed() && !ownName) {
                visit(child, doc);
            }
            doc = Declarations.docAfter(child, doc);
        }
    }

    private void enter(PhpNode routine, @Nullable Locals around, String key) {
        Locals outerLocals = locals;
        String outerMethod = method;
        locals = new Locals(routine, around, names, owner, routesFile);
        method = key;
        children(routine);
        locals = outerLocals;
        method = outerMethod;
    }

    private void declare(PhpNode node, String doc) {
        PhpNode name = node.field("name").orElse(node);
        String fullName = (node.is("anonymous_class")
                        ? "class@" + path.replace('\\', '/') + ":" + node.start()
                        : names.declare(name.text()))
                .intern();
        PhpNode body = node.field("body").orElse(name);
        List<String> parents = namesIn(node.child("base_clause").stream());
        Locals.Owner outerOwner = owner;
        Map<String, List<ValueSource>> outerValues = values;
        owner = new Locals.Owner(fullName, parents.isEmpty() ? "" : parents.get(0));
        values = new HashMap<>();
        enter(node, null, "");
        classes.add(new ClassDeclaration(
                fullName,
                formOf(node),
                parents,
                namesIn(node.child("class_interface_clause").stream()),
                namesIn(body.parts().stream().filter(part -> part.is("use_declaration"))),
                Declarations.members(body, fullName, node.is("interface_declaration"), names),
                Map.copyOf(values),
                Declarations.deprecation(doc),
                path,
                name.start()));
        owner = outerOwner;
        values = outerValues;
    }

    private static ClassDeclaration.Form formOf(PhpNode node) {
        if (node.is("interface_declaration")) {
            return ClassDeclaration.Form.INTERFACE;
        } else if (node.is("trait_declaration")) {
            return ClassDeclaration.Form.TRAIT;
        } else if (node.child("abstract_modifier").isPresent()) {
            return ClassDeclaration.Form.ABSTRACT_CLASS;
        }
        return node.child("final_modifier").isPresent()
                ? ClassDeclaration.Form.FINAL_CLASS
                : ClassDeclaration.Form.CLASS;
    }

    private List<String> namesIn(Stream<PhpNode> clauses) {
        return clauses.flatMap(clause -> clause.parts().stream())
                .filter(Locals::isName)
                .map(name -> names.resolve(name.text()))
                .toList();
    }

    private void member(PhpNode node, Kind kind) {
        Optional<PhpNode> name = Locals.memberName(node);
        name.ifPresent(
                found -> add(kind, found.text().replace("$", ""), locals.objectOf(node), found, node, count(node)));
        for (PhpNode part : node.parts()) {
            if (node.field("scope").orElse(null) == part) {
                className(part);
            } else if (name.orElse(null) != part) {
                visit(part, "");
            }
        }
    }

    /** A node at a place where a name means a class. */
    private void className(PhpNode node) {
        if (!Locals.isName(node)) {
            visit(node, "");
        } else if (!NO_CLASS.contains(Ascii.lower(node.text()))) {
            add(Kind.CLASS, names.resolve(node.text()), null, node, node, 0);
        }
    }

    private static int count(PhpNode call) {
        List<PhpNode> arguments = call.child("arguments").map(PhpNode::parts).orElse(List.of());
        for (PhpNode argument : arguments) {
            if (!argument.is("argument")
                    || argument.child("variadic_unpacking").isPresent()
                    || argument.field("name").isPresent()) {
                return Use.ANY_NUMBER;
            }
        }
        return arguments.size();
    }

    private void add(Kind kind, String name, @Nullable ValueSource receiver, PhpNode at, PhpNode whole, int arguments) {
        uses.computeIfAbsent(kind.key(name).intern(), key -> new ArrayList<>())
                .add(new Use(
                        kind,
                        name.intern(),
                        receiver,
                        owner.name(),
                        path,
                        at.start(),
                        at.end(),
                        whole.start(),
                        whole.end(),
                        arguments));
    }
}
