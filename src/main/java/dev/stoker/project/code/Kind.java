package dev.stoker.project.code;

import dev.stoker.php.value.Ascii;

/** The things that PHP code declares and uses. */
public enum Kind {
    CLASS,
    METHOD,
    PROPERTY,
    CONSTANT,
    FUNCTION;

    /** One key for all spellings of a name: PHP ignores the case of all but properties and constants. */
    public String key(String name) {
        return switch (this) {
            case CLASS -> "\\" + Ascii.lower(name);
            case METHOD -> ":" + Ascii.lower(name);
            case FUNCTION -> "(" + Ascii.lower(name);
            case PROPERTY -> "$" + name;
            case CONSTANT -> "#" + name;
        };
    }
}
