package dev.stoker.core.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.stoker.core.StokerException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes CSV in which no cell is a live formula. {@link CsvInput} reads the same text back. */
public final class CsvOutput {
    private final CsvWriter csv;

    private CsvOutput(Writer out) {
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    /** Flushes the writer and leaves it open. */
    public static void write(Writer out, Consumer<CsvOutput> rows) {
        try {
            CsvOutput output = new CsvOutput(out);
            rows.accept(output);
            output.csv.flush();
        } catch (IOException failure) {
            throw StokerException.couldNot("write the CSV", failure);
        } catch (UncheckedIOException failure) {
            throw StokerException.couldNot("write the CSV", new IOException(failure.getMessage(), failure));
        }
    }

    /** Whole or not at all, and with the byte-order mark without which Excel misreads UTF-8. */
    public static void save(Path file, Consumer<CsvOutput> rows) {
        ExportFile.write(file, out -> {
            out.write('\uFEFF');
            write(out, rows);
        });
    }

    public void row(@Nullable Object... cells) {
        row(Arrays.asList(cells));
    }

    /** Null is an empty cell. */
    public void row(List<?> cells) {
        String[] texts = new String[cells.size()];
        for (int i = 0; i < texts.length; i++) {
            Object cell = cells.get(i);
            texts[i] = cell == null
                    ? ""
                    : Formulas.guard(cell instanceof BigDecimal number ? number.toPlainString() : cell.toString());
        }
        csv.writeRecord(texts);
    }
}
