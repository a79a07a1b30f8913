package dev.stoker.events.read;

import dev.stoker.events.model.Callback;
import dev.stoker.events.model.Callback.Defect;
import dev.stoker.events.model.Callback.Kind;
import dev.stoker.events.model.Callback.Trait;
import dev.stoker.events.model.Edition;
import dev.stoker.events.model.Place;
import dev.stoker.php.model.Lineage;
import dev.stoker.php.model.Names;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out what a callable expression calls, and whether PHP could call it. */
public final class CallbackReader {
    private static final String CONTRACTS = "Brunoggdev\\EventsExtended\\Contracts\\";

    private final ProjectCode code;
    private final PhpFile file;
    private final boolean throughPackage;

    /** The package, unlike {@code Events::on}, takes a bare class name. */
    public CallbackReader(ProjectCode code, PhpFile file, boolean throughPackage) {
        this.code = code;
        this.file = file;
        this.throughPackage = throughPackage;
    }

    Callback read(PhpNode node) {
        if (node.is("anonymous_function") || node.is("arrow_function")) {
            return Callback.plain(Kind.CLOSURE, "Closure");
        }
        Optional<String> object = objectClass(node);
        if (object.isPresent()) {
            return method(object.get(), "__invoke", false);
        }
        if (node.field("arguments")
                .flatMap(arguments -> arguments.child("variadic_placeholder"))
                .isPresent()) {
            return firstClass(node);
        }
        if (node.is("array_creation_expression") && node.parts().size() == 2) {
            return pair(
                    node.parts().get(0).parts().get(0),
                    node.parts().get(1).parts().get(0));
        }
        return code.evaluate(file, node) instanceof PhpValue.Text text
                ? named(Names.withoutRoot(text.value()), node.is("class_constant_access_expression"))
                : computed();
    }

    /** Whether an array of two is one callable rather than two listeners. */
    boolean isPair(PhpNode array) {
        if (array.parts().size() != 2
                || array.parts().get(0).child("=>").isPresent()
                || !array.parts().get(1).text().matches("(['\"])\\w+\\1")) {
            return false;
        }
        Callback pair = read(array);
        return pair.source() != null && pair.defect() == null;
    }

    /** {@code Foo::bar(...)}, {@code (new Foo())->bar(...)} or {@code foo(...)}. */
    private Callback firstClass(PhpNode call) {
        PhpNode target = call.parts().get(0);
        if (call.is("function_call_expression")) {
            return target.type().endsWith("name") && !target.is("variable_name")
                    ? Callback.plain(Kind.FUNCTION, target.text())
                    : computed();
        }
        boolean isStatic = call.is("scoped_call_expression");
        return (isStatic ? ProjectCode.className(file, target) : objectClass(target))
                .flatMap(type -> call.field("name")
                        .filter(name -> name.is("name"))
                        .map(name -> method(type, name.text(), isStatic && !target.is("relative_scope"))))
                .orElseGet(CallbackReader::computed);
    }

    private Callback pair(PhpNode target, PhpNode method) {
        if (!(code.evaluate(file, method) instanceof PhpValue.Text name)) {
            return computed();
        }
        return objectClass(target)
                .map(type -> method(type, name.value(), false))
                .or(() -> Casts.toText(code.evaluate(file, target))
                        .map(type -> method(Names.withoutRoot(type), name.value(), true)))
                .orElseGet(() -> Callback.plain(Kind.COMPUTED, "Method " + name.value() + " of a computed object"));
    }

    /** Of {@code new Foo()}, or of a variable that the file sets to that at its top level and sets nowhere else. */
    private Optional<String> objectClass(PhpNode expression) {
        if (!expression.is("variable_name")) {
            return ProjectCode.objectClass(file, expression);
        }
        PhpNode root = file.source().root();
        List<PhpNode> writes = root.find(node -> target(node)
                .filter(target -> !target.find(part -> part.text().equals(expression.text()))
                        .isEmpty())
                .isPresent());
        return root.parts().stream()
                .flatMap(statement -> statement.child("assignment_expression").stream())
                .filter(write -> writes.equals(List.of(write)) && write.end() < expression.start())
                .filter(write -> write.parts().get(0).is("variable_name"))
                .findFirst()
                .flatMap(write -> write.field("right"))
                .flatMap(value -> ProjectCode.objectClass(file, value));
    }

    /** What this piece of code gives a value to. */
    private static Optional<PhpNode> target(PhpNode node) {
        if (node.is("foreach_statement")) {
            return Optional.of(node.parts().get(1));
        }
        return node.type().endsWith("assignment_expression")
                ? node.field("left")
                : node.field("name").filter(name -> node.type().endsWith("_parameter"));
    }

    private Callback named(String name, boolean isClass) {
        int colons = name.indexOf("::");
        if (colons > 0) {
            return method(name.substring(0, colons), name.substring(colons + 2), true);
        }
        boolean exists = code.lineage(name, file).isPresent();
        if (!isClass && !exists && !(throughPackage && Names.lastPart(name).matches("[A-Z].*"))) {
            return Callback.plain(Kind.FUNCTION, name);
        }
        return throughPackage || !exists
                ? ofClass(name)
                : callback(
                        Kind.CLASS,
                        name,
                        name,
                        null,
                        new Defect(
                                "not-callable",
                                "is only a class name, which Events::on cannot call",
                                "Pass new " + Names.lastPart(name) + "() or a method of it."));
    }

