package dev.stoker.campaigns.transfer;

import dev.stoker.campaigns.store.Limits;
import dev.stoker.campaigns.transfer.Target.Kind;
import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.csv.CsvInput;
import dev.stoker.core.csv.CsvRow;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file of contacts, and what each of its columns becomes.
 *
 * @param chosenEncoding null when it is detected
 * @param hasHeader false when the first row is already a contact
 */
public record ContactFile(
        Path path,
        @Nullable Charset chosenEncoding,
        boolean encodingGuessed,
        char separator,
        boolean hasHeader,
        List<String> headings,
        List<Target> targets,
        List<CsvRow> sample) {
    private static final int SAMPLE_ROWS = 50;
    /** How another script, or UTF-8 with a damaged byte somewhere, looks when it is read as Windows-1252. */
    private static final Pattern GARBLED = Pattern.compile("\\P{ASCII}{4}|\\uFFFD|[ÂÃ][\\P{ASCII}&&[^À-ÿ]]");

    /** Reads the first rows, and guesses the columns. */
    public static ContactFile open(Path path, @Nullable Charset encoding) {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new StokerException(
                    path + " is not a regular file.", "Save the contacts as a CSV file; it is read twice.");
        }
        try (CsvInput input = input(path, encoding)) {
            boolean hasHeader = input.header().stream().noneMatch(ContactFile::isAddress);
            List<CsvRow> sample = rows(input, hasHeader).limit(SAMPLE_ROWS).toList();
            List<String> headings = hasHeader
                    ? input.header()
                    : IntStream.rangeClosed(
                                    1,
                                    sample.stream()
                                            .mapToInt(CsvRow::width)
                                            .max()
                                            .orElse(1))
                            .mapToObj(number -> "Column " + number)
                            .toList();
            return new ContactFile(
                    path,
                    encoding,
                    input.isEncodingGuessed(),
                    input.separator(),
                    hasHeader,
                    headings,
                    guess(headings, hasHeader, sample),
                    sample);
        }
    }

    /** A field that another column had until now is taken from that one. */
    public ContactFile with(int column, Target target) {
        List<Target> changed = new ArrayList<>(targets);
        changed.replaceAll(other -> other.equals(target) ? Target.SKIP : other);
        changed.set(column, target);
        return new ContactFile(
                path, chosenEncoding, encodingGuessed, separator, hasHeader, headings, List.copyOf(changed), sample);
    }

    /** Every row in turn. */
    void read(Progress progress, String step, Consumer<CsvRow> reader) {
        if (!targets.contains(Target.of(Kind.EMAIL))) {
            throw new StokerException(
                    path.getFileName() + " has no column of e-mail addresses. Its columns are: "
                            + String.join(", ", headings) + ".",
                    "Say which column holds them; on the command line, --map \"COLUMN=email\".");
        }
        try (CsvInput input = input(path, chosenEncoding)) {
            if (hasHeader && !input.header().equals(headings)) {
                throw new ChangedSinceReadException(String.valueOf(path.getFileName()));
            }
            long[] count = {0};
            rows(input, hasHeader).forEach(row -> {
                if (count[0]++ % 2000 == 0) {
                    progress.stopIfCancelled();
                    input.report(progress, step);
                }
                if (input.isEncodingGuessed()) {
                    requireLegible(row);
                }
                reader.accept(row);
            });
        }
    }

    private void requireLegible(CsvRow row) {
        row.cells().stream().filter(GARBLED.asPredicate()).findFirst().ifPresent(cell -> {
            throw new StokerException(
                    path.getFileName() + " is not valid UTF-8, and as Windows-1252 line " + row.line() + " reads \""
                            + Limits.cut(cell, 40) + "\".",
                    "Choose its encoding (--encoding on the command line), or save it as \"CSV UTF-8\".");
        });
    }

    private static CsvInput input(Path path, @Nullable Charset encoding) {
        return CsvInput.open(
                path,
                cells -> cells.stream().anyMatch(cell -> Target.guess(cell).kind() == Kind.EMAIL)
                        && cells.stream().noneMatch(ContactFile::isAddress),
                encoding);
    }

    private static Stream<CsvRow> rows(CsvInput input, boolean hasHeader) {
        return hasHeader
                ? input.stream()
                : Stream.concat(Stream.of(new CsvRow(input.headerLine(), input.header())), input.stream());
    }

    private static List<Target> guess(List<String> headings, boolean hasHeader, List<CsvRow> sample) {
        List<Target> targets = new ArrayList<>();
        for (String heading : headings) {
            Target guess = hasHeader ? Target.guess(heading) : Target.SKIP;
            Target free = targets.contains(guess) && !guess.equals(Target.SKIP) ? Target.custom(heading) : guess;
            targets.add(targets.contains(free) ? Target.SKIP : free);
        }
        int name = targets.indexOf(Target.of(Kind.FULL_NAME));
        if (name >= 0 && targets.contains(Target.of(Kind.FIRST_NAME)) != targets.contains(Target.of(Kind.LAST_NAME))) {
            // Beside "Vorname" or "Surname", a bare "Name" is the other half.
            targets.set(
                    name, Target.of(targets.contains(Target.of(Kind.FIRST_NAME)) ? Kind.LAST_NAME : Kind.FIRST_NAME));
        }
        if (!targets.contains(Target.of(Kind.EMAIL))) {
            IntStream.range(0, headings.size())
                    .filter(column -> sample.stream()
                                            .filter(row -> isAddress(row.get(column)))
                                            .count()
                                    * 2
                            > sample.size())
                    .findFirst()
                    .ifPresent(column -> targets.set(column, Target.of(Kind.EMAIL)));
        }
        return List.copyOf(targets);
    }

    private static boolean isAddress(String cell) {
        return Cells.address(cell).isPresent();
    }
}
