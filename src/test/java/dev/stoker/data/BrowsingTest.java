package dev.stoker.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.Progress;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.data.export.Export;
import dev.stoker.data.export.With;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.Filter;
import dev.stoker.data.rows.GridRow;
import dev.stoker.data.rows.GridSource;
import dev.stoker.data.rows.Related;
import dev.stoker.data.rows.RowQuery;
import dev.stoker.data.rows.Rows;
import dev.stoker.data.rows.Value;
import dev.stoker.testing.database.TestDatabase;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BrowsingTest {
    @TempDir
    Path temp;

    private Shop shop;

    @AfterEach
    void close() {
        shop.close();
    }

    @ParameterizedTest
    @EnumSource
    void aPageTakesOneQueryAndOneMoreForEachRelation(TestDatabase kind) {
        shop = Shop.open(kind, temp);
        List<Relation> with = List.of(shop.relation("users", "posts"), shop.relation("users", "groups"));
        long before = shop.data().database().statementCount();

        List<GridRow> rows = shop.data()
                .grid(shop.all("users"), with)
                .page(PageRequest.first(10))
                .rows();

        assertThat(shop.data().database().statementCount() - before).isEqualTo(3);
        assertThat(rows)
                .extracting(row -> row.row().label()
                        + glimpse(row.with().get("posts"))
                        + glimpse(row.with().get("groups")))
                .containsExactly("Ann 4[a, b, c] 1[staff]", "Bo 100% 0[] 1[staff]");
    }

    @ParameterizedTest
    @EnumSource
    void deletedRowsAreHiddenEverywhereUntilAskedFor(TestDatabase kind) {
        shop = Shop.open(kind, temp);
        List<Relation> author = List.of(shop.relation("posts", "user"));
        PageRequest fifth = PageRequest.first(2).at(4);
        RowQuery staff = shop.data().related(shop.row("groups", "1"), shop.relation("groups", "users"));

        assertThat(shop.data().grid(shop.all("posts"), author).page(fifth).rows())
                .extracting(row -> glimpse(row.with().get("user")))
                .containsExactly(" 0[]", " 0[]");
        assertThat(shop.data()
                        .grid(shop.all("posts").showingDeleted(true), author)
                        .page(fifth)
                        .rows())
                .extracting(row -> glimpse(row.with().get("user")))
                .containsExactly(" 1[Cy]", " 0[]");
        assertThat(labels(staff, PageRequest.first(9))).containsExactly("Ann", "Bo 100%");
        assertThat(shop.data()
                        .first(staff.showingDeleted(true), 2, Progress.NONE)
                        .count())
                .isEqualTo(3);
        assertThat(shop.row("users", "3").deleted()).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void theServerFiltersSearchesAndSorts(TestDatabase kind) {
        shop = Shop.open(kind, temp);
        Map.of(
                        "age>=10",
                        "[Ann]",
                        "age != 30",
                        "[Bo 100%, Cy]",
                        "age is null",
                        "[Bo 100%]",
                        "name~%",
                        "[Bo 100%]",
                        "name^a",
                        "[Ann]",
                        "deleted_at<2026-02-01",
                        "[Cy]",
                        "name=' OR 1=1 --",
                        "[]",
                        "age~3",
                        "[Ann]")
                .forEach((filter, names) -> assertThat(labels(
                                shop.all("users").showingDeleted(true).filtered(List.of(Filter.parse(filter))),
                                PageRequest.first(9)))
                        .as(filter)
                        .hasToString(names));
        assertThat(labels(shop.all("users"), PageRequest.first(9).searching("BO 00")))
                .containsExactly("Bo 100%");
        assertThat(labels(shop.all("posts"), PageRequest.first(9).searching("4")))
                .containsExactly("d");
        assertThat(labels(shop.all("users"), PageRequest.first(9).searching("hunter")))
                .isEmpty();
        assertThat(labels(shop.all("groups"), PageRequest.first(2).sorted("name", true)))
                .containsExactly("staff", "owners");
        assertThatThrownBy(() -> shop.all("users").filtered(List.of(Filter.parse("age>old"))))
                .hasMessageContaining("does not fit age");
        assertThatThrownBy(() -> shop.all("users").filtered(List.of(Filter.parse("password_hash^h"))))
                .hasMessageContaining("masked");
    }

    @ParameterizedTest
    @EnumSource
    void aPageReadFromTheEndIsTheSamePage(TestDatabase kind) {
        shop = Shop.open(kind, temp);
        Rows rows = shop.data().rows();
        for (String table : List.of("posts", "groups_users")) {
            for (String sort : List.of("", "user_id")) {
                PageRequest request = PageRequest.first(3).sorted(sort, false).at(2);
                assertThat(rows.pageFromEnd(shop.all(table), request, rows.count(shop.all(table), ""), Rows.BRIEF))
                        .isNotEmpty()
                        .isEqualTo(rows.page(shop.all(table), request, Rows.BRIEF));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void showsCompositeKeysReservedWordsAndViews(TestDatabase kind) {
        shop = Shop.open(
                kind,
                temp,
                "CREATE TABLE x_order (\"group\" VARCHAR(9), \"select\" INT, \"a b.{0}?\" VARCHAR(9), PRIMARY KEY (\"select\", \"group\"))",
                "CREATE TABLE x_lines (title VARCHAR(9), s INT, g VARCHAR(9), FOREIGN KEY (s, g) REFERENCES x_order (\"select\", \"group\"))",
                "INSERT INTO x_order VALUES ('a', 1, 'first'), ('b', 1, 'second')",
                "INSERT INTO x_lines VALUES ('one', 1, 'b'), ('two', 1, 'b'), ('none', NULL, 'a')",
                "CREATE VIEW x_recent AS SELECT title, user_id FROM x_posts");

        assertThat(shop.row("order", "1", "b").get("a b.{0}?").text()).isEqualTo("second");
        assertThat(shop.data()
                        .grid(shop.all("order"), List.of(shop.relation("order", "lines")))
                        .page(PageRequest.first(9))
                        .rows())
                .extracting(row -> glimpse(row.with().get("lines")))
                .containsExactly(" 0[]", " 2[one, two]");
        assertThat(labels(shop.all("lines"), PageRequest.first(9).sorted("title", false)))
                .containsExactly("none", "one", "two");
        assertThat(labels(
                        shop.data().related(shop.row("users", "1"), shop.relation("users", "recent")),
                        PageRequest.first(9)))
                .hasSize(4);
        assertThatThrownBy(() -> shop.row("lines", "1")).hasMessageContaining("has no key");
    }

    @ParameterizedTest
    @EnumSource
    void cutsLongAndBinaryValuesOnTheServerAndMasksSecrets(TestDatabase kind) {
        boolean postgres = kind == TestDatabase.POSTGRES;
        String hash = "$2y$10$" + "a".repeat(53);
        shop = Shop.open(
                kind,
                temp,
                "CREATE TABLE x_files (id BIGINT PRIMARY KEY, body TEXT, raw %s, note VARCHAR(300), price DECIMAL(9,2))"
                        .formatted(postgres ? "BYTEA" : "BLOB"),
                "INSERT INTO x_files VALUES (9007199254740993, '%s', %s, '%s', 12.25)"
                        .formatted("é".repeat(5000), postgres ? "'\\x00ff10'" : "X'00ff10'", "é".repeat(150)),
                "CREATE TABLE x_settings (id INT PRIMARY KEY, \"key\" VARCHAR(20), \"value\" VARCHAR(80))",
                "INSERT INTO x_settings VALUES (1, 'SMTPPass', 'abc'), (2, 'legacy', '" + hash
                        + "'), (3, 'theme', 'dark')");

        DataRow brief = shop.data().row("files", List.of("9007199254740993"), Rows.BRIEF);
        assertThat(brief.get("body").text()).hasSize(Rows.BRIEF);
        assertThat(brief.get("body").brief()).endsWith("… (10,000 bytes)");
        assertThat(brief.get(List.of("id", "raw", "note", "price")))
                .extracting(Value::shown)
                .containsExactly("9007199254740993", "0x00ff10", "é".repeat(150), "12.25");
        assertThat(shop.row("files", "9007199254740993").get("body").text()).hasSize(5000);
        assertThat(shop.row("users", "1").get("password_hash"))
                .returns(Value.MASK, Value::shown)
                .returns("", Value::text);
        assertThat(shop.data().rows().page(shop.all("settings"), PageRequest.first(9), Rows.WHOLE))
                .extracting(row -> row.get("value").shown())
                .containsExactly(Value.MASK, Value.MASK, "dark");
    }

    @Test
    void showsMySqlsZeroDatesAndMatchesKeysAsItsCollationDoes() {
        shop = Shop.open(
                TestDatabase.MARIADB,
                temp,
                "CREATE TABLE x_countries (code CHAR(2) PRIMARY KEY, name VARCHAR(20))",
                "CREATE TABLE x_odd (id INT PRIMARY KEY, at DATETIME, day DATE, flag BIT(1), span TIME, country_id CHAR(2))",
                "INSERT INTO x_countries VALUES ('NL', 'Netherlands')",
                "INSERT INTO x_odd VALUES (1, '0000-00-00 00:00:00', '2026-00-00', 1, '-800:00:00', 'nl')");

        GridRow row = shop.data()
                .grid(shop.all("odd"), List.of(shop.relation("odd", "country")))
                .page(PageRequest.first(9))
                .rows()
                .get(0);
        assertThat(row.row().values())
                .extracting(Value::shown)
                .containsExactly("1", "0000-00-00 00:00:00", "2026-00-00", "1", "-800:00:00", "nl");
        assertThat(glimpse(row.with().get("country"))).isEqualTo(" 1[Netherlands]");
    }

    @Test
    void handlesPostgresOwnTypesAndNamesThatRelateUnlikeColumns() {
        String id = "0b1c6f0e-8a51-4a0e-9d57-3f1f6c2b7a10";
        shop = Shop.open(
                TestDatabase.POSTGRES,
                temp,
                "CREATE TABLE x_odd (id UUID PRIMARY KEY, doc JSON, tags INT[], ok BOOLEAN, user_id TEXT, at TIMESTAMP)",
                "INSERT INTO x_odd VALUES ('" + id + "', '{\"a\": 1}', '{1,2}', true, 'guest', 'infinity')");

        GridRow row = shop.data()
                .grid(shop.all("odd"), List.of(shop.relation("odd", "user")))
                .page(PageRequest.first(9).sorted("doc", true))
                .rows()
                .get(0);
        assertThat(row.row().values())
                .extracting(Value::shown)
                .containsExactly(id, "{\"a\": 1}", "{1,2}", "true", "guest", "infinity");
        assertThat(row.with().get("user")).isEqualTo(Related.NONE);
        assertThat(shop.row("odd", id)).isEqualTo(row.row());
    }

    @ParameterizedTest
    @EnumSource
    void exportsNestedRelationsWithoutSecretsOrFormulas(TestDatabase kind) {
        shop = Shop.open(kind, temp);
        RowQuery query = shop.all("posts").showingDeleted(true).filtered(List.of(Filter.parse("id>3")));
        Export export = new Export(
                shop.data(),
                query,
                PageRequest.first(0),
                With.parse(shop.data().relations(), "posts", List.of("user.groups")));
        long before = shop.data().database().statementCount();

        assertThat(text(export, Export.Format.CSV)).isEqualTo("""
                id,title,user_id,user.id,user.name,user.password_hash,user.age,user.updated_at,user.deleted_at,user.groups
                4,d,1,1,Ann,••••••••,30,,,"[{""id"":1,""name"":""staff""}]"
                5,'=e,3,3,Cy,,9,,2026-01-01 10:00:00,"[{""id"":1,""name"":""staff""}]"
                6,f,,,,,,,,
                """);
        assertThat(shop.data().database().statementCount() - before).isEqualTo(4);
        assertThat(text(export, Export.Format.JSON))
                .startsWith(
                        "[\n{\"id\":4,\"title\":\"d\",\"user_id\":1,\"user\":{\"id\":1,\"name\":\"Ann\",\"password_hash\":\"••••••••\"")
                .endsWith("{\"id\":6,\"title\":\"f\",\"user_id\":null,\"user\":null}\n]\n");
    }

    @Test
    void anExportAndTheLastPageOfALongTableMissNoRow() {
        shop = Shop.open(
                TestDatabase.SQLITE,
                temp,
                "WITH RECURSIVE n(i) AS (SELECT 7 UNION ALL SELECT i + 1 FROM n WHERE i < 6050) INSERT INTO x_posts SELECT i, 'same', 1 FROM n");
        for (String sort : List.of("", "title")) {
            Export export = new Export(
                    shop.data(), shop.all("posts"), PageRequest.first(0).sorted(sort, false), List.of());
            assertThat(text(export, Export.Format.CSV).lines().toList())
                    .hasSize(6051)
                    .doesNotHaveDuplicates();
        }
        GridSource grid = shop.data().grid(shop.all("posts"), List.of());
        assertThat(grid.count(PageRequest.first(100), Progress.NONE)).isEqualTo(6050);
        assertThat(grid.page(PageRequest.first(100).at(6000)).rows())
                .extracting(row -> row.row().keyText())
                .hasSize(50)
                .startsWith("6001")
                .endsWith("6050");
    }

    private static String text(Export export, Export.Format format) {
        StringWriter out = new StringWriter();
        export.write(out, format, Progress.NONE);
        return out.toString();
    }

    private List<String> labels(RowQuery query, PageRequest request) {
        return shop.data().rows().page(query, request, Rows.BRIEF).stream()
                .map(DataRow::label)
                .toList();
    }

    private static String glimpse(Related related) {
        return " " + related.count()
                + related.rows().stream().map(DataRow::label).toList();
    }
}