    /** A class as the package takes it: by {@code __invoke}, or else by {@code handle}. */
    private Callback ofClass(String className) {
        Optional<Lineage> found = code.lineage(className, file);
        if (found.isEmpty()) {
            return callback(Kind.CLASS, className, className, null, missing(className));
        }
        Lineage lineage = found.get();
        boolean invokable = lineage.method("__invoke").isPresent();
        if (!invokable && lineage.method("handle").isEmpty()) {
            return callback(
                    Kind.CLASS,
                    className,
                    className,
                    null,
                    lineage.missing().isEmpty()
                            ? new Defect(
                                    "not-a-listener",
                                    "has neither __invoke nor handle, so the application stops as it starts",
                                    "Give the class an __invoke method.")
                            : null);
        }
        String name = invokable ? "__invoke" : "handle";
        PhpNode method = lineage.method(name).orElseThrow().node();
        boolean statically = !invokable && code.edition() != Edition.CLASS_BASED;
        Defect defect = statically && method.child("static_modifier").isEmpty()
                ? new Defect(
                        "handle-not-static",
                        "has a handle method that is not static, and the installed ci4-events-extended calls it statically",
                        "Make handle static, or rename it to __invoke.")
                : !statically && needsArguments(lineage)
                        ? new Defect(
                                "not-constructible",
                                "cannot be built without arguments, as the package does",
                                "Make it a concrete class whose constructor needs no arguments.")
                        : method(className, name, false).defect();
        return callback(invokable ? Kind.INVOKABLE : Kind.HANDLE, className, className, name, defect);
    }

    public Callback method(String className, String name, boolean statically) {
        boolean invoked = name.equalsIgnoreCase("__invoke");
        Defect defect = code.lineage(className, file)
                .map(lineage -> Optional.ofNullable(defectOf(lineage, name, statically)))
                .orElseGet(() -> Optional.ofNullable(missing(className)))
                .orElse(null);
        return callback(
                invoked ? Kind.INVOKABLE : Kind.METHOD,
                invoked ? className : className + "::" + name,
                className,
                name,
                defect);
    }

    private @Nullable Defect defectOf(Lineage lineage, String name, boolean statically) {
        Optional<PhpNode> method = lineage.method(name).map(Lineage.Method::node);
        if (method.isEmpty()) {
            boolean magic = !name.equals("__invoke")
                    && lineage.method(statically ? "__callStatic" : "__call").isPresent();
            return magic || !lineage.missing().isEmpty()
                    ? null
                    : new Defect("missing-method", "has no method " + name, "Add the method, or correct the name.");
        }
        if (statically && method.get().child("static_modifier").isEmpty()) {
            return new Defect(
                    "not-static",
                    "is called statically, but " + name + " is not static",
                    "Make it static, or pass [new " + lineage.self().shortName() + "(), '" + name + "'].");
        }
        boolean hidden = method.get()
                .child("visibility_modifier")
                .filter(word -> !word.text().equalsIgnoreCase("public"))
                .isPresent();
        return hidden && !lineage.self().file().name().equals(file.name())
                ? new Defect("not-public", "cannot be called, because " + name + " is not public", "Make it public.")
                : null;
    }

    public static boolean needsArguments(Lineage lineage) {
        return !lineage.self().isInstantiable()
                || lineage
                        .method("__construct")
                        .flatMap(constructor -> constructor.node().child("formal_parameters"))
                        .stream()
                        .flatMap(parameters -> parameters.parts().stream())
                        .anyMatch(parameter -> !parameter.is("variadic_parameter")
                                && parameter.field("default_value").isEmpty());
    }

    private @Nullable Defect missing(String className) {
        return code.isSurelyMissing(className)
                ? new Defect(
                        "missing-class",
                        "names a class that does not exist",
                        "Create the class, correct its name or import, or remove the listener.")
                : null;
    }

    private Callback callback(
            Kind kind, String label, String className, @Nullable String method, @Nullable Defect defect) {
        Optional<Lineage> lineage = code.lineage(className, file);
        Place source = lineage.map(found -> Optional.ofNullable(method)
                        .flatMap(found::method)
                        .map(declared -> Place.of(declared.owner().file(), declared.node()))
                        .orElseGet(
                                () -> Place.of(found.self().file(), found.self().node())))
                .orElse(null);
        List<String> interfaces = throughPackage && code.edition() == Edition.CLASS_BASED
                ? lineage.map(found -> Supertypes.of(found, code)).orElse(List.of())
                : List.of();
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        if (interfaces.contains(CONTRACTS + "ShouldDefer")) {
            traits.add(Trait.DEFERRED);
        }
        if (interfaces.contains(CONTRACTS + "ShouldFailSilently")) {
            traits.add(Trait.SILENT);
        }
        return new Callback(kind, label, className, source, defect, Collections.unmodifiableSet(traits));
    }

    private static Callback computed() {
        return Callback.plain(Kind.COMPUTED, "Computed callable");
    }
}
