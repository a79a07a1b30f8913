package dev.stoker.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.StokerHome;
import dev.stoker.core.csv.CsvInput;
import dev.stoker.data.relations.Join;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.schema.Inflector;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.Samples;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestDatabase.Created;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RelationsTest {
    @TempDir
    Path temp;

    @Test
    void listsExactlyWhatSchemasInferredFromTheSample() throws Exception {
        Path samples = Samples.folder("relations");
        Created database = TestDatabase.SQLITE
                .create(temp)
                .execute(Files.readString(samples.resolve("database.sql"))
                        .strip()
                        .split(";\n"));
        database.configure(TestProject.in(temp), "");
        StokerHome home = StokerHome.under(temp.resolve("home"));

        String expected = Files.readString(samples.resolve("relations.csv")).replace("\r\n", "\n");
        assertThat(CommandRun.of(home, "data", "relations", "--as-php", "--project", temp)
                        .out())
                .isEqualTo(expected)
                .hasLineCount(45);
        assertThat(CommandRun.of(home, "data", "relations", "--project", temp)
                        .out()
                        .replace("hasOne", "hasMany")
                        .lines())
                .containsAll(expected.lines().toList());
    }

    @Test
    void inflectsAsTheFrameworkDid() {
        try (CsvInput words = CsvInput.open(Samples.folder("relations").resolve("inflections.csv"), "word")) {
            assertThat(words.stream())
                    .isNotEmpty()
                    .allSatisfy(row -> assertThat(
                                    List.of(row.get(0), Inflector.plural(row.get(0)), Inflector.singular(row.get(0))))
                            .isEqualTo(row.cells()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "category,categories,category",
        "person,people,person",
        "news,news,news",
        "boxes,boxes,box",
        "complex,complices,complex",
        "bases,bases,basis"
    })
    void inflects(String word, String plural, String singular) {
        assertThat(List.of(Inflector.plural(word), Inflector.singular(word))).containsExactly(plural, singular);
    }

    @ParameterizedTest
    @EnumSource
    void findsWhatPhpMissesAndSaysSo(TestDatabase kind) {
        try (Shop shop = Shop.open(
                kind,
                temp,
                "CREATE TABLE x_loans (id INT PRIMARY KEY, lender INT, user_id INT, due DATE, FOREIGN KEY (lender) REFERENCES x_users (id))",
                "CREATE TABLE x_keys (id INT PRIMARY KEY, holder INT UNIQUE, FOREIGN KEY (holder) REFERENCES x_users (id))",
                "CREATE TABLE x_post_user (post_id INT, user_id INT, stars INT)",
                "CREATE TABLE x_follows (fan_id INT, idol_id INT, FOREIGN KEY (fan_id) REFERENCES x_users (id), FOREIGN KEY (idol_id) REFERENCES x_users (id))",
                "CREATE TABLE x_topics (id INT PRIMARY KEY, topic_id INT)")) {
            assertThat(describe(shop, "users"))
                    .containsExactlyInAnyOrder(
                            "key hasOne FAILS",
                            "loans hasMany LOADS",
                            "loans_as_lender hasMany MISSED",
                            "posts hasMany LOADS",
                            "posts_via_post_user manyToMany MISSED",
                            "post_user hasMany LOADS",
                            "groups manyToMany LOADS",
                            "groups_users hasMany MISSED",
                            "users_via_fan manyToMany MISSED",
                            "users_via_idol manyToMany MISSED",
                            "follows_as_fan hasMany " + (kind == TestDatabase.SQLITE ? "FAILS" : "MISSED"),
                            "follows_as_idol hasMany " + (kind == TestDatabase.SQLITE ? "MISSED" : "FAILS"));
            assertThat(describe(shop, "topics")).containsExactly("topic belongsTo MISSED", "topics hasMany LOADS");
            assertThat(shop.relation("loans", "lender_user").remark())
                    .contains("keeps one relation to users: belongsTo by user_id");
            assertThatThrownBy(() -> shop.relation("loans", "users")).hasMessageContaining("several relations");
            assertThat(shop.data().catalog().find("unprefixed")).isEmpty();
        }
    }

    @Test
    void takesSqliteKeysAsTheyWereTypedAndSurvivesABrokenView() {
        try (Shop shop = Shop.open(
                TestDatabase.SQLITE,
                temp,
                "CREATE TABLE x_notes (author INT REFERENCES X_USERS, lost INT REFERENCES x_gone (id))",
                "CREATE VIEW x_broken AS SELECT * FROM x_gone")) {
            assertThat(shop.data().relations().of("notes"))
                    .singleElement()
                    .extracting(Relation::join)
                    .isEqualTo(
                            new Join(Join.Type.BELONGS_TO, "notes", List.of("author"), "users", List.of("id"), null));
        }
    }

    @Test
    void heedsTheTablesThatSchemasIgnoresAndReportsAModelItCannotRead() {
        TestProject.in(temp)
                .config("Schemas", "public $ignoredTables = ['x_posts'];")
                .file("app/Models/Bad.php", "<?php class {");
        try (Shop shop = Shop.open(TestDatabase.SQLITE, temp)) {
            assertThat(shop.data().relations().asPhp()).extracting(Join::table).containsExactly("groups", "users");
            assertThat(shop.data().models().problems())
                    .singleElement()
                    .asString()
                    .contains("Bad.php");
        }
    }

    private static List<String> describe(Shop shop, String table) {
        return shop.data().relations().of(table).stream()
                .map(each -> each.name() + " " + each.type().phpName() + " " + each.inPhp())
                .toList();
    }
}
