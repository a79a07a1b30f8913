package dev.stoker.cli.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.stoker.cli.Terminal;
import dev.stoker.connect.php.PhpConsent;
import dev.stoker.connect.php.PhpFinder;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.verify.Difference;
import dev.stoker.patch.verify.Verification;
import dev.stoker.project.Project;
import dev.stoker.testing.TestProject;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyReportTest {
    @Test
    void onlyAPersonWhoSaysYesGivesConsent(@TempDir Path temp) {
        assumeFalse(PhpFinder.find().isEmpty());
        StokerHome home = StokerHome.under(temp.resolve("home"));
        Project shop = TestProject.in(temp.resolve("shop")).open();

        for (Terminal terminal : List.of(answering("y", false), answering("n", true))) {
            assertThatThrownBy(new VerifyReport(terminal, home, shop)::askForConsent)
                    .hasMessageContaining("not allowed");
        }
        new VerifyReport(answering("y", true), home, shop).askForConsent();

        assertThat(new PhpConsent(home, shop).command()).isPresent();
    }

    @Test
    void givesTextAndJson() {
        Verification verification = new Verification(
                "4.4.8",
                "4.7.2",
                "8.2.1",
                List.of("1 page was compared."),
                List.of(new Difference("app/A.php", 3, Difference.Kind.CLASS, "A does not load.", true)),
                List.of(),
                false);

        assertThat(VerifyReport.lines(verification))
                .containsExactly(
                        "On CodeIgniter 4.7.2 with PHP 8.2.1, 1 check failed.",
                        "Failed:",
                        "  app/A.php:3: A does not load.",
                        "Checked:",
                        "  1 page was compared.");
        assertThat(VerifyReport.json(verification))
                .containsEntry("passed", false)
                .containsEntry(
                        "differences",
                        List.of(Map.of(
                                "path",
                                "app/A.php",
                                "line",
                                3,
                                "kind",
                                "class",
                                "message",
                                "A does not load.",
                                "failure",
                                true)));
    }

    private static Terminal answering(String answer, boolean interactive) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        return new Terminal(new BufferedReader(new StringReader(answer)), nowhere, nowhere, interactive);
    }
}
