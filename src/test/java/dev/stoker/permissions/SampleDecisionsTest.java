package dev.stoker.permissions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.StokerHome;
import dev.stoker.core.csv.CsvInput;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.Samples;
import dev.stoker.testing.database.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Every answer that the real packages gave, through {@code permissions check --batch}. */
class SampleDecisionsTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @CsvSource({
        "shield, SQLITE", "shield, POSTGRES", "shield, MARIADB",
        "shield-settings, SQLITE", "shield-settings, POSTGRES", "shield-settings, MARIADB",
        "permits-v3, SQLITE", "permits-v3, POSTGRES", "permits-v3, MARIADB",
        "permits-v2, SQLITE", "permits-v2, MARIADB"
    })
    void agreesWithPhp(String sample, TestDatabase kind) throws IOException {
        assertThat(differences(sample, kind, "'numberNative' => " + sample.equals("permits-v2")))
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource(
            value = TestDatabase.class,
            names = {"MARIADB", "POSTGRES"})
    void permitsTwoRefusesOwnersWhereIdsArriveAsText(TestDatabase kind) throws IOException {
        assertThat(differences("permits-v2", kind, "'numberNative' => false"))
                .hasSize(27)
                .allMatch(line -> line.endsWith("true"));
    }

    @Test
    void matchesWildcardsAsShieldOnePointFour() {
        try (CsvInput csv = CsvInput.open(Samples.folder("permissions").resolve("wildcards-1.4.csv"), "grant")) {
            assertThat(csv.stream().toList())
                    .hasSize(120)
                    .allSatisfy(row -> assertThat(Matching.SHIELD_1_4.directGrantMatches(row.get(0), row.get(1)))
                            .isEqualTo(Boolean.parseBoolean(row.get(2))));
        }
    }

    /** The recorded lines that Stoker answers otherwise. */
    private List<String> differences(String sample, TestDatabase kind, String entries) throws IOException {
        Path source = Samples.folder("permissions").resolve(sample);
        App app = new App(kind, temp, entries + (sample.equals("shield-settings") ? ", 'DBPrefix' => 'shop_'" : ""));
        Files.delete(app.root().resolve("composer.lock"));
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.filter(
                            path -> path.toString().matches(".*\\.(php|json)") && !path.endsWith("Database.php"))
                    .toList()) {
                app.file(source.relativize(file).toString(), Files.readString(file));
            }
        }
        app.sql(Stream.of(Files.readString(source.resolve("database.sql")).split(";\n"))
                .filter(sql -> sql.matches("(?s)(CREATE TABLE|INSERT).*") && !sql.contains("sqlite_sequence"))
                .toArray(String[]::new));

        Path decisions = source.resolve("decisions.csv");
        CommandRun run = CommandRun.of(
                StokerHome.under(temp.resolve("home")),
                "permissions",
                "check",
                "--batch",
                decisions,
                "--project",
                app.root());

        assertThat(run.status()).as(run.err()).isZero();
        List<String> expected = Files.readAllLines(decisions);
        List<String> answers = run.out().lines().toList();
        assertThat(answers).hasSameSizeAs(expected);
        return IntStream.range(0, expected.size())
                .filter(line -> !answers.get(line).startsWith(expected.get(line) + ","))
                .mapToObj(expected::get)
                .toList();
    }
}
