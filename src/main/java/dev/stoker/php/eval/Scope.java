package dev.stoker.php.eval;

import dev.stoker.php.model.Names;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The place where code is evaluated: its file, class, object and local variables. */
final class Scope {
    final Evaluator evaluator;
    final PhpFile file;
    /** The class or trait in which the code stands. */
    final @Nullable PhpClass owner;
    /** The class that {@code static} means. */
    final @Nullable PhpClass called;

    final @Nullable PhpObject object;
    final int depth;
    final Map<String, PhpValue> locals = new HashMap<>();
    Names names;

    private Scope(
            Evaluator evaluator,
            PhpFile file,
            @Nullable PhpClass owner,
            @Nullable PhpClass called,
            @Nullable PhpObject object,
            int depth) {
        this.evaluator = evaluator;
        this.file = file;
        this.owner = owner;
        this.called = called;
        this.object = object;
        this.depth = depth;
        this.names = owner == null ? Names.GLOBAL : owner.names();
    }

    static Scope ofScript(Evaluator evaluator, PhpFile file) {
        return new Scope(evaluator, file, null, null, null, 0);
    }

    static Scope ofClass(Evaluator evaluator, PhpClass owner, PhpClass called) {
        return new Scope(evaluator, owner.file(), owner, called, null, 0);
    }

    Scope enter(PhpClass methodOwner, PhpClass calledClass, @Nullable PhpObject self) {
        return new Scope(evaluator, methodOwner.file(), methodOwner, calledClass, self, depth + 1);
    }

    PhpValue evaluate(PhpNode expression) {
        return Expressions.evaluate(this, expression);
    }

    PhpValue evaluate(PhpNode parent, String field) {
        return parent.field(field).map(this::evaluate).orElseGet(() -> unknown(parent, "the code is incomplete"));
    }

    PhpValue.Unknown unknown(PhpNode node, String reason) {
        return new PhpValue.Unknown(file.locate(node), reason);
    }

    /** The unknown among the inputs, which names the true cause, or else a new one. */
    PhpValue.Unknown unknownFrom(List<PhpValue> inputs, PhpNode node, String reason) {
        return PhpArray.list(inputs).firstUnknown().orElseGet(() -> unknown(node, reason));
    }

    /** The full name that stands before {@code ::}; empty if it is computed. */
    Optional<String> className(PhpNode written) {
        if (written.is("relative_scope")) {
            PhpClass self = owner != null && owner.node().is("trait_declaration") ? called : owner;
            return switch (written.text().toLowerCase(Locale.ROOT)) {
                case "static" -> Optional.ofNullable(called).map(PhpClass::name);
                case "self" -> Optional.ofNullable(self).map(PhpClass::name);
                default -> Optional.ofNullable(self).flatMap(PhpClass::parentName);
            };
        }
        return isName(written) ? Optional.of(names.resolve(written.text())) : Optional.empty();
    }

    Optional<PhpClass> findClass(String name) {
        return Stream.concat(Stream.of(owner, called).filter(Objects::nonNull), file.classes().stream())
                .filter(near -> near.name().equalsIgnoreCase(name))
                .findFirst()
                .or(() -> evaluator.find(name));
    }

    static boolean isName(PhpNode node) {
        return node.is("name") || node.is("qualified_name") || node.is("relative_name");
    }

    static boolean isThis(PhpNode node) {
        return node.is("variable_name") && node.text().equals("$this");
    }
}
