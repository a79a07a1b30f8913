package dev.stoker.project.code;

import dev.stoker.php.model.Names;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A method, property or constant of a class, or a function.
 *
 * @param owner the full name of the class that declares it; empty text for a function
 * @param type the declared type of a property, or the declared return type
 * @param documented the type that its doc comment gives
 * @param deprecation what follows {@code @deprecated}, if its doc comment has that tag
 * @param offset where its name stands in the file
 */
public record Member(
        Kind kind,
        String owner,
        String name,
        Visibility visibility,
        Set<Modifier> modifiers,
        List<Parameter> parameters,
        PhpType type,
        PhpType documented,
        @Nullable String deprecation,
        int offset) {

    /** The most open comes first. */
    public enum Visibility {
        PUBLIC,
        PROTECTED,
        PRIVATE;

        public String keyword() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public enum Modifier {
        STATIC,
        ABSTRACT,
        FINAL
    }

    public boolean is(Modifier modifier) {
        return modifiers.contains(modifier);
    }

    /** A parameter with a default is required too when a required one follows it. */
    public int requiredArguments() {
        int count = parameters.size();
        while (count > 0 && !parameters.get(count - 1).isRequired()) {
            count--;
        }
        return count;
    }

    /** Such as {@code IncomingRequest::$uri}. */
    public String label() {
        String prefix = owner.isEmpty() ? "" : Names.lastPart(owner) + "::";
        return switch (kind) {
            case PROPERTY -> prefix + "$" + name;
            case METHOD, FUNCTION -> prefix + name + "()";
            case CONSTANT, CLASS -> prefix + name;
        };
    }
}
