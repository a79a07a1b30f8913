package dev.stoker.ui;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.LogFile;
import dev.stoker.core.SafeFiles;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.database.Relay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.logging.LogManager;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fails every connection in every tab and command, and then looks for the passwords in all that Stoker said or stored. */
class SecretsTest extends WholeWindow {
    private static final String SECRET = "hunter2Xq";

    @AfterEach
    void logAsBefore() throws IOException {
        LogManager.getLogManager().readConfiguration();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "database.default.DBDriver = MySQLi\ndatabase.default.hostname = 127.0.0.1\ndatabase.default.port = PORT",
                "database.default.DSN = 'Postgre://shop:SECRET@127.0.0.1:PORT/shop'",
                "database.default.DSN = 'pgsql:host=127.0.0.1;port=PORT;password=SECRET;=;\"'\ndatabase.default.DBDriver = Postgre"
            })
    void noSecretReachesTheLogAFileOrTheScreen(String database) throws IOException {
        Path demo = createDemo();
        SafeFiles.write(
                demo.resolve(".env"),
                ("""
                CI_ENVIRONMENT = development
                database.default.database = shop
                database.default.username = shop
                database.default.password = SECRET
                database.default.pasword = SECRET
                encryption.key = SECRET
                email.protocol = smtp
                email.SMTPHost = 127.0.0.1
                email.SMTPPort = PORT
                email.SMTPUser = shop
                email.SMTPPass = SECRET
                queue.defaultHandler = redis
                queue.redis.host = 127.0.0.1
                queue.redis.port = PORT
                queue.redis.password = SECRET
                unquoted.password = SECRET and more
                """ + database + "\n")
                        .replace("SECRET", SECRET)
                        .replace("PORT", String.valueOf(Relay.closedPort()))
                        .getBytes(UTF_8));
        LogFile.install(home());
        List<String> said = new ArrayList<>();

        for (String command : List.of(
                "doctor",
                "config show",
                "connections list",
                "connections test",
                "permissions list",
                "queues stats",
                "queues sources",
                "campaigns list",
                "data tables",
                "events list",
                "traces check")) {
            CommandRun run = CommandRun.of(
                    home(),
                    Stream.concat(Stream.of(command.split(" ")), Stream.of("--project", demo))
                            .toArray());
            said.add(run.out() + run.err());
        }
        start(Optional.of(demo), 1280, 720);
        for (String title : tabTitles()) {
            selectTab(title);
            settle();
            said.addAll(onFx(this::texts));
        }

        assertThat(LogFile.of(home())).content().contains("failed");
        try (Stream<Path> files = Files.walk(temp.resolve("home"))) {
            files.filter(Files::isRegularFile)
                    .forEach(file -> said.add(
                            file + ": " + new String(SafeFiles.read(file).orElseThrow(), ISO_8859_1)));
        }
        assertThat(said.stream().flatMap(String::lines))
                .filteredOn(line -> line.contains(SECRET))
                .isEmpty();
    }
}
