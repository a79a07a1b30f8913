package dev.stoker.events.model;

import dev.stoker.php.model.Names;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a listener calls.
 *
 * @param label such as {@code App\Listeners\Audit::handle}; it holds no code, which might hold a secret
 * @param className the class that it names, if any
 * @param source where that class or method is declared, if Stoker found it
 * @param defect why calling it fails
 * @param traits {@code ShouldDefer} and {@code ShouldFailSilently}, where the package heeds them
 */
public record Callback(
        Kind kind,
        String label,
        @Nullable String className,
        @Nullable Place source,
        @Nullable Defect defect,
        Set<Trait> traits) {

    public enum Kind {
        INVOKABLE,
        HANDLE,
        METHOD,
        /** A class name that could not be looked into, or that has nothing to call. */
        CLASS,
        FUNCTION,
        CLOSURE,
        COMPUTED
    }

    public enum Trait {
        DEFERRED,
        SILENT
    }

    /** The problem is a clause that follows the listener's name. */
    public record Defect(String check, String problem, String nextStep) {}

    public static Callback plain(Kind kind, String label) {
        return new Callback(kind, label, null, null, null, Set.of());
    }

    /** Without the namespace. */
    public String shortLabel() {
        return Names.lastPart(label);
    }
}
