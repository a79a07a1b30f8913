package dev.stoker.php.eval;

import java.util.Optional;

/** The environment variables that evaluated code sees. */
public interface Variables {
    Variables NONE = name -> Optional.empty();

    /** The value in {@code $_ENV}, which {@code env()} reads too. */
    Optional<String> get(String name);

    /** The value that {@code getenv()} returns. */
    default Optional<String> ofProcess(String name) {
        return get(name);
    }
}
