package dev.stoker.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.connect.Connections;
import dev.stoker.connect.Environment;
import dev.stoker.connect.gate.LockedException;
import dev.stoker.connect.secrets.Keychain;
import dev.stoker.core.Progress;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerHome;
import dev.stoker.demo.Demo;
import dev.stoker.project.Project;
import dev.stoker.testing.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** A new command fails here until it is listed as one that writes to the application, or as one that does not. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EveryWriteTest {
    private static final Map<String, String> LEAVE_THE_APPLICATION_ALONE = Map.of(
            "permissions",
            "check export list",
            "contacts",
            "export",
            "campaigns",
            "list check report",
            "queues",
            "stats check jobs show failures export alerts sources add-redis remove-redis add-queue",
            "connections",
            "activity list test",
            "traces",
            "top import list actions show compare export delete retention serve check test",
            "data",
            "export relations show tables",
            "events",
            "list",
            "config",
            "show",
            "php",
            "status allow forget");

    private static final List<String> WRITES = List.of(
            "patch",
            "permissions grant --group packer catalog.edit",
            "permissions grant --user 2 --group admin",
            "permissions revoke --group packer orders.ship",
            "contacts import CSV",
            "contacts tag everyone --status subscribed",
            "contacts unsubscribe --status subscribed",
            "contacts enrol 1 --status subscribed",
            "campaigns test 3 --to someone@example.com",
            "campaigns send 3",
            "campaigns schedule 3 --at 2999-01-01T10:00",
            "campaigns pause 1",
            "campaigns cancel 3",
            "campaigns run",
            "campaigns serve --port 0",
            "campaigns bounces",
            "campaigns setup",
            "queues publish emails receipt {}",
            "queues retry emails --all",
            "queues run-now reports --all",
            "queues repair reports 9001",
            "queues delete emails --all --state failed",
            "queues expire emails --older-than 1s",
            "queues clear emails",
            "queues work emails --stop-when-empty -- true",
            "traces install",
            "data edit customers 1 --set name=Changed",
            "data link customers 1 products --set 1",
            "events make-event Restocked",
            "events make-listener Announce OrderShipped",
            "events move OrderPlaced 1 2",
            "events publish --rethrow",
            "events remove OrderPlaced 1",
            "config set app.baseURL https://example.com/",
            "config unset app.baseURL");

    @TempDir
    static Path temp;

    private static StokerHome home;
    private static Project demo;
    private static Project withoutTables;

    @BeforeAll
    static void markTheDemoAsProduction() throws IOException, SQLException {
        home = StokerHome.under(temp.resolve("home"));
        demo = Demo.create(temp.resolve("shop"), home, Progress.NONE);
        withoutTables = Demo.create(temp.resolve("bare"), home, List.of(), Progress.NONE);
        // Repair takes a reserved job only by its id.
        try (Connection database =
                        DriverManager.getConnection("jdbc:sqlite:" + demo.root().resolve("writable/shop.sqlite"));
                Statement sql = database.createStatement()) {
            sql.execute("UPDATE queue_jobs SET id = 9001 WHERE queue = 'reports' AND status = 1");
        }
        for (Project project : List.of(demo, withoutTables)) {
            new Connections(project, home, Keychain.NONE)
                    .save(Environment.LOCAL, Environment.named(Environment.LOCAL, true), Map.of());
        }
        Files.writeString(temp.resolve("contacts.csv"), "email\nnew@example.com\n");
    }

    @Test
    void everyCommandIsListed() {
        assertThat(Commands.NAMES)
                .filteredOn(name -> !LEAVE_THE_APPLICATION_ALONE.containsKey(name))
                .containsExactlyInAnyOrder("patch", "doctor", "demo");
        LEAVE_THE_APPLICATION_ALONE.forEach((command, harmless) -> assertThat(
                        Pattern.compile("(?m)^  ([a-z][a-z-]*)[ ,]")
                                .matcher(CommandRun.of(home, command, "--help").out())
                                .results()
                                .map(verb -> verb.group(1)))
                .as(command)
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                Stream.of(harmless.split(" ")),
                                WRITES.stream()
                                        .filter(write -> write.startsWith(command + " "))
                                        .map(write -> write.split(" ", -1)[1]))
                        .distinct()
                        .toList()));
    }

    @ParameterizedTest
    @FieldSource("WRITES")
    void isRefusedWithNothingChanged(String write) throws IOException {
        Project project = write.equals("campaigns setup") ? withoutTables : demo;
        List<String> args = new ArrayList<>(List.of(write.split(" ")));
        args.replaceAll(arg -> arg.equals("CSV") ? temp.resolve("contacts.csv").toString() : arg);
        args.add(Math.min(2, args.size()), "--project=" + project.root());
        Map<Path, Integer> before = files(project);

        CommandRun run = CommandRun.agreeing(home, args.toArray());

        assertThat(run.err()).as(run.out()).contains(new LockedException(Environment.LOCAL).getMessage());
        assertThat(run.status()).isEqualTo(ExitStatus.REFUSED);
        assertThat(files(project)).isEqualTo(before);
    }

    /** The database, the outbox and the git folder are among them. */
    private static Map<Path, Integer> files(Project project) throws IOException {
        try (Stream<Path> all = Files.walk(project.root())) {
            return all.filter(Files::isRegularFile)
                    .collect(Collectors.toMap(
                            file -> file,
                            file -> Arrays.hashCode(SafeFiles.read(file).orElseThrow())));
        }
    }
}
