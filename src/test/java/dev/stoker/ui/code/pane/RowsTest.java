package dev.stoker.ui.code.pane;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.Span;
import dev.stoker.ui.code.StyledLine;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowsTest {
    @ParameterizedTest
    @CsvSource({
        "abcdefgh,abcdefgh",
        "abcdefghi,abcdefgh|i",
        "abcde fghij,abcde |fghij",
        "a bcdefghij,a bcdefg|hij",
        "abcdefg😀x,abcdefg|😀x",
        "'\t\tabc','\t\t|abc'"
    })
    void breaksAtAGapOrElseAtTheEdge(String line, String rows) {
        assertThat(new Rows(List.of(StyledLine.plain(line)), List.of(), 8)
                        .shown().stream().map(StyledLine::text))
                .containsExactly(rows.split("\\|"));
    }

    @Test
    void findsLinesAmongWrappedRowsAndFolds() {
        Rows rows = new Rows(
                Stream.of("abcdefghij", "hidden and long", "hidden", "last")
                        .map(StyledLine::plain)
                        .toList(),
                List.of(new LineRange(1, 3)),
                4);

        assertThat(Stream.of(0, 1, 2, 3, 4).map(rows::rowOf)).containsExactly(0, 3, 3, 4, 5);
        assertThat(Stream.of(3, 4, 10).map(column -> rows.rowOf(new Position(0, column))))
                .containsExactly(0, 1, 2);
        assertThat(Stream.of(0, 1, 2, 3, 4).filter(rows::isFold)).containsExactly(3);
    }

    @Test
    void aColourGoesOnInTheNextRow() {
        Rows rows = new Rows(List.of(new StyledLine("abcdefg", List.of(new Span(2, 6, "x")))), List.of(), 4);
        assertThat(rows.shown().stream().flatMap(row -> row.spans().stream()))
                .containsExactly(new Span(2, 4, "x"), new Span(0, 2, "x"));
    }
}
