package dev.stoker.php.eval;

import dev.stoker.php.syntax.PhpNode;
import org.jspecify.annotations.Nullable;

/**
 * One entry of an array literal.
 *
 * @param key the key that it gets, whether written or counted
 * @param keyNode null when no key is written
 */
public record ArrayEntry(PhpNode node, String key, @Nullable PhpNode keyNode, PhpNode value) {}
