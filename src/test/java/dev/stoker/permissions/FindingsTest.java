package dev.stoker.permissions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.StokerException;
import dev.stoker.testing.database.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindingsTest {
    @TempDir
    Path temp;

    private static List<String> findings(App app) {
        return Permissions.findings(app.session()).stream()
                .map(finding -> finding.check().substring("permissions.".length()) + ": " + finding.problem())
                .toList();
    }

    @Test
    void findsGrantsAndGroupsThatDoNotDoWhatTheySeemTo() {
        try (App app = App.shield(TestDatabase.SQLITE, temp)
                .withPermits3("public $posts = ['list' => self::OWNERS, 'read' => 5];")
                .member(2, "gone")
                .member(5, "ghosts")
                .direct(2, "shop.*")) {
            app.authGroups(
                            "public array $matrix = ['clerk' => ['shop.viewAll', '*', 'shop.orders.*', 'posts.edit', 'posts.read', 'shop.view']];")
                    .setting("permissions", "a:1:{s:9:\"shop.view\";s:0:\"\";}");

            assertThat(findings(app))
                    .map(text -> text.substring(0, text.indexOf(' ', text.indexOf(' ') + 1)))
                    .containsExactlyInAnyOrder(
                            "dead-grant: shop.viewAll,",
                            "dead-grant: *,",
                            "wakes-in-shield-1.4: shop.orders.*,",
                            "wakes-in-shield-1.4: shop.*,",
                            "unknown-verb: posts.edit,",
                            "missing-group: 1",
                            "shadowed-file: $permissions",
                            "undeclared-grant: shop.refund,",
                            "owners-without-user-key: OWNERS",
                            "owners-without-row: OWNERS",
                            "invalid-level: posts.read");
            assertThat(findings(app.requires("codeigniter4/shield 1.4.0"))).noneMatch(text -> text.startsWith("wakes"));
        }
    }

    @Test
    void aDamagedRowIsAnErrorAndIsNotOverwritten() {
        try (App app = App.shield(TestDatabase.SQLITE, temp).setting("matrix", "a:1:{s:4:\"café\";a:0:{}}")) {
            assertThat(findings(app).get(0)).startsWith("damaged-setting");
            assertThatThrownBy(() -> App.toggle(app.read().draft(), "guest", "shop.view", true))
                    .hasMessageContaining("damaged");
        }
    }

    @Test
    void findsTheTrapsOfPermitsTwo() {
        try (App app = App.myth(TestDatabase.POSTGRES, temp, "")
                .withPermits2(
                        "2.1.7",
                        "protected $mode = 664; protected $groupKey = 'team_id'; protected $usersPivot = 'posts_users';")) {
            app.sql("INSERT INTO permits (name, user_id) VALUES ('deletePosts', 1), ('readPosts', 1)");
            assertThat(findings(app))
                    .map(text -> text.substring(0, text.indexOf(':')))
                    .containsExactlyInAnyOrder(
                            "dead-permit",
                            "decimal-mode",
                            "missing-owner-column",
                            "owners-without-user-key",
                            "ids-as-text");
        }
    }

    @Test
    void aProjectWithoutThePackagesHasNoneAndMissingTablesAreNamed() {
        try (App app = new App(TestDatabase.SQLITE, temp, "")) {
            assertThat(findings(app)).isEmpty();
            assertThatThrownBy(() -> findings(app.requires("codeigniter4/shield 1.1.0")))
                    .isInstanceOf(StokerException.class)
                    .hasMessageContaining("auth_groups_users");
        }
    }
}
