package dev.stoker.connect;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.name;

import dev.stoker.connect.database.Column;
import dev.stoker.connect.database.Database;
import dev.stoker.connect.link.ConnectionStatus.State;
import dev.stoker.connect.link.UnreachableException;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.project.Project;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.Relay;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestDatabase.Created;
import dev.stoker.testing.database.TestSessions;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jooq.DSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseTest {
    @TempDir
    Path temp;

    private Session session;

    @AfterEach
    void close() {
        session.close();
    }

    @Test
    void closingReleasesAConnectionThatIsInUse() throws SQLException {
        Database database = open(withNotes(TestDatabase.SQLITE), "");
        List<Connection> used = new ArrayList<>();

        assertThatThrownBy(() -> database.read(sql -> {
                    used.add(sql.connectionResult(pooled -> pooled.unwrap(org.sqlite.SQLiteConnection.class)));
                    database.close();
                    return sql.fetch("SELECT 1");
                }))
                .isInstanceOf(StokerException.class);

        assertThat(used.get(0).isClosed()).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void readsAndWritesPrefixedTables(TestDatabase kind) {
        Created created = withNotes(kind).execute("CREATE TABLE other (id INT)");
        Database database = open(created, "");

        database.write("Add a note", sql -> insert(database, sql, "l'été 🙂"));

        assertThat(database.tables()).containsExactly("notes");
        assertThat(database.columns("notes")).extracting(Column::name).containsExactly("id", "group", "created_at");
        assertThat(database.columns("absent")).isEmpty();
        assertThat(created.column("SELECT \"group\" FROM shop_notes")).containsExactly("l'été 🙂");
    }

    @ParameterizedTest
    @EnumSource
    void datesAreWallClockTimeInTheApplicationsZone(TestDatabase kind) {
        Created created = withNotes(kind);
        TestProject.in(temp).config("App", "public string $appTimezone = 'Asia/Tokyo';");
        Database database = open(created, "");
        Instant instant = Instant.parse("2026-03-29T16:30:00Z");

        database.write(
                "Add a note",
                sql -> sql.insertInto(database.table("notes"))
                        .set(field(name("created_at"), String.class), database.timestamp(instant))
                        .execute());

        assertThat(created.column("SELECT created_at FROM shop_notes")).containsExactly("2026-03-30 01:30:00");
        String stored = database.read(sql -> sql.select(field(name("created_at"), String.class))
                .from(database.table("notes"))
                .fetchSingle()
                .value1());
        assertThat(database.instant(stored)).contains(instant);
    }

    @ParameterizedTest
    @EnumSource
    void aReadCannotWriteAndAFailedWriteLeavesNothing(TestDatabase kind) {
        Created created = withNotes(kind);
        Database database = open(created, "");

        assertThatThrownBy(() -> database.read(sql -> insert(database, sql, "a")))
                .isInstanceOf(StokerException.class)
                .hasMessageMatching("(?i).*read.?only.*");
        assertThatThrownBy(() -> database.write("Add two", sql -> {
                    database.write("Add one", inner -> insert(database, inner, "b"));
                    return sql.execute("DELETE FROM absent");
                }))
                .isInstanceOf(StokerException.class)
                .hasMessageContaining("absent");
        database.write("Add another", sql -> insert(database, sql, "c"));

        assertThat(created.column("SELECT \"group\" FROM shop_notes")).containsExactly("c");
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void aLostConnectionShowsAsLostAndComesBack(TestDatabase kind) throws Exception {
        Created created = withNotes(kind);
        try (Relay relay = new Relay(created.server().port())) {
            Database database = open(created, "'port' => " + relay.port());
            database.tables();
            BlockingQueue<State> states = new LinkedBlockingQueue<>();
            session.watch(() -> states.add(database.status().state()));

            relay.cut();
            assertThat(states.poll(60, TimeUnit.SECONDS)).isEqualTo(State.LOST);
            assertThatThrownBy(database::tables).isInstanceOf(UnreachableException.class);
            relay.mend();

            while (requireNonNull(states.poll(60, TimeUnit.SECONDS)) != State.CONNECTED) {
                assertThat(database.status().state()).isIn(State.LOST, State.CONNECTED);
            }
            assertThat(database.tables()).containsExactly("notes");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void fallsBackToAFailover(TestDatabase kind) throws Exception {
        Created created = withNotes(kind);
        Database database = open(
                created,
                "'port' => %d, 'failover' => [['port' => %d]]"
                        .formatted(Relay.closedPort(), created.server().port()));

        assertThat(database.tables()).containsExactly("notes");
        assertThat(database.status().detail()).endsWith("(failover)");
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    @DisabledOnOs(OS.WINDOWS)
    void connectsThroughAUnixSocket(TestDatabase kind) {
        Created created = withNotes(kind);

        assertThat(open(created, "'hostname' => '" + created.server().socket() + "'")
                        .tables())
                .containsExactly("notes");
    }

    @ParameterizedTest
    @EnumSource
    void cancellingStopsARunningQuery(TestDatabase kind) {
        Database database = open(withNotes(kind), "");
        Progress cancelled = new Progress() {
            @Override
            public void update(String step, long done, long total) {}

            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        String endless = kind == TestDatabase.MARIADB
                ? "SELECT SUM(seq % 7) FROM seq_1_to_999999999999"
                : "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n";

        assertThatThrownBy(() -> database.read(cancelled, sql -> sql.fetch(endless)))
                .isInstanceOf(CancellationException.class);
        assertThat(database.tables()).containsExactly("notes");
        assertThat(database.statementCount()).isEqualTo(2);
    }

    @Test
    void usesThePostgresSchemaBeforePublic() {
        Created created =
                withNotes(TestDatabase.POSTGRES).execute("CREATE SCHEMA app", "CREATE TABLE app.shop_notes (mine INT)");

        assertThat(open(created, "'schema' => 'app'").columns("notes"))
                .extracting(Column::name)
                .containsExactly("mine");
    }

    @Test
    void textIsStoredInTheColumnsCharacterSet() {
        Created created = TestDatabase.MARIADB
                .create(temp)
                .execute("CREATE TABLE shop_notes (\"group\" VARCHAR(20) CHARACTER SET latin1)");
        Database database = open(created, "'charset' => 'latin1'");

        database.write("Add a note", sql -> insert(database, sql, "é"));

        assertThat(created.column("SELECT HEX(\"group\") FROM shop_notes")).containsExactly("E9");
        Object read = database.read(sql -> sql.fetchValue("SELECT `group` FROM shop_notes"));
        assertThat(read).isEqualTo("é");
    }

    @ParameterizedTest
    @ValueSource(strings = {"delete", "wal"})
    void leavesSqlitesJournalModeAlone(String mode) {
        Created created = withNotes(TestDatabase.SQLITE).execute("PRAGMA journal_mode = " + mode);
        Database database = open(created, "");

        database.write("Add a note", sql -> insert(database, sql, "a"));
        Object foreignKeys = database.read(sql -> sql.fetchValue("PRAGMA foreign_keys"));
        session.close();

        assertThat(foreignKeys).isEqualTo(0);
        assertThat(created.column("PRAGMA journal_mode")).containsExactly(mode);
    }

    @Test
    void opensAnSqliteFileWithAnyName() {
        Created created = TestDatabase.SQLITE.create(temp.resolve("été #1 100%"));

        assertThat(open(created.execute("CREATE TABLE shop_notes (id INT)"), "").tables())
                .containsExactly("notes");
    }

    private Created withNotes(TestDatabase kind) {
        return kind.create(temp)
                .execute("CREATE TABLE shop_notes (id INT, \"group\" VARCHAR(50), created_at "
                        + (kind == TestDatabase.POSTGRES ? "TIMESTAMP" : "DATETIME") + ")");
    }

    private Database open(Created created, String entries) {
        Project project = created.configure(TestProject.in(temp), "'DBPrefix' => 'shop_', " + entries)
                .open();
        session = TestSessions.open(project, temp.resolve("home"));
        return session.database();
    }

    private static int insert(Database database, DSLContext sql, String text) {
        return sql.insertInto(database.table("notes"))
                .set(field(name("group"), String.class), text)
                .execute();
    }
}
