package dev.stoker.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.connect.Session;
import dev.stoker.connect.gate.LockedException;
import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.StokerException;
import dev.stoker.data.edit.FieldEdit;
import dev.stoker.data.edit.LinkEdit;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.Value;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestSessions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EditingTest {
    private static final String ANNS_GROUPS = "SELECT group_id FROM x_groups_users WHERE user_id = 1 ORDER BY 1";

    @TempDir
    Path temp;

    private Shop shop;

    @AfterEach
    void close() {
        shop.close();
    }

    @ParameterizedTest
    @EnumSource
    void savesOnlyTheEditedFieldsAndTheModelsTimestamp(TestDatabase kind) {
        shop = Shop.open(kind, temp);
        FieldEdit edit = edit("users", Map.of("name", Optional.of("O'Neil \\ é🙂"), "age", Optional.empty()));
        shop.database().execute("UPDATE x_users SET password_hash = 'new' WHERE id = 1");

        assertThat(edit.changes())
                .extracting(FieldEdit.Change::column)
                .containsExactlyInAnyOrder("name", "age", "updated_at");
        assertThat(edit.sql()).startsWith("update ").contains("x_users");
        edit.apply();

        assertThat(
                        shop.database()
                                .column(
                                        "SELECT name FROM x_users WHERE age IS NULL AND password_hash = 'new' AND updated_at IS NOT NULL"))
                .containsExactly("O'Neil \\ é🙂");
        assertThat(edit("users", Map.of("age", Optional.empty())).changes()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void stopsWhenTheFieldOrTheLinksChangedAfterTheyWereRead(TestDatabase kind) {
        shop = Shop.open(kind, temp);
        FieldEdit edit = edit("users", Map.of("age", Optional.of("31")));
        LinkEdit links = links(2);
        shop.database()
                .execute(
                        "UPDATE x_users SET age = 40 WHERE id = 1",
                        "UPDATE x_groups_users SET group_id = 3 WHERE note = 'twice'");

        assertThatThrownBy(edit::apply).isInstanceOf(ChangedSinceReadException.class);
        assertThatThrownBy(links::apply).isInstanceOf(ChangedSinceReadException.class);
        assertThat(shop.row("users", "1").get("age").text()).isEqualTo("40");
        assertThat(shop.database().column(ANNS_GROUPS)).containsExactly("1", "3");
    }

    @Test
    void refusesWhatCannotBeSavedSafely() {
        shop = Shop.open(
                TestDatabase.SQLITE,
                temp,
                "CREATE TABLE x_twins (id INT, name TEXT)",
                "INSERT INTO x_twins VALUES (1, 'a'), (1, 'b')",
                "UPDATE x_groups SET name = 'a' || char(0) || 'b' WHERE id = 1");
        assertThatThrownBy(() -> edit("users", Map.of("age", Optional.of("1,5"))))
                .hasMessageContaining("does not fit age");
        assertThatThrownBy(() -> edit("users", Map.of("deleted_at", Optional.of("2026-02-30"))))
                .hasMessageContaining("does not fit");
        assertThatThrownBy(() -> edit("users", Map.of("name", Optional.empty())))
                .hasMessageContaining("cannot be NULL");
        assertThatThrownBy(() -> edit("users", Map.of("password_hash", Optional.of("x"))))
                .hasMessageContaining("masked");
        assertThatThrownBy(() -> edit("users", Map.of("id", Optional.of("9")))).hasMessageContaining("part of the key");
        assertThatThrownBy(() -> edit("posts", Map.of("user_id", Optional.of("9"))))
                .hasMessageContaining("users has no row with id 9");
        assertThatThrownBy(() -> edit("groups", Map.of("name", Optional.of("c"))))
                .hasMessageContaining("binary");
        assertThatThrownBy(() -> edit("twins", Map.of("name", Optional.of("c"))))
                .hasMessageContaining("several rows");
        assertThatThrownBy(() -> links(1, 9)).hasMessageContaining("groups has no row with id 9");
    }

    @ParameterizedTest
    @EnumSource
    void addsRemovesAndSetsLinksWithoutDuplicates(TestDatabase kind) {
        shop = Shop.open(kind, temp);

        links(1, 2, 2).apply();
        assertThat(shop.database().column(ANNS_GROUPS)).containsExactly("1", "1", "2");
        assertThat(shop.database().column("SELECT note FROM x_groups_users WHERE user_id = 1"))
                .contains("kept", "twice");
        assertThat(links(2, 1).isEmpty()).isTrue();

        LinkEdit set = links(2, 3);
        assertThat(set.removed()).extracting(LinkEdit.Link::label).containsExactly("staff");
        set.apply();
        assertThat(shop.database().column(ANNS_GROUPS)).containsExactly("2", "3");
        assertThat(shop.database().column("SELECT user_id FROM x_groups_users WHERE group_id = 1 ORDER BY 1"))
                .containsExactly("2", "3");
    }

    @ParameterizedTest
    @EnumSource
    void linksChangeTogetherOrNotAtAll(TestDatabase kind) {
        shop = Shop.open(
                kind,
                temp,
                "DROP TABLE x_groups_users",
                "CREATE TABLE x_groups_users (group_id INT, user_id INT, CHECK (group_id < 3))",
                "INSERT INTO x_groups_users VALUES (1, 1)");

        assertThatThrownBy(links(2, 3)::apply).isInstanceOf(StokerException.class);
        assertThat(shop.database().column(ANNS_GROUPS)).containsExactly("1");
    }

    @Test
    void lockedProductionRefusesBoth() {
        shop = Shop.open(TestDatabase.SQLITE, temp);
        shop.close();
        Session live = TestSessions.open(
                TestProject.in(temp).file(".env", "CI_ENVIRONMENT = production").open(), temp.resolve("home"));
        shop = new Shop(shop.database(), live, DataBrowser.open(live));

        assertThatThrownBy(edit("users", Map.of("age", Optional.of("31")))::apply)
                .isInstanceOf(LockedException.class);
        assertThatThrownBy(links(2)::apply).isInstanceOf(LockedException.class);
    }

    @Test
    void aSecretKeyReachesNeitherThePreviewNorTheLog() {
        shop = Shop.open(
                TestDatabase.SQLITE,
                temp,
                "CREATE TABLE x_resets (token TEXT PRIMARY KEY, uses INT)",
                "INSERT INTO x_resets VALUES ('t0ps3cret', 0)");
        FieldEdit edit = new FieldEdit(shop.data(), shop.row("resets", "t0ps3cret"), Map.of("uses", Optional.of("1")));
        edit.apply();

        assertThat(edit.sql() + edit.summary()).doesNotContain("t0ps3cret");
        assertThat(shop.database().column("SELECT uses FROM x_resets")).containsExactly("1");
    }

    private FieldEdit edit(String table, Map<String, Optional<String>> typed) {
        return new FieldEdit(shop.data(), shop.row(table, "1"), typed);
    }

    private LinkEdit links(int... groups) {
        DataRow ann = shop.row("users", "1");
        Relation relation = shop.relation("users", "groups");
        List<Value> wanted = IntStream.of(groups)
                .mapToObj(id -> Value.of(Value.Kind.NUMBER, String.valueOf(id)))
                .toList();
        return new LinkEdit(shop.data(), ann, relation, LinkEdit.current(shop.data(), ann, relation), wanted);
    }
}
