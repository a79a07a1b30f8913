package dev.stoker.permissions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.connect.gate.LockedException;
import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.permissions.decide.Decision;
import dev.stoker.permissions.edit.Catalogue;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Part;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.testing.RealPhp;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShieldSavingTest {
    private static final String STORED_MATRIX =
            "a:2:{s:5:\"clerk\";a:2:{i:0;s:9:\"shop.view\";i:4;s:13:\"legacy.export\";}s:5:\"admin\";a:1:{i:3;s:6:\"shop.*\";}}";
    private static final String TITLE = "Caissière d'été ☕ \"$x\" \\";

    @TempDir
    Path temp;

    private App shop() {
        return App.shield(TestDatabase.SQLITE, temp);
    }

    @Test
    void togglingOneCellChangesOnlyItsLineAndKeepsAnUndeclaredGrant() {
        try (App app = shop()) {
            String before = app.text(App.AUTH_GROUPS);
            SavePlan plan = app.save(draft -> App.toggle(draft, "clerk", "shop.edit", true));

            assertThat(plan.writes().destinations()).containsExactly(App.AUTH_GROUPS);
            assertThat(app.text(App.AUTH_GROUPS))
                    .isEqualTo(before.replace("'legacy.export',\n", "'legacy.export',\n            'shop.edit',\n"));

            app.save(draft -> App.toggle(draft, "clerk", "shop.edit", false));
            assertThat(app.text(App.AUTH_GROUPS)).isEqualTo(before);
        }
    }

    @Test
    void switchingOffUnderAWildcardKeepsTheSiblingsAndSwitchingBackLeavesNothingToSave() {
        try (App app = shop()) {
            String before = app.text(App.AUTH_GROUPS);
            Permissions permissions = app.read();
            Draft off = App.toggle(permissions.draft(), "admin", "shop.view", false);
            Draft back = App.toggle(off, "admin", "shop.view", true);

            assertThat(back.isChanged()).isFalse();
            assertThat(permissions.plan(back).writes().isEmpty()).isTrue();
            permissions.save(permissions.plan(off));
            assertThat(app.text(App.AUTH_GROUPS)).isEqualTo(before.replace("'shop.*'", "'shop.edit', 'shop.refund'"));
        }
    }

    @ParameterizedTest
    @EnumSource(TestDatabase.class)
    void savesToTheSettingsRowThatWinsAndLeavesOtherEntriesAsStored(TestDatabase kind) {
        try (App app = App.shield(kind, temp)
                .setting("matrix", "a:0:{}")
                .setting("matrix", STORED_MATRIX)
                .setting("matrix", "a:0:{}")) {
            app.sql("UPDATE settings SET context = '' WHERE id = "
                    + app.column("SELECT max(id) FROM settings").get(0));
            String file = app.text(App.AUTH_GROUPS);
            SavePlan plan = app.save(draft -> App.toggle(draft, "clerk", "shop.view", false));

            String saved =
                    "a:2:{s:5:\"clerk\";a:1:{i:0;s:13:\"legacy.export\";}s:5:\"admin\";a:1:{i:3;s:6:\"shop.*\";}}";
            assertThat(plan.writes().destinations()).containsExactly("the settings row matrix");
            assertThat(app.column("SELECT value FROM settings ORDER BY id")).containsExactly(saved, saved, "a:0:{}");
            assertThat(app.text(App.AUTH_GROUPS)).isEqualTo(file);
        }
    }

    @ParameterizedTest
    @EnumSource(TestDatabase.class)
    void phpReadsBackATitleWithAccentsAndQuotes(TestDatabase kind) {
        try (App app = App.shield(kind, temp)) {
            UnaryOperator<Draft> retitle =
                    draft -> new Catalogue(draft).describeGroup("clerk", new Roles.Group(TITLE, ""));
            app.save(retitle);
            app.setting("groups", "a:1:{s:5:\"clerk\";a:2:{s:5:\"title\";s:1:\"x\";s:6:\"colour\";s:4:\"blue\";}}");
            app.save(retitle);

            String stored = app.column("SELECT value FROM settings").get(0);
            assertThat(stored)
                    .isEqualTo("a:1:{s:5:\"clerk\";a:2:{s:5:\"title\";s:29:\"" + TITLE
                            + "\";s:6:\"colour\";s:4:\"blue\";}}");
            app.file("stored.txt", stored);
            assertThat(RealPhp.run(app.root(), """
                            <?php namespace CodeIgniter\\Shield\\Config;
                            class AuthGroups {}
                            require __DIR__ . '/app/Config/AuthGroups.php';
                            echo (new \\Config\\AuthGroups())->groups['clerk']['title'], '|', unserialize(file_get_contents(__DIR__ . '/stored.txt'))['clerk']['title'];
                            """)).isEqualTo(TITLE + "|" + TITLE);
        }
    }

    @Test
    void refusesAValueThatMySqlOrTheApplicationsConnectionWouldAlter() {
        try (App app = App.shield(TestDatabase.MARIADB, temp).setting("groups", "a:0:{}")) {
            app.database().configure(new TestProject(app.root()), "'charset' => 'utf8'");
            assertThatThrownBy(() -> app.save(draft ->
                            new Catalogue(draft).addGroup("a", new Roles.Group("x".repeat(70_000), ""))))
                    .hasMessageContaining("65,535");
            assertThatThrownBy(() -> app.save(draft -> new Catalogue(draft).addGroup("a", new Roles.Group("🔥", ""))))
                    .hasMessageContaining("charset utf8");
            assertThat(app.column("SELECT value FROM settings")).containsExactly("a:0:{}");
        }
    }

    @Test
    void takesEverythingBackWhenTheDatabaseCutsAValueShort() {
        try (App app = shop().setting("matrix", STORED_MATRIX)) {
            app.sql(
                    "CREATE TRIGGER cut AFTER UPDATE ON settings BEGIN UPDATE settings SET value = substr(value, 1, 20); END");
            String file = app.text(App.AUTH_GROUPS);

            assertThatThrownBy(() -> app.save(draft -> new Catalogue(draft).renameGroup("clerk", "cashier")))
                    .hasMessageContaining("altered");
            assertThat(app.column("SELECT value FROM settings")).containsExactly(STORED_MATRIX);
            assertThat(app.column("SELECT `group` FROM auth_groups_users")).doesNotContain("cashier");
            assertThat(app.text(App.AUTH_GROUPS)).isEqualTo(file);
        }
    }

    @ParameterizedTest
    @EnumSource(TestDatabase.class)
    void stopsWhenTheFileOrTheRowChangedAfterLoading(TestDatabase kind) {
        try (App app = App.shield(kind, temp)) {
            List<Runnable> meanwhile = List.of(
                    () -> app.file(App.AUTH_GROUPS, app.text(App.AUTH_GROUPS) + "// edited\n"),
                    () -> app.setting("matrix", STORED_MATRIX),
                    () -> app.sql("UPDATE settings SET value = 'a:0:{}'"));
            for (Runnable change : meanwhile) {
                Permissions permissions = app.read();
                SavePlan plan = permissions.plan(app.give(
                        App.toggle(permissions.draft(), "guest", "shop.view", true), Link.group("admin"), true, 2L));
                change.run();

                assertThatThrownBy(() -> permissions.save(plan)).isInstanceOf(ChangedSinceReadException.class);
                assertThatThrownBy(() -> permissions.plan(plan.draft())).isInstanceOf(ChangedSinceReadException.class);
                assertThat(app.read().draft().policy().roles().grants("guest")).isEmpty();
                assertThat(app.column("SELECT `group` FROM auth_groups_users WHERE user_id = 2"))
                        .containsExactly("clerk");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "public array $matrix = []; public function __construct() { parent::__construct(); $this->matrix = cache('matrix'); }",
                "public array $matrix = ['clerk' => ['shop.view', \\Elsewhere::GRANT]];"
            })
    void aComputedMatrixIsReadOnlyAndNeverRewritten(String members) {
        try (App app = shop().authGroups(members)) {
            Draft draft = app.read().draft();

            assertThat(draft.base().locks().reason(Part.MATRIX, "guest"))
                    .get()
                    .asString()
                    .contains(App.AUTH_GROUPS + ":");
            assertThatThrownBy(() -> App.toggle(draft, "guest", "shop.view", true))
                    .hasMessageContaining("cannot evaluate $matrix");
            assertThatThrownBy(() -> new Catalogue(draft).renameGroup("clerk", "cashier"))
                    .hasMessageContaining("cannot evaluate");
            assertThat(app.ask("ben", "shop.edit", "").outcome()).isEqualTo(Decision.Outcome.UNKNOWN);
            assertThat(app.ask("dee", "shop.refund", "").isAllowed()).isTrue();

            app.save(stored -> new Catalogue(stored).addPermission("shop.close", "Close"));
            assertThat(app.text(App.AUTH_GROUPS)).contains(members, "'shop.close'");
        }
    }

    @ParameterizedTest
    @EnumSource(TestDatabase.class)
    void renamesCarryUsersAlongAndMindCase(TestDatabase kind) {
        try (App app = App.shield(kind, temp).member(4, "Clerk")) {
            SavePlan plan = app.save(draft -> {
                Draft renamed = new Catalogue(new Catalogue(draft).renameGroup("clerk", "cashier"))
                        .renameGroup("guest", "visitor");
                return new Catalogue(renamed).renamePermission("shop.refund", "money.refund");
            });

            assertThat(plan.impact().shifts()).isEmpty();
            assertThat(app.column("SELECT `group` FROM auth_groups_users ORDER BY id"))
                    .containsExactly("admin", "cashier", "cashier", "visitor", "admin", "Clerk");
            assertThat(app.whoCan("money.refund", "")).containsExactly(1L, 4L);
            assertThat(app.text(App.AUTH_GROUPS))
                    .contains(
                            "$defaultGroup = 'visitor'",
                            "'cashier' => ['title' => 'Clerk', 'description' => '', 'colour' => 'blue']",
                            "// the till")
                    .doesNotContain("'clerk'");
        }
    }

    @ParameterizedTest
    @EnumSource(TestDatabase.class)
    void editsUsersInBulkWithoutDuplicates(TestDatabase kind) {
        try (App app = App.shield(kind, temp).member(2, "clerk")) {
            Permissions permissions = app.read();
            Draft draft = app.give(
                    app.give(permissions.draft(), Link.group("clerk"), false, 2L),
                    Link.grant("shop.refund"),
                    true,
                    2L,
                    3L,
                    4L);
            SavePlan plan = permissions.plan(draft);
            app.direct(3, "shop.refund");
            permissions.save(plan);

            assertThat(app.column("SELECT user_id FROM auth_groups_users WHERE `group` = 'clerk'"))
                    .containsExactly("3");
            assertThat(app.column("SELECT user_id FROM auth_permissions_users ORDER BY user_id"))
                    .containsExactly("2", "3", "4");
        }
    }

    @Test
    void deletingRemovesTheGrantsAndTheUsersRows() {
        try (App app = shop()) {
            app.save(draft -> new Catalogue(new Catalogue(draft).deleteGroup("clerk")).deletePermission("shop.refund"));

            assertThat(app.text(App.AUTH_GROUPS)).doesNotContain("clerk", "shop.refund", "legacy");
            assertThat(app.column("SELECT `group` FROM auth_groups_users")).doesNotContain("clerk");
            assertThat(app.column("SELECT permission FROM auth_permissions_users"))
                    .isEmpty();
        }
    }

    @Test
    void entriesFromRegistrarsAndVariablesAreReadOnlyAndStayOutOfTheFile() {
        try (App app = shop()) {
            app.file(
                    "app/Config/Registrar.php",
                    "<?php namespace Config; class Registrar { public static function AuthGroups(): array { return ['matrix' => ['guest' => ['blog.read']]]; } }");
            app.file(".env", "CI_ENVIRONMENT = development\nauthgroups.defaultGroup = clerk\n");
            Draft draft = app.read().draft();

            assertThatThrownBy(() -> App.toggle(draft, "guest", "shop.view", true))
                    .hasMessageContaining("Registrar.php");
            assertThatThrownBy(() -> new Catalogue(draft).setDefaultGroup("admin"))
                    .hasMessageContaining(".env:2");
            app.save(stored -> App.toggle(stored, "clerk", "shop.edit", true));
            assertThat(app.text(App.AUTH_GROUPS)).doesNotContain("blog.read");
            assertThat(app.whoCan("blog.read", "")).containsExactly(4L);
        }
    }

    @Test
    void createsTheFileWhenEverythingIsInheritedUnlessThatWouldHideAStoredValue() throws IOException {
        try (App app = shop().setting("groups", "a:1:{s:4:\"beta\";a:0:{}}")) {
            Files.delete(app.root().resolve(App.AUTH_GROUPS));
            assertThat(app.save(draft -> App.toggle(draft, "user", "beta.access", true))
                            .writes()
                            .files())
                    .singleElement()
                    .matches(PlannedChange::createsFile);

            Files.delete(app.root().resolve(App.AUTH_GROUPS));
            app.sql("UPDATE settings SET class = 'CodeIgniter\\Shield\\Config\\AuthGroups'");
            assertThat(app.save(draft -> App.toggle(draft, "beta", "users.edit", true))
                            .writes()
                            .destinations())
                    .containsExactly("the settings row matrix");
            assertThat(app.read().draft().policy().roles().grants("beta")).containsExactly("beta.access", "users.edit");
        }
    }

    @Test
    void followsTheFileHandlerOfSettings() {
        try (App app = shop().setting("matrix", STORED_MATRIX)) {
            String stored = "writable/settings/Config_AuthGroups.php";
            app.file(
                    "app/Config/Settings.php",
                    "<?php namespace Config; class Settings extends \\CodeIgniter\\Settings\\Config\\Settings { public $handlers = ['file', 'database']; }");
            app.file(
                    stored,
                    "<?php\n\nreturn array (\n  'matrix' => \n  array (\n 'value' => array ('guest' => array (2 => 'shop.edit')), 'type' => 'array'),\n);\n");

            assertThat(app.save(draft -> App.toggle(draft, "clerk", "shop.edit", true))
                            .writes()
                            .destinations())
                    .containsExactly(stored);
            assertThat(app.whoCan("shop.edit", "")).containsExactly(2L, 3L, 4L);
        }
    }

    @Test
    void lockedProductionRefusesFilesAndRows() {
        try (App app = shop().file(".env", "CI_ENVIRONMENT = production\n")) {
            String file = app.text(App.AUTH_GROUPS);

            assertThatThrownBy(() -> app.save(draft -> App.toggle(draft, "guest", "shop.view", true)))
                    .isInstanceOf(LockedException.class);
            assertThatThrownBy(() -> app.save(draft -> app.give(draft, Link.group("admin"), true, 2L)))
                    .isInstanceOf(LockedException.class);
            assertThat(app.text(App.AUTH_GROUPS)).isEqualTo(file);
            assertThat(app.whoCan("admin.access", "")).containsExactly(1L);
        }
    }
}
