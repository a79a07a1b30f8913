package dev.stoker.patch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.patch.run.journal.RepositoryLock;
import dev.stoker.testing.Benchmarks;
import dev.stoker.testing.CommandRun;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class TwoStokersTest extends UpgradeFixture {
    @Test
    void theSecondIsToldAndChangesNothingUntilTheFirstHasEnded() throws Exception {
        disagree();
        Process first = new ProcessBuilder(Benchmarks.java("128m", Busy.class, project.root()))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(first.inputReader(UTF_8).readLine()).isEqualTo("busy");

            CommandRun second = upgrade();

            assertThat(second.status()).isEqualTo(2);
            assertThat(second.err()).contains("Another Stoker is working on this repository");
            assertThat(project.branch()).isEqualTo("main");
            assertThat(project.isClean()).isTrue();
        } finally {
            first.destroyForcibly().waitFor();
        }
        expect(1, upgrade());
    }

    /** Stands in the middle of a step until it is killed. */
    static final class Busy {
        private Busy() {}

        public static void main(String[] args) {
            RepositoryLock.use(Path.of(args[0]), "wait", repository -> {
                System.out.println("busy");
                return System.in.read();
            });
        }
    }
}
