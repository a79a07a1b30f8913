package dev.stoker.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.StokerHome;
import dev.stoker.testing.CommandRun;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StokerCommandTest {
    @TempDir
    Path folder;

    private CommandRun run(Object... args) {
        return CommandRun.of(StokerHome.under(folder), args);
    }

    @Test
    void opensTheWindowWhenNoCommandIsNamed() {
        assertThat(run().out()).isEqualTo("window without a project");
        assertThat(run(folder).out()).isEqualTo("window " + folder);
    }

    @Test
    void aMistypedCommandOpensNoWindow() {
        CommandRun run = run("ptach");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("ptach is neither a command nor a folder");
    }

    @Test
    void anUnknownOptionIsRefused() {
        CommandRun run = run("--colour");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--colour", "stoker --help");
    }

    @Test
    void everyCommandIsListedAndHasHelp() {
        String help = run("--help").out();
        assertThat(help).contains("Exit status");
        for (String name : Commands.NAMES) {
            assertThat(help).contains(name);
            assertThat(run(name, "--help").out()).contains("Usage: stoker " + name);
        }
    }
}
