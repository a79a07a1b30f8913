package dev.stoker.events.model;

import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import java.nio.file.Path;
import java.util.Objects;

/**
 * A line of a file.
 *
 * @param name the file as the user knows it
 */
public record Place(Path file, String name, int line) {
    public static Place of(PhpFile file, PhpNode node) {
        return new Place(
                Objects.requireNonNull(file.path()), file.name(), file.source().lineOf(node));
    }

    @Override
    public String toString() {
        return name + ":" + line;
    }
}
