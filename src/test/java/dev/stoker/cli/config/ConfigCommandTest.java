package dev.stoker.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.cli.ExitStatus;
import dev.stoker.core.StokerHome;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigCommandTest {
    @TempDir
    Path temp;

    private TestProject project;

    @BeforeEach
    void createProject() {
        project = TestProject.in(temp.resolve("shop"))
                .config("Email", "public $SMTPPort = 25;\npublic $SMTPPass = '';\npublic $fromName = NOWHERE;")
                .file(".env", "CI_ENVIRONMENT = development\nemail.SMTPPass = hunter2\n");
    }

    @Test
    void showsValuesOriginsAndUnknownsButNoSecret() {
        CommandRun all = config("show");

        assertThat(all.status()).isEqualTo(ExitStatus.NEEDS_ATTENTION);
        assertThat(all.out())
                .contains("Email.SMTPPort = 25", ".env:2 (email.SMTPPass)", "Email.fromName = unknown")
                .doesNotContain("hunter2");
        assertThat(config("show", "--json").out()).contains("\"secret\": true").doesNotContain("hunter2");
        assertThat(config("show", "email.SMTPPort", "--variable", "email.SMTPPort=465", "--json")
                        .out())
                .contains("\"value\": 465");
        assertThat(config("show", "Email.nothing").status()).isEqualTo(ExitStatus.REFUSED);
    }

    @Test
    void setsAndRemovesVariablesUnlessProductionIsLocked() {
        assertThat(config("set", "email.SMTPPort", "587").out())
                .contains("+email.SMTPPort = 587")
                .doesNotContain("hunter2");
        assertThat(config("unset", "CI_ENVIRONMENT", "--yes").status()).isZero();

        assertThat(config("set", "email.SMTPPort", "1").status()).isEqualTo(ExitStatus.REFUSED);
        assertThat(project.root().resolve(".env")).hasContent("email.SMTPPass = hunter2\nemail.SMTPPort = 587\n");
    }

    private CommandRun config(String... arguments) {
        return CommandRun.of(
                StokerHome.under(temp.resolve("home")),
                Stream.of(List.of("config"), List.of(arguments), List.of("--project", project.root()))
                        .flatMap(List::stream)
                        .toArray());
    }
}
