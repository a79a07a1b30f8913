package dev.stoker.patch.merge.outline;

/**
 * The smallest piece of PHP that the merge compares.
 *
 * @param meaning the same for all spellings of the same thing
 */
public record Token(Kind kind, int start, int end, String meaning) {

    public enum Kind {
        /** A keyword, an operator or punctuation. */
        SYMBOL,
        /** A variable, a number, or the name of a member or constant. */
        WORD,
        FUNCTION_NAME,
        /** A name that imports and the namespace give its meaning. */
        CLASS_NAME,
        /** A string or markup, in which white space counts. */
        LITERAL,
        COMMENT
    }
}
