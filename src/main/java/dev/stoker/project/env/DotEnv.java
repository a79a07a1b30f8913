package dev.stoker.project.env;

import dev.stoker.core.Finding;
import dev.stoker.core.Finding.Severity;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.SecretNames;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.Encoding;
import dev.stoker.core.text.Lines;
import dev.stoker.core.text.TextFile;
import dev.stoker.php.value.Location;
import dev.stoker.project.change.PlannedChange;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A project's {@code .env}, which need not exist. It is immutable: an edit gives a new one, and {@link #change} the plan. */
public final class DotEnv {
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final Pattern NAME = Pattern.compile("[\\w.\\\\-]+");
    private static final Pattern INVISIBLE = Pattern.compile("[\\u00A0\\u2000-\\u200B\\u202F\\u3000\\uFEFF]");
    private static final Pattern INVISIBLE_END = Pattern.compile("^" + INVISIBLE + "|" + INVISIBLE + "$");
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w./:@,+-]+");

    private final Path path;
    private final String name;
    private final byte @Nullable [] asRead;
    private final TextFile content;

    private DotEnv(Path path, String name, byte @Nullable [] asRead, TextFile content) {
        this.path = path;
        this.name = name;
        this.asRead = asRead;
        this.content = content;
    }

    /** The name is what messages call the file. A folder called {@code .env} is ignored, as CodeIgniter does. */
    public static DotEnv read(Path path, String name) {
        byte[] bytes = Files.isDirectory(path) ? null : SafeFiles.read(path).orElse(null);
        return new DotEnv(path, name, bytes, TextFile.decode(bytes == null ? new byte[0] : bytes));
    }

    public EnvVariables variables() {
        return variables(Map.of());
    }

    /** Refuses a file that stops the application. The server's variables come before the file's. */
    public EnvVariables variables(Map<String, String> ofServer) {
        requirePlainText();
        EnvVariables variables = new EnvVariables(ofServer);
        List<TextFile> lines = savedLines();
        for (int i = 0; i < lines.size(); i++) {
            Location where = new Location(name, i + 1);
            TextFile saved = lines.get(i);
            // PHP takes a byte-order mark for part of the name.
            String mark = saved.encoding() == Encoding.UTF_8_WITH_BOM ? BYTE_ORDER_MARK : "";
            EnvLine.read(mark + saved.savedText()).ifPresent(line -> {
                String value = line.value();
                if (value == null) {
                    throw new StokerException(
                            "The value at " + where
                                    + " has white space outside quotes, which stops CodeIgniter from starting.",
                            "Put the value in quotes.");
                }
                variables.load(line.name(), value, where);
            });
        }
        return variables;
    }

    /** Ways of saving the file that make CodeIgniter read something else than an editor shows. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        if (hasByteOrderMark()) {
            content.text()
                    .lines()
                    .findFirst()
                    .flatMap(EnvLine::read)
                    .ifPresent(first -> findings.add(new Finding(
                            Severity.WARNING,
                            "env.byte-order-mark",
                            name + " starts with a byte-order mark, so CodeIgniter ignores " + first.name()
                                    + " on its first line.",
                            "Save it as UTF-8 without BOM.",
                            name)));
        }
        List<TextFile> lines = savedLines();
        for (int i = 0; i < lines.size(); i++) {
            TextFile saved = lines.get(i);
            Location where = new Location(name, i + 1);
            EnvLine.read(saved.savedText())
                    .flatMap(line -> oddity(line, saved.encoding(), where))
                    .ifPresent(findings::add);
        }
        return findings;
    }

    private static Optional<Finding> oddity(EnvLine line, Encoding encoding, Location where) {
        String value = Objects.requireNonNullElse(line.value(), "");
        if (encoding == Encoding.WINDOWS_1252 && (line.name() + value).chars().anyMatch(letter -> letter > 0x7F)) {
            return Optional.of(new Finding(
                    Severity.WARNING,
                    "env.not-utf-8",
                    where + " is not UTF-8. PHP takes its bytes as they are, and Stoker reads them as Windows-1252.",
                    "Save the file as UTF-8 without BOM.",
                    where.file()));
        }
        if (INVISIBLE.matcher(line.name()).find()
                || INVISIBLE_END.matcher(value).find()) {
            return Optional.of(new Finding(
                    Severity.WARNING,
                    "env.invisible-character",
                    where
                            + " has a no-break or zero-width space, which CodeIgniter takes for part of the name or value.",
                    "Type the line again.",
                    where.file()));
        }
        return Optional.empty();
    }

    /** Changes the line in effect. A new variable goes below its commented-out example, or else to the end. */
    public DotEnv with(String variable, String value) {
        if (!NAME.matcher(variable).matches()) {
            throw new StokerException(
                    "\"" + variable + "\" is not a variable name.", "Use letters, digits, dots and underscores.");
        }
        if (value.chars().anyMatch(character -> character == '\n' || character == '\r' || character == 0)) {
            throw cannotHold(variable, "a line break");
        }
        EnvVariables before = variables();
        if (before.get(variable).equals(Optional.of(value))) {
            return this;
        }
        List<String> lines = new ArrayList<>(Lines.split(content.text()));
        int inEffect = before.where(variable).map(where -> where.line() - 1).orElse(-1);
        if (inEffect < 0) {
            insert(lines, variable, value);
        }
        for (int i = 0; inEffect >= 0 && i < lines.size(); i++) {
            // A later line would replace an empty value, and getenv() would still see an earlier one.
            if (declares(lines.get(i), variable) && (i <= inEffect || EnvVariables.isReplaceable(value))) {
                lines.set(i, withValue(lines.get(i), value));
            }
        }
        DotEnv edited = withLines(lines);
        if (!edited.variables().get(variable).equals(Optional.of(value))) {
            throw cannotHold(variable, "${…} with another variable's name, or a letter that the file's encoding lacks");
        }
        return edited;
    }

    /** Removes every line that sets the variable. */
    public DotEnv without(String variable) {
        requirePlainText();
        return withLines(Lines.split(content.text()).stream()
                .filter(line -> !declares(line, variable))
                .toList());
    }

    /** From the file as it was read to this state. Its diff masks secrets. */
    public PlannedChange change() {
        return new PlannedChange(path, name, asRead, content.withText(content.text()), SecretNames::maskLine);
    }

    private void insert(List<String> lines, String variable, String value) {
        Pattern example = Pattern.compile("\\s*#\\s*" + Pattern.quote(variable) + "\\s*=");
        int at = IntStream.range(0, lines.size())
                .filter(i -> example.matcher(lines.get(i)).lookingAt())
                .map(i -> i + 1)
                .findFirst()
                .orElse(lines.size());
        String line = variable + " = " + written(value, '\'');
        boolean afterOpenLine = at > 0 && !lines.get(at - 1).endsWith("\n");
        boolean afterMark = at == 0 && hasByteOrderMark();
        lines.add(at, afterOpenLine ? "\n" + line : (afterMark ? "\n" : "") + line + "\n");
    }

    private static String withValue(String line, String value) {
        EnvLine old = EnvLine.read(line).orElseThrow();
        char first = old.valueStart() < old.valueEnd() ? line.charAt(old.valueStart()) : ' ';
        String text = first == '"' || first == '\'' ? quoted(value, first) : written(value, '\'');
        return line.substring(0, old.valueStart()) + text + line.substring(old.valueEnd());
    }

    private static String written(String value, char quote) {
        return NEEDS_NO_QUOTES.matcher(value).matches() ? value : quoted(value, quote);
    }

    private static String quoted(String value, char quote) {
        return quote + value.replace("\\", "\\\\").replace(String.valueOf(quote), "\\" + quote) + quote;
    }

    private static boolean declares(String line, String variable) {
        return EnvLine.read(line).filter(found -> found.name().equals(variable)).isPresent();
    }

    private DotEnv withLines(List<String> lines) {
        return new DotEnv(path, name, asRead, TextFile.decode(content.withText(String.join("", lines))));
    }

    /** Each is decoded by itself, so that a stray byte in a comment does not garble a password. */
    private List<TextFile> savedLines() {
        return Lines.split(new String(content.withText(content.text()), StandardCharsets.ISO_8859_1)).stream()
                .map(line -> TextFile.decode(line.getBytes(StandardCharsets.ISO_8859_1)))
                .toList();
    }

    private boolean hasByteOrderMark() {
        return content.encoding() == Encoding.UTF_8_WITH_BOM;
    }

    private void requirePlainText() {
        if (content.encoding() == Encoding.UTF_16_LE
                || content.encoding() == Encoding.UTF_16_BE
                || content.isBinary()) {
            throw new StokerException(
                    name + " is UTF-16 or binary, which CodeIgniter cannot read.", "Save it as UTF-8 without BOM.");
        }
        if (content.lineEnd().equals("\r") && content.text().strip().contains("\n")) {
            throw new StokerException(
                    name + " ends its lines with CR alone, so CodeIgniter reads it as one line.",
                    "Save it with LF or CRLF line ends.");
        }
    }

    private StokerException cannotHold(String variable, String what) {
        return new StokerException(
                name + " cannot hold this value of " + variable + ", because it contains " + what + ".",
                "Choose another value, or set the variable on the server.");
    }
}
