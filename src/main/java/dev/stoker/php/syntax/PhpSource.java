package dev.stoker.php.syntax;

import dev.stoker.core.text.Lines;
import java.util.List;

/**
 * Parsed PHP. It is immutable and holds no native memory. Offsets index {@link #text()}.
 *
 * <p>The grammar rejects a little valid PHP, so an error does not prove that a file is broken: compare with the errors
 * that it had before.
 */
public record PhpSource(String text, PhpNode root, List<SyntaxError> errors) {

    public static PhpSource parse(String text) {
        return TreeReader.read(text);
    }

    /** The line, from 1, on which the node starts. */
    public int lineOf(PhpNode node) {
        return Lines.numberAt(text, node.start());
    }
}
