package dev.stoker.patch.run;

import dev.stoker.core.StokerException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Who signs an upgrade's commits. A part that is null comes from git's settings, which are never changed. */
public record Author(@Nullable String name, @Nullable String email) {
    public static final Author FROM_GIT = new Author(null, null);

    public Author {
        for (String part : Arrays.asList(name, email)) {
            if (part != null && (part.isBlank() || part.chars().anyMatch(sign -> "<>\n\r".indexOf(sign) >= 0))) {
                throw new StokerException(
                        "\"" + part + "\" cannot be a git author's name or address.",
                        "Give one line of text without < or >.");
            }
        }
    }
}
