package dev.stoker.connect.php;

import dev.stoker.core.StokerException;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A command that starts PHP: a program on this computer, or one such as {@code ddev php}. No shell reads it. */
public record PhpCommand(List<String> words) {
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"'])+");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
    private static final Pattern PHP_PROGRAM = Pattern.compile("(?i)(.*[/\\\\])?php[\\d.]*(\\.exe|\\.bat)?");

    public static PhpCommand of(Path program) {
        return new PhpCommand(List.of(program.toString()));
    }

    /** Quotes keep spaces together. A backslash is an ordinary character, as in a Windows path. */
    public static PhpCommand parse(String typed) {
        String text = typed.strip();
        if (PHP_PROGRAM.matcher(text).matches() && new File(text).isFile()) {
            return new PhpCommand(List.of(text));
        }
        if (text.isEmpty() || !WORD.matcher(text).replaceAll("").isBlank()) {
            throw new StokerException(
                    text.isEmpty() ? "The command is empty." : "The command has a quote that is not closed.",
                    "Give the path of PHP, or a command such as ddev php.");
        }
        return new PhpCommand(WORD.matcher(text)
                .results()
                .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
                .toList());
    }

    /** False when PHP may run in a container, where it sees only the project's folder, under another path. */
    public boolean isLocal() {
        return PHP_PROGRAM.matcher(words.get(0)).matches();
    }

    /** As it would be typed. */
    @Override
    public String toString() {
        return words.stream()
                .map(word ->
                        word.contains("\"") ? "'" + word + "'" : word.matches("[^\\s']+") ? word : '"' + word + '"')
                .collect(Collectors.joining(" "));
    }
}
