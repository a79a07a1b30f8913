package dev.stoker.connect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.connect.database.settings.Address;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.connect.database.settings.Tls;
import dev.stoker.connect.gate.Activity;
import dev.stoker.connect.gate.LockedException;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.link.Prompts.SecretRequest;
import dev.stoker.connect.ssh.SshSettings;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.MapKeychain;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestDatabase.Created;
import dev.stoker.testing.database.TestServers;
import dev.stoker.testing.database.TestSessions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvironmentsTest {
    @TempDir
    Path temp;

    private final MapKeychain keychain = new MapKeychain();
    private TestProject project;
    private Created local;

    @BeforeEach
    void createProject() {
        local = TestDatabase.SQLITE.create(temp).execute("CREATE TABLE notes (id INT)");
        project = local.configure(TestProject.in(temp.resolve("shop")), "");
    }

    @ParameterizedTest
    @CsvSource({"CI_ENVIRONMENT = development, false", "CI_ENVIRONMENT = production, true", "A = 1, true"})
    void theLocalEnvironmentIsProductionWhenCodeIgniterSaysSo(String env, boolean production) {
        project.file(".env", env);

        assertThat(connections().environments()).containsExactly(Environment.named("local", production));
    }

    @Test
    void productionIsReadOnlyUntilUnlockedAndEachWriteIsLogged() {
        connections().save(null, Environment.named("live", true), Map.of());
        try (Session session = connections().open("live", Prompts.NONE)) {
            Runnable insert =
                    () -> session.database().write("Add a note", sql -> sql.execute("INSERT INTO notes VALUES (1)"));
            assertThatThrownBy(insert::run).isInstanceOf(LockedException.class);
            assertThat(local.column("SELECT id FROM notes")).isEmpty();

            session.gate().unlock();
            session.gate().run("Save \"both\"\nparts", insert);
            assertThatThrownBy(() -> session.database().write("Break", sql -> sql.execute("DELETE FROM absent")));
            session.gate().lock();
            assertThatThrownBy(insert::run).isInstanceOf(LockedException.class);
        }

        assertThat(local.column("SELECT id FROM notes")).containsExactly("1");
        assertThat(connections().activity().latest(10))
                .extracting(entry -> entry.environment() + " " + entry.summary() + " " + (entry.problem() == null))
                .containsExactly("live Break false", "live Save \"both\"\nparts true");
    }

    @Test
    void nothingIsWrittenWhenTheLogCannotBe() throws IOException {
        Files.createDirectories(connections().activity().file());
        try (Session session = connections().open("local", Prompts.NONE)) {
            assertThatThrownBy(() -> session.gate().run("Write", () -> Assertions.fail("written")))
                    .hasMessageContaining("activity log");
        }
    }

    @ParameterizedTest
    @CsvSource({"max_page_count = 1, Free some space", "query_only = 1, writable for your user"})
    void aFullOrReadOnlyDatabaseIsNamedWithItsCure(String pragma, String cure) {
        try (Session session = connections().open("local", Prompts.NONE)) {
            assertThatThrownBy(() -> session.database().write("Fill", sql -> {
                        sql.execute("PRAGMA " + pragma);
                        return sql.execute("INSERT INTO notes VALUES (zeroblob(100000))");
                    }))
                    .isInstanceOfSatisfying(
                            StokerException.class,
                            refusal -> assertThat(refusal.nextStep()).contains(cure));
        }

        assertThat(local.column("SELECT id FROM notes")).isEmpty();
    }

    @Test
    void aLogLineCutShortCostsNoOther() throws IOException {
        try (Session session = connections().open("local", Prompts.NONE)) {
            session.gate().run("First", () -> {});
            Files.writeString(connections().activity().file(), "{\"version\": 1, \"ti", StandardOpenOption.APPEND);
            session.gate().run("Second", () -> {});
        }

        assertThat(connections().activity().latest(10))
                .extracting(Activity::summary)
                .containsExactly("Second", "First");
    }

    @Test
    void environmentsAreStoredRenamedAndDeleted() {
        Environment staging = new Environment(
                "staging",
                false,
                List.of(new DatabaseOverride("default", Address.sqlite("/srv/app.db", "x_"), false)),
                List.of(new ServiceOverride("cache", Map.of("host", "cache.example.com"), true)),
                new SshSettings("ssh.example.com", 2222, "deploy", ""),
                "Europe/Lisbon");
        connections().save(null, staging, Map.of());
        connections().save(null, Environment.named("live", true), Map.of());
        assertThat(connections().environment("Staging")).isEqualTo(staging);

        assertThatThrownBy(() -> connections().save("staging", Environment.named("LIVE", false), Map.of()))
                .hasMessageContaining("already");
        connections().save("staging", Environment.named("test", false), Map.of());
        connections().delete("live");

        assertThat(connections().environments()).extracting(Environment::name).containsExactly("local", "test");
        assertThatThrownBy(() -> connections().environment("live")).hasMessageContaining("no environment \"live\"");
    }

    @Test
    void anAddedEnvironmentNeverFallsBackToALocalDatabase() {
        project.config(
                "Database", "public array $default = %1$s;\npublic array $auth = %1$s;".formatted(local.group("")));
        DatabaseOverride elsewhere = new DatabaseOverride("default", Address.sqlite(local.name(), ""), false);
        try (Session session = connections()
                .open(new Environment("live", true, List.of(elsewhere), List.of(), null, ""), Prompts.NONE)) {
            assertThatThrownBy(() -> session.database("auth")).hasMessageContaining("no connection for the group");
        }
        try (Session session = connections().open("local", Prompts.NONE)) {
            assertThat(session.database("auth")).isSameAs(session.database());
            assertThatThrownBy(() -> session.database("absent")).hasMessageContaining("no connection group \"absent\"");
        }
    }

    @Test
    void aPasswordIsAskedForUntilRightAndKeptOnlyInTheKeychain() throws IOException {
        Created server = TestDatabase.POSTGRES.create(temp);
        Address address = new Address(
                Driver.POSTGRES,
                "127.0.0.1",
                server.server().port(),
                server.name(),
                "shop",
                "",
                "",
                Tls.NOT_REQUIRED,
                "");
        Environment live = new Environment(
                "live", true, List.of(new DatabaseOverride("default", address, false)), List.of(), null, "");
        connections().save(null, live, Map.of());
        assertThatThrownBy(() -> connections().test(live, null, Map.of(), Prompts.NONE))
                .hasMessageContaining("Database password needed for shop@127.0.0.1");

        ScriptedPrompts prompts = new ScriptedPrompts("wrong", TestServers.PASSWORD);
        connections().test(live, null, Map.of(), prompts);

        assertThat(prompts.requests).extracting(SecretRequest::wasRejected).containsExactly(false, true);
        assertThat(connections().test(live, null, Map.of(), Prompts.NONE)).startsWith("PostgreSQL 14");
        assertThat(keychain.secrets().values()).containsExactly(TestServers.PASSWORD);
        try (Stream<Path> files = Files.walk(temp.resolve("home"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).content().doesNotContain(TestServers.PASSWORD));
        }
        connections().delete("live");
        assertThat(keychain.secrets()).isEmpty();
    }

    @Test
    void readsTheFirstStoredFormats() throws IOException {
        connections().save(null, Environment.named("any", false), Map.of());
        try (Stream<Path> files = Files.list(temp.resolve("home/config/environments"))) {
            Files.writeString(files.findFirst().orElseThrow(), """
                {"version": 1, "data": {"project": "/srv/shop", "environments": [{"name": "live", "production": true,
                  "databases": [{"group": "default", "projectPassword": false, "address": {"driver": "POSTGRES",
                    "host": "db", "port": 5432, "database": "shop", "username": "ann", "prefix": "", "schema": "",
                    "tls": "VERIFY_CERTIFICATE", "caFile": "/ca.pem"}}],
                  "services": [{"service": "cache", "settings": {"port": "1"}, "projectPassword": true}],
                  "tunnel": {"host": "gate", "port": 22, "user": "deploy", "keyFile": ""}, "timeZone": "UTC"}]}}
                """);
        }
        SafeFiles.write(connections().activity().file(), """
                {"version": 1,"time": "2026-01-02T03:04:05Z","user": "ann","environment": "live","production": true,"summary": "Edit"}
                """.getBytes(UTF_8));

        Address address =
                new Address(Driver.POSTGRES, "db", 5432, "shop", "ann", "", "", Tls.VERIFY_CERTIFICATE, "/ca.pem");
        assertThat(connections().environment("live"))
                .isEqualTo(new Environment(
                        "live",
                        true,
                        List.of(new DatabaseOverride("default", address, false)),
                        List.of(new ServiceOverride("cache", Map.of("port", "1"), true)),
                        new SshSettings("gate", 22, "deploy", ""),
                        "UTC"));
        assertThat(connections().activity().latest(5))
                .containsExactly(
                        new Activity(Instant.parse("2026-01-02T03:04:05Z"), "ann", "live", true, "Edit", null));
    }

    @Test
    void workSharedWithAnotherThreadIsPartOfTheSameWrite() {
        try (Session session = connections().open("local", Prompts.NONE)) {
            Runnable insert = () ->
                    session.database().writeConcurrently("One", sql -> sql.execute("INSERT INTO notes VALUES (1)"));
            session.gate()
                    .run(
                            "All",
                            () -> CompletableFuture.runAsync(session.gate().share(insert))
                                    .join());
        }
        assertThat(local.column("SELECT id FROM notes")).containsExactly("1");
        assertThat(connections().activity().latest(5))
                .extracting(Activity::summary)
                .containsExactly("All");
    }

    private Connections connections() {
        return TestSessions.connections(project.open(), StokerHome.under(temp.resolve("home")), keychain);
    }
}
