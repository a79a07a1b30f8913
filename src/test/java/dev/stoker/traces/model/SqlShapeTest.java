package dev.stoker.traces.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlShapeTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            SELECT a1 FROM t2 WHERE id = 17 AND n > -1.5e3     | SELECT a1 FROM t2 WHERE id = ? AND n > ?
            SELECT * FROM t WHERE a = 'it''s' OR b = ''        | SELECT * FROM t WHERE a = ? OR b = ?
            SELECT `a` FROM t WHERE b = 'it\\'s' AND c = 'x'   | SELECT `a` FROM t WHERE b = ? AND c = ?
            SELECT a FROM t WHERE path = 'C:\\' AND c = 'x'    | SELECT a FROM t WHERE path = ? AND c = ?
            SELECT a FROM t WHERE id IN (1, 2,3)               | SELECT a FROM t WHERE id IN (?)
            INSERT INTO t VALUES (1,'a'), (2,'b')              | INSERT INTO t VALUES (?)
            SELECT a::text FROM t WHERE b = $1 AND c = :c.1:   | SELECT a::text FROM t WHERE b = ? AND c = ?
            SELECT "a"."id" FROM "a" WHERE "b" = "c"           | SELECT "a"."id" FROM "a" WHERE "b" = "c"
            SELECT * FROM a WHERE id = "b"."id"                | SELECT * FROM a WHERE id = "b"."id"
            SELECT * FROM t WHERE email = "ann@example.com"    | SELECT * FROM t WHERE email = ?
            INSERT INTO t VALUES (1, 'a', "b")                 | INSERT INTO t VALUES (?)
            SELECT * FROM t WHERE a = 'cut of                  | SELECT * FROM t WHERE a = ?
            """)
    void valuesAreMaskedAndNamesStay(String sql, String shape) {
        assertThat(SqlShape.of(sql)).isEqualTo(shape);
        assertThat(SqlShape.of(shape)).isEqualTo(shape);
    }

    @Test
    void aHugeBatchFitsTheStack() {
        assertThat(SqlShape.of("INSERT INTO `t` VALUES " + "(1, \"a\\\"b\"), ".repeat(50_000) + "(2, 'c')"))
                .isEqualTo("INSERT INTO `t` VALUES (?)");
    }
}
