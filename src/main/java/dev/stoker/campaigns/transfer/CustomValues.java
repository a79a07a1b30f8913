package dev.stoker.campaigns.transfer;

import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.core.Progress;
import dev.stoker.core.csv.CsvRow;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a file's custom fields. Whether 1,200 has decimals or thousands is told by the file's other numbers, or not at all. */
final class CustomValues {
    private final ContactFile file;
    private @Nullable Evidence evidence;

    private enum Notation {
        POINT('.', ','),
        COMMA(',', '.');

        private final char decimal;
        private final Pattern number;

        /** Without decimals, groups between plain spaces are a telephone number, and four groups an IP address. */
        Notation(char decimal, char thousands) {
            this.decimal = decimal;
            String fraction = "\\" + decimal + "\\d+";
            String grouped = "([" + thousands + "\\h]\\d{3}){1,4}" + fraction;
            String whole = "([" + thousands + "\\u00a0\\u202f]\\d{3}){1,2}";
            this.number = Pattern.compile("-?(\\d+(" + fraction + ")?|[1-9]\\d{0,2}(" + grouped + "|" + whole + "))");
        }

        boolean fits(String cell) {
            return number.matcher(cell).matches();
        }

        Object read(String cell) {
            Object value = StoredJson.typed(
                    cell.replaceAll("[^-\\d" + decimal + "]", "").replace(decimal, '.'));
            return value instanceof String ? cell : value;
        }
    }

    /**
     * What the whole file shows.
     *
     * @param used the notations of its unmistakable decimals
     * @param textColumns those with a cell that is no number
     */
    private record Evidence(Set<Notation> used, BitSet textColumns) {}

    CustomValues(ContactFile file) {
        this.file = file;
    }

    /** A number, a truth value or text. */
    Object read(int column, String cell) {
        Object plain = StoredJson.typed(cell);
        // Files with semicolons come from where 1.200 is twelve hundred.
        boolean doubtful = plain instanceof String || (plain instanceof BigDecimal && file.separator() == ';');
        if (!doubtful || !isNumber(cell)) {
            return plain;
        }
        return shownBy(cell)
                .or(() -> notationOf(column).filter(notation -> notation.fits(cell)))
                .map(notation -> notation.read(cell))
                .orElse(cell);
    }

    /** A comma alone is a decimal sign only where semicolons separate the cells: elsewhere 1,2 may be a list. */
    private Optional<Notation> shownBy(String cell) {
        List<Notation> fitting = Stream.of(Notation.values())
                .filter(notation -> notation.fits(cell))
                .toList();
        return fitting.stream()
                .filter(notation -> fitting.size() == 1 && cell.indexOf(notation.decimal) >= 0)
                .filter(notation -> notation == Notation.POINT || file.separator() == ';')
                .findFirst();
    }

    private Optional<Notation> notationOf(int column) {
        if (evidence == null) {
            Evidence found = new Evidence(EnumSet.noneOf(Notation.class), new BitSet());
            file.read(Progress.NONE, "", row -> note(row, found));
            evidence = found;
        }
        return evidence.used().size() == 1 && !evidence.textColumns().get(column)
                ? evidence.used().stream().findFirst()
                : Optional.empty();
    }

    private void note(CsvRow row, Evidence found) {
        for (int column = 0; column < file.targets().size(); column++) {
            String cell = row.get(column);
            if (file.targets().get(column).kind() == Target.Kind.CUSTOM && !cell.isEmpty()) {
                shownBy(cell).ifPresent(found.used()::add);
                if (!isNumber(cell)) {
                    found.textColumns().set(column);
                }
            }
        }
    }

    private static boolean isNumber(String cell) {
        return Notation.POINT.fits(cell) || Notation.COMMA.fits(cell);
    }
}
