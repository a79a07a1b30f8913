package dev.stoker.php.eval;

import dev.stoker.php.model.Names;
import dev.stoker.php.model.PhpClass;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.PhpValue;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Looks up global, magic and class constants. */
final class Constants {
    private Constants() {}

    static PhpValue global(Scope scope, PhpNode node) {
        String written = node.text();
        return magic(scope, node)
                .or(() -> scope.evaluator.constant(scope.names.resolve(written)))
                .or(() -> scope.evaluator.constant(written))
                .orElseGet(() -> scope.unknown(node, "the constant " + written + " is not defined where Stoker looks"));
    }

    private static Optional<PhpValue> magic(Scope scope, PhpNode node) {
        Optional<Path> file = Optional.ofNullable(scope.file.path());
        return switch (Names.withoutRoot(node.text()).toUpperCase(Locale.ROOT)) {
            case "__DIR__" -> file.map(Path::getParent).map(folder -> PhpValue.of(folder.toString()));
            case "__FILE__" -> file.map(path -> PhpValue.of(path.toString()));
            case "__LINE__" -> Optional.of(PhpValue.of(scope.file.locate(node).line()));
            case "__NAMESPACE__" -> Optional.of(PhpValue.of(scope.names.namespace()));
            case "__CLASS__" -> Optional.ofNullable(scope.owner).map(owner -> PhpValue.of(owner.name()));
            case "TRUE" -> Optional.of(PhpValue.of(true));
            case "FALSE" -> Optional.of(PhpValue.of(false));
            case "NULL" -> Optional.of(PhpValue.NULL);
            default -> Optional.empty();
        };
    }

    static PhpValue ofClass(Scope scope, PhpNode node) {
        List<PhpNode> parts = node.parts();
        String constant = parts.get(parts.size() - 1).text();
        Optional<String> className = scope.className(parts.get(0));
        if (className.isEmpty()) {
            return scope.unknown(node, "the class of the constant is computed");
        }
        if (constant.equalsIgnoreCase("class")) {
            return PhpValue.of(className.get());
        }
        Optional<PhpClass> type = scope.findClass(className.get());
        return type.flatMap(found -> search(scope, found, constant, new HashSet<>()))
                .orElseGet(() -> scope.unknown(
                        node,
                        type.isEmpty()
                                ? "the class " + className.get() + " is not installed"
                                : className.get() + "::" + constant + " is no constant that Stoker can find"));
    }

    private static Optional<PhpValue> search(Scope scope, PhpClass type, String constant, Set<String> seen) {
        Optional<PhpNode> expression = type.constant(constant);
        if (expression.isPresent()) {
            return Optional.of(scope.evaluator.classConstant(type, expression.get()));
        }
        return Stream.of(type.traitNames(), type.parentName().stream().toList(), type.interfaceNames())
                .flatMap(List::stream)
                .filter(seen::add)
                .flatMap(name -> scope.findClass(name).stream())
                .flatMap(inherited -> search(scope, inherited, constant, seen).stream())
                .findFirst();
    }
}
