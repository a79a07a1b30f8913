package dev.stoker.core.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Streams the rows of a CSV file as a spreadsheet saved it: in UTF-8, UTF-16 or Windows-1252, separated by commas,
 * semicolons, tabs or bars, with a {@code sep=} line or titles above the header, and with blank rows.
 */
public final class CsvInput implements Iterable<CsvRow>, AutoCloseable {
    private static final int SAMPLE_CHARS = 1 << 16;

    private final String name;
    private final Charset charset;
    private final boolean guessed;
    private final CsvLayout layout;
    private final FileChannel channel;
    private final Iterator<CsvRecord> records;
    private long line;

    private CsvInput(
            Path file, String name, Predicate<List<String>> isHeader, @Nullable Charset chosen, OpenOption mode)
            throws IOException {
        this.name = name;
        charset = CsvEncoding.of(file, name, chosen);
        guessed = chosen == null && charset.equals(CsvEncoding.LEGACY);
        try (Reader text = withoutMark(new InputStreamReader(Files.newInputStream(file), charset))) {
            CharBuffer beginning = CharBuffer.allocate(SAMPLE_CHARS);
            while (beginning.hasRemaining() && text.read(beginning) >= 0) {
                // A reader may hand over less than there is.
            }
            layout = CsvLayout.find(beginning.flip().toString(), isHeader)
                    .orElseThrow(
                            () -> new StokerException(name + " is empty.", "Choose a CSV file with a header row."));
        }
        channel = FileChannel.open(file, StandardOpenOption.READ, mode);
        records = CsvLayout.reader(layout.separator())
                .allowUnclosedQuote(false)
                .ofCsvRecord(withoutMark(new InputStreamReader(Channels.newInputStream(channel), charset)))
                .iterator();
    }

    /** The header is the first row that has these columns, in any letter case; a file without one is refused. */
    public static CsvInput open(Path file, String... columns) {
        CsvInput input = open(file, cells -> Stream.of(columns).allMatch(name -> indexOf(cells, name) >= 0), null);
        List<String> missing =
                Stream.of(columns).filter(name -> input.column(name) < 0).toList();
        if (!missing.isEmpty()) {
            input.close();
            throw new StokerException(
                    input.name + " has no column named " + String.join(" or ", missing) + ".",
                    "Its header row must name the columns " + String.join(", ", columns) + ".");
        }
        return input;
    }

    /**
     * For files whose column names vary.
     *
     * @param isHeader recognises the header; if it accepts no row, the header is the first row below any titles
     * @param encoding for a file without a byte-order mark; null to detect it
     */
    public static CsvInput open(Path file, Predicate<List<String>> isHeader, @Nullable Charset encoding) {
        String name = String.valueOf(file.getFileName());
        try {
            if (Files.isRegularFile(file)) {
                return new CsvInput(file, name, isHeader, encoding, StandardOpenOption.READ);
            }
            // A pipe can be read only once, and detection needs several passes.
            Path copy = Files.createTempFile("stoker-", ".csv");
            try (InputStream in = Files.newInputStream(file);
                    OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
                return new CsvInput(copy, name, isHeader, encoding, StandardOpenOption.DELETE_ON_CLOSE);
            } catch (IOException | RuntimeException failure) {
                Files.deleteIfExists(copy);
                throw failure;
            }
        } catch (IOException failure) {
            throw StokerException.couldNot("read " + file, failure);
        }
    }

    public List<String> header() {
        return layout.header().cells().subList(0, layout.header().width());
    }

    /** The line of the file on which the header stands. */
    public long headerLine() {
        return layout.header().line();
    }

    /** Ignores letter case, spaces, hyphens and underscores. -1 if there is no such column. */
    public int column(String columnName) {
        return indexOf(header(), columnName);
    }

    public Charset encoding() {
        return charset;
    }

    /** The file is not Unicode and was taken for Windows-1252, which the user should be told. */
    public boolean isEncodingGuessed() {
        return guessed;
    }

    public char separator() {
        return layout.separator();
    }

    /** How much of the file was read, in bytes. */
    public void report(Progress progress, String step) {
        try {
            progress.update(step, channel.position(), channel.size());
        } catch (IOException failure) {
            throw StokerException.couldNot("read " + name, failure);
        }
    }

    /** The rows not yet read, without blank rows and repeats of the header. A row may be wider than the header. */
    @Override
    public Iterator<CsvRow> iterator() {
        return stream().iterator();
    }

    public Stream<CsvRow> stream() {
        return Stream.generate(this::next).takeWhile(Optional::isPresent).map(Optional::orElseThrow);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw StokerException.couldNot("close " + name, failure);
        }
    }

    private Optional<CsvRow> next() {
        try {
            while (records.hasNext()) {
                CsvRow row = CsvRow.of(records.next());
                line = row.line();
                if (line > headerLine()
                        && row.width() > 0
                        && !row.cells().equals(layout.header().cells())) {
                    return Optional.of(row);
                }
            }
            return Optional.empty();
        } catch (CsvParseException broken) {
            throw new StokerException(
                    name + " cannot be read after line " + line
                            + ": a quote is misplaced or never closed, or a row is too large.",
                    "Correct the quote, or save the file again from the spreadsheet.",
                    broken);
        } catch (UncheckedIOException failure) {
            throw StokerException.couldNot("read " + name, new IOException(failure.getMessage(), failure));
        }
    }

    private static Reader withoutMark(Reader text) throws IOException {
        PushbackReader reader = new PushbackReader(text);
        int first = reader.read();
        while (first == '\uFEFF') {
            first = reader.read();
        }
        if (first >= 0) {
            reader.unread(first);
        }
        return reader;
    }

    private static int indexOf(List<String> cells, String columnName) {
        return cells.stream().map(CsvInput::plain).toList().indexOf(plain(columnName));
    }

    private static String plain(String columnName) {
        return columnName.toLowerCase(Locale.ROOT).replaceAll("[\\h_-]", "");
    }
}
