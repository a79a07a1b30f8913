package dev.stoker.patch.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stoker.connect.php.PhpCommand;
import dev.stoker.connect.php.PhpConsent;
import dev.stoker.connect.php.PhpFinder;
import dev.stoker.core.Progress;
import dev.stoker.testing.Eventually;
import dev.stoker.testing.RealPhp;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A loopback listener stands for the real database, Redis and mail server. */
class IsolationTest {
    @TempDir
    Path temp;

    private SmallUpgrade shop;
    private ServerSocketChannel service;
    private int port;

    @BeforeEach
    void listen() throws IOException {
        service = ServerSocketChannel.open()
                .bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0));
        service.configureBlocking(false);
        port = service.socket().getLocalPort();
        shop = new SmallUpgrade(temp);
    }

    @AfterEach
    void stopListening() throws IOException {
        service.close();
    }

    @Test
    void theListenerSeesAPhpThatIsNotCutOff() {
        RealPhp.run(temp, "<?php fsockopen('127.0.0.1', " + port + ");");

        Eventually.await("the connection", () -> service.accept() != null);
    }

    @Test
    void theFrameworksServicesWorkWithStandIns() throws IOException {
        assumeSqlite();
        shop.page("Services", """
                $config = (object) ['port' => PORT, 'driver' => 'CodeIgniter\\Remote', 'savePath' => 'tcp://127.0.0.1:PORT',
                    'handler' => 'redis', 'validHandlers' => ['redis' => 'CodeIgniter\\Remote']];
                \\Config\\Services::session($config);
                \\CodeIgniter\\Cache\\CacheFactory::getHandler($config);
                (new \\CodeIgniter\\Email\\Email())->spoolEmail($config);
                $database = (new \\CodeIgniter\\Database\\Database())->load(['DBDriver' => 'MySQLi', 'DSN' => 'MySQLi://127.0.0.1:PORT/shop', 'port' => PORT]);
                $database->execute('INSERT INTO `users` (`name`) VALUES (1)');
                return json_encode($database->execute('SELECT COUNT(*) FROM `users` `u` JOIN `roles` AS `r` ON `r`.`id` = `u`.`role` WHERE `age` > 1')->fetchArray());
                """.replace("PORT", "" + port));

        Verification result = shop.upgrade().verify("/services");

        assertThat(result.passed()).as(result.markdown()).isTrue();
        assertThat(result.checked())
                .contains("2 pages were compared, 1 of them with an empty database in place of yours.");
        assertThat(service.accept()).isNull();
    }

    @Test
    void theProjectsOwnConnectionsFailAndAreNotChecked() throws IOException {
        List<String> addresses = new ArrayList<>();
        for (String code : List.of(
                "fsockopen('127.0.0.1', PORT, $number, $text);",
                "stream_socket_client('tcp://127.0.0.1:PORT');",
                "file_get_contents('http://127.0.0.1:PORT/');",
                "curl_exec(curl_init('http://127.0.0.1:PORT/'));",
                "socket_connect(socket_create(AF_INET, SOCK_STREAM, SOL_TCP), '127.0.0.1', PORT);",
                "mysqli_connect('127.0.0.1', 'shop', '', 'shop', PORT);",
                "new \\mysqli('127.0.0.1', 'shop', '', 'shop', PORT);",
                "new \\PDO('mysql:host=127.0.0.1;port=PORT');",
                "$class = 'PDO'; new $class('mysql:host=127.0.0.1;port=PORT');",
                "exec(PHP_BINARY . ' -r \"fsockopen(\\'127.0.0.1\\', PORT);\"', $lines);")) {
            shop.page("Own" + addresses.size(), code.replace("PORT", "" + port));
            addresses.add("/own" + addresses.size());
        }

        Verification result = shop.upgrade().allow().verify(addresses.toArray(String[]::new));

        assertThat(service.accept()).isNull();
        assertThat(result.differences()).isEmpty();
        assertThat(result.notChecked()).hasSameSizeAs(addresses);
    }

    @Test
    void findsAPageThatNoLongerReachesTheDatabase() {
        assumeSqlite();
        shop.page(
                "Save",
                "if (\\CodeIgniter\\Request::method() === 'post') { (new \\CodeIgniter\\Database\\Database())->load(['DBDriver' => 'MySQLi'])->execute('DELETE FROM notes'); }");
        SmallUpgrade.edit(shop.framework, "system/Request.php", "strtolower", "strtoupper");

        assertThat(shop.upgrade().verify("POST /save").failures())
                .extracting(Difference::message)
                .containsExactly("POST /save used the database before the upgrade, and now does not.");
    }

    @Test
    void theRealFilesNeverChange() {
        String real = shop.open().root().toString().replace('\\', '/');
        SmallUpgrade.edit(shop.project, "app/Config/Paths.php", "__DIR__ . '/../..", "'" + real);
        shop.project.file("writable/count.txt", "1");
        shop.page("Own", "file_put_contents(WRITEPATH . 'count.txt', '2'); unlink(APPPATH . '../composer.json');")
                .page("Real", "file_put_contents('" + real + "/spark', '');")
                .upgrade()
                .allow();
        Map<String, String> before = shop.project.snapshot();

        Verification result = shop.verify("/real", "/own");

        assertThat(shop.project.snapshot()).isEqualTo(before);
        assertThat(shop.project.isClean()).isTrue();
        assertThat(result.notChecked()).singleElement().asString().contains("GET /real", "outside the project");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aContainerGetsOnlyRelativePathsAndNothingIsLeft() throws IOException {
        Path container = Files.writeString(
                temp.resolve("container.sh"),
                "case \"$*\" in *' /'*) exit 1;; esac\nexec '"
                        + PhpFinder.find().get(0) + "' \"$@\"\n");
        new PhpConsent(shop.home, shop.upgrade().open())
                .allow(new PhpCommand(List.of("sh", container.toString())), Progress.NONE);

        assertThat(shop.verify().passed()).isTrue();
        try (Stream<Path> files = Files.list(shop.project.root())) {
            assertThat(files).noneMatch(file -> file.toString().contains(".stoker"));
        }
    }

    @Test
    void cancellingEndsEveryProcess() {
        Verifier verifier = shop.page("Slow", "sleep(600);").upgrade().allow().verifier();
        List<ProcessHandle> servers = new ArrayList<>();
        Progress untilTheServerRuns = new Progress() {
            @Override
            public void update(String step, long done, long total) {}

            @Override
            public boolean isCancelled() {
                ProcessHandle.current()
                        .descendants()
                        .filter(process ->
                                process.info().commandLine().orElse("").contains("entry.php"))
                        .forEach(servers::add);
                return !servers.isEmpty();
            }
        };

        assertThatThrownBy(() -> verifier.verify(List.of("/slow"), untilTheServerRuns))
                .isInstanceOf(CancellationException.class);

        Eventually.await(
                "the server's end",
                () -> servers.stream()
                        .allMatch(server -> server.info().command().isEmpty()));
        assertThat(verifier.last()).isEmpty();
    }

    private void assumeSqlite() {
        assumeTrue(new PhpConsent(shop.home, shop.allow().open())
                .require()
                .run(List.of("-m"), Duration.ofMinutes(1), Progress.NONE)
                .text()
                .contains("sqlite3"));
    }
}
