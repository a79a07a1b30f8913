package dev.stoker.php.model;

import java.util.Optional;

/** Finds a class by its full name, as an autoloader would. */
public interface ClassFinder {
    ClassFinder NONE = name -> Optional.empty();

    Optional<PhpClass> find(String name);
}
