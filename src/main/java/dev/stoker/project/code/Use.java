package dev.stoker.project.code;

import org.jspecify.annotations.Nullable;

/**
 * One place where code names a class, function, constant or member.
 *
 * @param name a class's full name; a property's without the dollar sign; {@code __construct} for {@code new}
 * @param receiver what a member is used on; null for everything else
 * @param owner the class in which the code stands; empty text outside classes
 * @param start with {@code end}, where the name stands in the file
 * @param from with {@code to}, where the whole call or access stands
 * @param arguments how many a call passes; {@link #ANY_NUMBER} where it spreads or names them; {@link #IMPORT}
 */
public record Use(
        Kind kind,
        String name,
        @Nullable ValueSource receiver,
        String owner,
        String path,
        int start,
        int end,
        int from,
        int to,
        int arguments) {
    public static final int ANY_NUMBER = Integer.MAX_VALUE;

    /** Marks a class in a {@code use} statement, which PHP does not load. */
    public static final int IMPORT = -1;

    public boolean isImport() {
        return arguments == IMPORT;
    }
}
