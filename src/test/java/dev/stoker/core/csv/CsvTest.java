package dev.stoker.core.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CsvTest {
    private static final String CLEAN = "email,name\nzoe@example.com,Zoë €\nbo@example.com,\"Bo, \"\"B\"\"\"\n";
    private static final List<List<String>> ROWS =
            List.of(List.of("zoe@example.com", "Zoë €"), List.of("bo@example.com", "Bo, \"B\""));

    @TempDir
    Path temp;

    static Stream<byte[]> savedOtherwise() {
        String semicolons = "email;name\nzoe@example.com;Zoë €\nbo@example.com;\"Bo, \"\"B\"\"\"\n";
        Stream<byte[]> encodings = Stream.of(
                ("\uFEFF" + CLEAN).getBytes(UTF_8),
                ("\uFEFF" + CLEAN).getBytes(UTF_16LE),
                ("\uFEFF" + CLEAN).getBytes(UTF_16BE),
                ("\uFEFF" + CLEAN).getBytes(Charset.forName("UTF-32LE")),
                CLEAN.getBytes(UTF_16LE),
                CLEAN.getBytes(UTF_16BE),
                CLEAN.getBytes(Charset.forName("windows-1252")));
        Stream<String> layouts = Stream.of(
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.strip(),
                semicolons,
                semicolons.replace(';', '\t'),
                "sep=;\r\n" + semicolons,
                "\uFEFF\"sep=:\"\n" + semicolons.replace(';', ':'),
                "Customers\n\n" + CLEAN,
                "Customers, as of May;\n;\n" + semicolons,
                "\n" + CLEAN.replace("\n", "\n,\n\n"),
                CLEAN.replace("email,name", " E-Mail , NAME").replace("zoe@example.com", "\u00a0zoe@example.com "),
                CLEAN + "email,name\n\u001a");
        return Stream.concat(encodings, layouts.map(text -> text.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("savedOtherwise")
    void readsAFileAlikeHoweverItWasSaved(byte[] bytes) {
        Path file = file(bytes);
        try (CsvInput named = CsvInput.open(file, "email", "name");
                CsvInput guessed = CsvInput.open(file, cells -> false, null)) {
            assertThat(named.stream().map(CsvRow::cells)).isEqualTo(ROWS);
            assertThat(guessed.stream().map(CsvRow::cells)).isEqualTo(ROWS);
            assertThat(guessed.column("name")).isEqualTo(1);
        }
    }

    @Test
    void seesALegacyLetterFarIntoTheFileAndTakesAnotherCodePageWhenTold() {
        Charset cyrillic = Charset.forName("windows-1251");
        Path file = file(("name\n" + "plain\n".repeat(30_000) + "Жук\n").getBytes(cyrillic));
        try (CsvInput guessed = CsvInput.open(file, "name");
                CsvInput told = CsvInput.open(file, cells -> true, cyrillic)) {
            assertThat(guessed.isEncodingGuessed()).isTrue();
            assertThat(told.stream().skip(30_000)).containsExactly(new CsvRow(30_002, List.of("Жук")));
        }
    }

    @Test
    void keepsEmptyCellsBetweenTabsAndQuotesInsideWords() {
        assertThat(read("email\ta\tb\n\t\t \"x\" \n5\" disk\t\t\n".getBytes(UTF_8)))
                .extracting(CsvRow::cells)
                .containsExactly(List.of("", "", "x"), List.of("5\" disk", "", ""));
    }

    @Test
    void namesWhatIsWrongWithAFile() {
        assertThatThrownBy(() -> read("\n".getBytes(UTF_8))).hasMessageContaining("is empty");
        assertThatThrownBy(() -> read("PK\3\4rest".getBytes(UTF_8))).hasMessageContaining("workbook");
        assertThatThrownBy(() -> read("mail,name\na,b".getBytes(UTF_8))).hasMessageContaining("no column named email");
        assertThatThrownBy(() -> read("email\na\n\"b\nc\n".getBytes(UTF_8))).hasMessageContaining("after line 2");
        assertThatThrownBy(() -> CsvInput.open(temp.resolve("none.csv"))).hasMessageContaining("does not exist");
    }

    @Test
    void writesNoLiveFormulaAndLeavesNumbersAlone() {
        StringWriter out = new StringWriter();
        CsvOutput.write(out, csv -> csv.row("=1+1", "+351 9", "@a", " -x", "\t=2", "-4.5", -3, null, "a=b"));
        assertThat(out).hasToString("'=1+1,'+351 9,'@a,' -x,'\t=2,-4.5,-3,,a=b\n");
    }

    @Test
    void aFailedExportLeavesTheEarlierFile() throws IOException {
        Path file = file("earlier".getBytes(UTF_8));
        assertThatThrownBy(() -> CsvOutput.save(file, csv -> {
                    csv.row("a");
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(file).hasContent("earlier");
        try (Stream<Path> files = Files.list(temp)) {
            assertThat(files).containsExactly(file);
        }
    }

    @Test
    void readsBackWhateverItWrote() {
        Random random = new Random(1);
        String letters = "a1é'\"=+-@,;\t\n |";
        for (int round = 0; round < 200; round++) {
            List<List<String>> rows = new ArrayList<>();
            for (int row = 0; row < 4; row++) {
                StringBuilder cell = new StringBuilder();
                random.ints(random.nextInt(7), 0, letters.length()).forEach(at -> cell.append(letters.charAt(at)));
                rows.add(List.of("row" + row, cell.toString().strip()));
            }
            Path file = temp.resolve("out.csv");
            CsvOutput.save(file, csv -> {
                csv.row("email", "text");
                rows.forEach(csv::row);
            });
            try (CsvInput input = CsvInput.open(file, "email", "text")) {
                assertThat(input.stream().map(CsvRow::cells)).isEqualTo(rows);
            }
        }
    }

    @Test
    void aDamagedFileGivesRowsOrAClearRefusal() {
        Random random = new Random(2);
        List<byte[]> samples = savedOtherwise().toList();
        for (int round = 0; round < 400; round++) {
            byte[] bytes = samples.get(round % samples.size()).clone();
            random.ints(3, 0, bytes.length).forEach(at -> bytes[at] = (byte) random.nextInt(256));
            Throwable failure = catchThrowable(() -> read(bytes));
            assertThat(failure == null || failure instanceof StokerException)
                    .as("%s", failure)
                    .isTrue();
        }
    }

    private List<CsvRow> read(byte[] bytes) {
        try (CsvInput input = CsvInput.open(file(bytes), "email")) {
            return input.stream().toList();
        }
    }

    private Path file(byte[] bytes) {
        Path file = temp.resolve("in.csv");
        SafeFiles.write(file, bytes);
        return file;
    }
}
