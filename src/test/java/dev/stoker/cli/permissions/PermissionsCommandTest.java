package dev.stoker.cli.permissions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.StokerHome;
import dev.stoker.permissions.App;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.database.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PermissionsCommandTest {
    @TempDir
    Path temp;

    private App app;

    @BeforeEach
    void createShop() {
        app = App.shield(TestDatabase.SQLITE, temp);
    }

    private CommandRun run(String words) {
        return CommandRun.of(
                StokerHome.under(temp.resolve("home")),
                Stream.concat(Stream.of(("permissions " + words).split(" ")), Stream.of("--project", app.root()))
                        .toArray());
    }

    @Test
    void checksOneQuestionAndTheReverse() {
        CommandRun allowed = run("check shop.edit --user ada");
        assertThat(allowed.status()).isZero();
        assertThat(allowed.out()).startsWith("Allowed").contains("Group admin holds shop.*, which covers shop.edit.");

        CommandRun refused = run("check shop.edit --user TILL@example.com --json");
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.json()).containsEntry("outcome", "refused");
        assertThat(run("check shop.refund --who").out().lines())
                .map(line -> line.split(",", -1)[1])
                .containsExactly("name", "ada", "dee");
        assertThat(run("check").status()).isEqualTo(2);
    }

    @Test
    void aBatchAnswersEveryLineInOrderWhateverItsColumnsAndQuestions() {
        app.file(
                "questions.csv",
                "\uFEFFNote;Permission;USER\r\nx;SHOP.view;2\r\nx;shop.view;\r\nx;nodot;1\r\nx;shop.view;5\r\nx;shop.view;99\r\nx;shop.view;nobody\r\nx;shop.view;2.0\r\n");
        CommandRun run = CommandRun.of(
                StokerHome.under(temp.resolve("home")),
                "permissions",
                "check",
                "--batch",
                app.root().resolve("questions.csv"),
                "--project",
                app.root());

        assertThat(run.status()).isZero();
        assertThat(run.out().lines())
                .map(line -> String.join(",", List.of(line.split(",", -1)).subList(0, 4)))
                .containsExactly(
                        "user,permission,row,allowed",
                        "2,SHOP.view,,true",
                        ",shop.view,,false",
                        "1,nodot,,false",
                        "5,shop.view,,false",
                        "99,shop.view,,false",
                        "nobody,shop.view,,false",
                        "2.0,shop.view,,true");
        assertThat(run.out()).contains("LogicException", "eve is deleted");
        assertThat(run.err()).contains("4 lines had no answer");
    }

    @Test
    void aBatchInJsonDoesNotReportAsRefusedWhatOnlyPhpCanTell() {
        app.authGroups("public array $matrix = ['clerk' => [\\Elsewhere::GRANT]];")
                .file("questions.csv", "user,permission\nben,shop.edit\ndee,shop.refund\n,shop.view\n");
        CommandRun run = CommandRun.of(
                StokerHome.under(temp.resolve("home")),
                "permissions",
                "check",
                "--json",
                "--batch",
                app.root().resolve("questions.csv"),
                "--project",
                app.root());
        assertThat((List<?>) run.json().get("answers"))
                .<Object>map(answer -> ((Map<?, ?>) answer).get("allowed"))
                .containsExactly(null, true, false);
    }

    @Test
    void grantsAtOnceAndRevokesOnlyWhenConfirmed() {
        assertThat(run("grant shop.edit --group clerk --dry-run").out())
                .contains("+            'shop.edit',", "ben, cy", "Would be saved");
        assertThat(app.text(App.AUTH_GROUPS)).doesNotContain("'shop.edit',");
        assertThat(run("grant shop.edit --group clerk --json").json()).containsEntry("saved", true);
        assertThat(run("grant shop.edit --group clerk").out()).isEqualTo("Nothing to change.\n");

        CommandRun unconfirmed = run("revoke --user ada --group admin");
        assertThat(unconfirmed.status()).isEqualTo(2);
        assertThat(unconfirmed.out()).contains("The last administrator would lose access.");
        assertThat(run("revoke shop.refund --user dee --yes").status()).isZero();
        assertThat(app.column("SELECT permission FROM auth_permissions_users")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "grant shop.veiw --group clerk",
                "grant shop.view --group nope",
                "grant shop.view --user eve",
                "grant shop.* --user ben",
                "grant shop.view",
                "revoke --user ben --group nope --yes",
                "list nonsense",
                "list users --limit 0"
            })
    void refusesWhatMakesNoSense(String words) {
        String before = app.text(App.AUTH_GROUPS);
        assertThat(run(words).status()).isEqualTo(2);
        assertThat(app.text(App.AUTH_GROUPS)).isEqualTo(before);
    }

    @Test
    void productionNeedsYes() {
        app.file(".env", "CI_ENVIRONMENT = production\n");
        assertThat(run("grant --user ben --group admin").status()).isEqualTo(2);
        assertThat(run("grant --user ben --group admin --yes").out()).contains("Saved to the table auth_groups_users.");
    }

    @Test
    void listsAndExports() {
        app.sql("UPDATE users SET username = '=cmd()' WHERE id = 4");
        assertThat(run("list").out()).contains("clerk", "shop.view, legacy.export");
        assertThat(run("list permissions --json").out()).contains("Back office");
        assertThat(run("list users --search till").out()).contains("ben").doesNotContain("ada", "hidden-token");
        assertThat(run("list users --search hidden").out()).isEmpty();
        assertThat(run("list users --search %").out()).isEmpty();
        assertThat(run("export").out().lines())
                .startsWith("permission,description,admin,clerk,guest")
                .contains("shop.view,See,via shop.*,yes,");
        assertThat(run("export access").out().lines())
                .contains(
                        "2,ben,till@example.com,active,shop.view,,group clerk",
                        "4,'=cmd(),,active,shop.refund,,direct grant shop.refund")
                .noneMatch(line -> line.contains("eve"));
        app.withPermits3("");
        assertThat(run("export tables").out().lines()).contains("posts,create,USERS,true");
    }

    @Test
    void doctorReportsTheFindings() {
        app.member(2, "gone");
        assertThat(CommandRun.of(StokerHome.under(temp.resolve("home")), "doctor", "--json", "--project", app.root())
                        .out())
                .contains("permissions.missing-group");
    }
}
