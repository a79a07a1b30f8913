package dev.stoker.php.eval;

import dev.stoker.php.eval.builtin.BuiltInConstants;
import dev.stoker.php.model.ClassFinder;
import dev.stoker.php.model.Lineage;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.model.PhpProperty;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.PhpValue;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Works out what PHP would compute, without running it: constant expressions, and the plain assignments and branches
 * of constructors. Whatever else the code does gives {@link PhpValue.Unknown}. Not thread-safe.
 */
public final class Evaluator {
    /** For {@link #replaceConstructor}: any ancestor whose source was not found. */
    public static final String ANY_MISSING_CLASS = "*";

    /** Bounds loops and recursion; a constant array of any size counts as one step. */
    private static final int MAX_STEPS = 20_000;

    private final ClassFinder finder;
    private final Variables variables;
    private final Map<String, PhpValue> constants = new HashMap<>(BuiltInConstants.ALL);
    private final Map<String, Consumer<PhpObject>> constructors = new HashMap<>();
    private final Map<PhpNode, PhpValue> classConstants = new HashMap<>();
    private int steps;

    public Evaluator(ClassFinder finder, Variables variables) {
        this.finder = finder;
        this.variables = variables;
    }

    /** As in PHP, the first definition of a name stays. */
    public void define(String constant, PhpValue value) {
        constants.putIfAbsent(constant, value);
    }

    /** Replaces the constructor of a framework class by Java code with the same effect. */
    public void replaceConstructor(String className, Consumer<PhpObject> effect) {
        constructors.put(className.toLowerCase(Locale.ROOT), effect);
    }

    /** Learns the constants that a script such as {@code Constants.php} defines. */
    public void include(PhpFile script) {
        steps = 0;
        new Statements(Scope.ofScript(this, script)).run(script.source().root());
    }

    public Lineage lineage(PhpClass type) {
        return Lineage.of(type, finder);
    }

    /** The value of an expression that stands in a class, outside its methods. */
    public PhpValue evaluate(PhpClass owner, PhpNode expression) {
        return Scope.ofClass(this, owner, owner).evaluate(expression);
    }

    /** The value of an expression anywhere in a file. Its variables are unknown. */
    public PhpValue evaluate(PhpFile file, PhpNode expression) {
        steps = 0;
        Scope scope = file.classAt(expression.start())
                .map(owner -> Scope.ofClass(this, owner, owner))
                .orElseGet(() -> Scope.ofScript(this, file));
        scope.names = file.namesAt(expression.start());
        return scope.evaluate(expression);
    }

    /** The entries of an array literal that stands in a class, with their keys; empty if a key is unknown or spread. */
    public Optional<List<ArrayEntry>> entries(PhpClass owner, PhpNode literal) {
        return ArrayLiterals.entries(Scope.ofClass(this, owner, owner), literal);
    }

    /** An object with its declared values, whose constructor has not run. */
    public PhpObject declare(PhpClass type) {
        PhpObject object = new PhpObject(lineage(type));
        object.lineage().properties().forEach((name, property) -> {
            // In a trait, self means the class that uses it.
            Scope scope = Scope.ofClass(this, property.owner(), type);
            if (property.initializer().isPresent() || property.type().isEmpty()) {
                object.set(
                        List.of(name),
                        property.initializer().map(scope::evaluate).orElse(PhpValue.NULL),
                        below -> declaredAt(property, below, type));
            }
        });
        return object;
    }

    public PhpObject construct(PhpClass type) {
        steps = 0;
        PhpObject object = declare(type);
        Calls.construct(Scope.ofClass(this, type, type), object.lineage(), object, List.of());
        return object;
    }

    /** What a static method without arguments returns; empty if the class has no such method. */
    public Optional<PhpValue> call(PhpClass type, String method) {
        return lineage(type)
                .method(method)
                .map(found -> Calls.invoke(Scope.ofClass(this, type, type), found, type, null, List.of()));
    }

    private Origin declaredAt(PhpProperty property, List<String> keys, PhpClass type) {
        PhpClass owner = property.owner();
        PhpNode place = property.element();
        Optional<PhpNode> value = property.initializer();
        for (String key : keys) {
            Optional<ArrayEntry> entry = value.flatMap(literal -> entries(owner, literal)).stream()
                    .flatMap(List::stream)
                    .filter(candidate -> candidate.key().equals(key))
                    .reduce((first, last) -> last);
            place = entry.map(ArrayEntry::node).orElse(place);
            value = entry.map(ArrayEntry::value);
        }
        return new Origin(
                owner.name().equals(type.name()) ? Origin.Kind.DECLARED : Origin.Kind.INHERITED,
                owner.file().path() == null ? null : owner.file().locate(place),
                owner.name());
    }

    Optional<PhpClass> find(String className) {
        return finder.find(className);
    }

    Variables variables() {
        return variables;
    }

    public Optional<PhpValue> constant(String name) {
        return Optional.ofNullable(constants.get(name));
    }

    Optional<Consumer<PhpObject>> replacedConstructor(String className) {
        return Optional.ofNullable(constructors.get(className.toLowerCase(Locale.ROOT)));
    }

    /** Evaluates each class constant once. One that depends on itself is unknown. */
    PhpValue classConstant(PhpClass owner, PhpNode expression) {
        PhpValue known = classConstants.get(expression);
        if (known == null) {
            Scope scope = Scope.ofClass(this, owner, owner);
            classConstants.put(expression, scope.unknown(expression, "the constant depends on itself"));
            known = scope.evaluate(expression);
            classConstants.put(expression, known);
        }
        return known;
    }

    boolean mayTakeStep() {
        return ++steps <= MAX_STEPS;
    }
}
