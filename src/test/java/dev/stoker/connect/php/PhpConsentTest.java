package dev.stoker.connect.php;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.project.Project;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PhpConsentTest {
    @TempDir
    Path temp;

    private StokerHome home;
    private Project shop;

    @BeforeEach
    void create() {
        home = StokerHome.under(temp.resolve("home"));
        shop = TestProject.in(temp.resolve("shop")).open();
    }

    @Test
    void isGivenAndWithdrawnForOneProject() {
        assumeFalse(PhpFinder.find().isEmpty());
        assertThat(php("status").json()).containsEntry("allowed", false);

        assertThat(php("allow").json()).containsEntry("allowed", true).containsKey("version");
        assertThat(new PhpConsent(home, shop).command())
                .contains(PhpCommand.of(PhpFinder.find().get(0)));
        assertThat(new PhpConsent(
                                home, TestProject.in(temp.resolve("other/shop")).open())
                        .command())
                .isEmpty();

        assertThat(php("forget").json()).containsEntry("allowed", false);
    }

    @Test
    void aCommandThatIsNoPhpIsNotKept() {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        PhpConsent consent = new PhpConsent(home, shop);

        assertThatThrownBy(() -> consent.allow(new PhpCommand(List.of(java)), Progress.NONE))
                .hasMessageContaining("did not answer as PHP does");
        assertThatThrownBy(() -> consent.allow(PhpCommand.of(temp.resolve("php")), Progress.NONE))
                .hasMessageContaining("could not start");
        assertThat(consent.command()).isEmpty();
    }

    @Test
    void readsVersionOneOfItsFile() throws IOException {
        Files.writeString(
                Files.createDirectories(home.config().resolve("php")).resolve(shop.id() + ".json"),
                "{\"version\": 1, \"data\": {\"project\": \"%s\", \"command\": [\"ddev\", \"php\"]}}"
                        .formatted(shop.root().toString().replace("\\", "\\\\")));

        assertThat(php("status").json()).containsEntry("command", "ddev php");
    }

    @Test
    void aRunEndsAtItsTimeLimit() {
        assumeFalse(PhpFinder.find().isEmpty());
        PhpRunner runner = new PhpRunner(PhpCommand.of(PhpFinder.find().get(0)), temp);

        assertThatThrownBy(() -> runner.run(List.of("-r", "sleep(600);"), Duration.ZERO, Progress.NONE))
                .hasMessageContaining("Stoker ended it");
    }

    @Test
    void readsTypedCommands() {
        PhpCommand windows = PhpCommand.parse("\"C:\\Program Files\\PHP\\php.exe\" -d a=1");

        assertThat(windows.words()).containsExactly("C:\\Program Files\\PHP\\php.exe", "-d", "a=1");
        assertThat(windows.isLocal()).isTrue();
        assertThat(PhpCommand.parse(windows.toString())).isEqualTo(windows);
        assertThat(PhpCommand.parse("docker compose exec -T app php").isLocal()).isFalse();
        assertThatThrownBy(() -> PhpCommand.parse("\"php")).hasMessageContaining("not closed");
    }

    @Test
    void findsPhpOnThePathAndInTheUsualFolders() throws IOException {
        List<Path> programs = Stream.of(
                        "tools/php",
                        "xampp/php/php.exe",
                        "laragon/bin/php/php-8.3.1/php.exe",
                        "laragon/bin/php/php-8.1.9/php.exe",
                        "ann/.config/herd/bin/php84/php.exe")
                .map(temp::resolve)
                .toList();
        for (Path program : programs) {
            Files.createDirectories(program.getParent());
            assertThat(Files.createFile(program).toFile().setExecutable(true)).isTrue();
        }

        assertThat(PhpFinder.find(
                        temp.resolve("tools").toString(),
                        temp.toFile(),
                        temp.resolve("ann").toFile()))
                .isEqualTo(programs);
    }

    private CommandRun php(String verb) {
        return CommandRun.of(home, "php", verb, "--json", "--project", shop.root());
    }
}
