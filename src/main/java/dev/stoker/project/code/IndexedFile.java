package dev.stoker.project.code;

import dev.stoker.core.text.Lines;
import dev.stoker.php.syntax.PhpSource;
import dev.stoker.php.syntax.SyntaxError;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What one PHP file declares and uses. The syntax tree is not kept, as it is many times the size of the text.
 *
 * @param text with LF line ends
 * @param uses by {@link Kind#key}, each list in source order
 * @param error the first syntax error, after which things may have been missed
 */
public record IndexedFile(
        String path,
        String text,
        List<ClassDeclaration> classes,
        List<Member> functions,
        Map<String, List<Use>> uses,
        List<RouteDefinition> routes,
        @Nullable SyntaxError error) {

    private static final Pattern AROUND_COMMA = Pattern.compile("\\s*+,\\s*+");

    public static IndexedFile read(String path, String text) {
        return of(path, PhpSource.parse(text));
    }

    public static IndexedFile of(String path, PhpSource source) {
        return FileIndexer.index(path, source);
    }

    public List<Use> uses(Kind kind, String name) {
        return uses.getOrDefault(kind.key(name), List.of());
    }

    /** What a call has between its parentheses, with one space after each comma. */
    public String argumentsOf(Use use) {
        String list = text.substring(use.end(), use.to()).strip();
        return list.length() < 2
                ? ""
                : AROUND_COMMA
                        .matcher(list.substring(1, list.length() - 1).strip())
                        .replaceAll(", ")
                        .replaceFirst(", $", "");
    }

    /** The code before {@code ->} or {@code ::}. */
    public String receiverOf(Use use) {
        return text.substring(use.from(), use.start()).replaceFirst("\\s*(?:\\??->|::)\\s*$", "");
    }

    public int lineAt(int offset) {
        return Lines.numberAt(text, offset);
    }
}
