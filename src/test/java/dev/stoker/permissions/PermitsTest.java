package dev.stoker.permissions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.paging.PageRequest;
import dev.stoker.permissions.decide.Decision;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.edit.Toggles;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Level;
import dev.stoker.permissions.rules.tables.Mode;
import dev.stoker.permissions.users.GuardedRows;
import dev.stoker.php.value.PhpValue;
import dev.stoker.testing.database.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PermitsTest {
    private static final String MODEL = "app/Models/PostModel.php";
    private static final String CONFIG = "app/Config/Permits.php";
    private static final String OWNED =
            "    protected $mode = 0o4660; // staff only\n    protected $userKey = 'user_id';\n    protected $groupKey = 'group_id';\n";

    @TempDir
    Path temp;

    private App two(String version, String members) {
        return App.myth(TestDatabase.SQLITE, temp, "").withPermits2(version, members);
    }

    private App three(String members) {
        return App.shield(TestDatabase.SQLITE, temp).withPermits3(members);
    }

    @ParameterizedTest
    @EnumSource(TestDatabase.class)
    void levelsAndOwnershipAreSavedAsConstantsAndDecideRows(TestDatabase kind) {
        try (App app = App.shield(kind, temp).withPermits3("")) {
            assertThat(app.ask("ben", "posts.update", "1").reason()).contains("(from $default)", "no userKey");
            app.save(draft -> draft.withSetting("posts", "read", Level.OWNERS.value())
                    .withSetting("posts", "userKey", PhpValue.of("user_id"))
                    .withSetting("posts", "pivotTable", PhpValue.of("posts_users"))
                    .withSetting("posts", "pivotKey", PhpValue.of("post_id")));
            app.save(draft -> App.toggle(draft, "guest", "posts.read", true));

            assertThat(app.text(CONFIG)).contains("public $posts = [", "'read' => self::OWNERS,");
            assertThat(app.whoCan("posts.read", "1")).containsExactly(2L, 4L);
            assertThat(app.whoCan("posts.update", "2")).containsExactly(3L);
            assertThat(app.ask("ben", "posts.update", "x").reason()).isEqualTo("posts has no row x.");
            assertThat(app.ask("5", "posts.list", "").outcome()).isEqualTo(Decision.Outcome.FAILS);
            assertThat(app.read()
                            .rows()
                            .page(
                                    GuardedTable.Model.ofTable("posts"),
                                    PageRequest.first(9).searching("sec"))
                            .rows())
                    .containsExactly(new GuardedRows.Choice("2", "Second"));
        }
    }

    @Test
    void changingOneDefaultWritesThemAllAndInheritingRemovesTheKey() {
        try (App app = three(
                "    public $posts = [\n        'list' => self::NOBODY,\n        'read' => self::USERS,\n    ];\n")) {
            SavePlan plan = app.save(draft -> draft.withSetting(Draft.DEFAULTS, "list", Level.USERS.value())
                    .withSetting("posts", "list", null));

            assertThat(app.read().draft().policy()).isEqualTo(plan.draft().policy());
            assertThat(app.text(CONFIG))
                    .contains(
                            "public array $default = [",
                            "'delete' => self::OWNERS,",
                            "$posts = [\n        'read' => self::USERS,\n    ];");
        }
    }

    @Test
    void aDirectGrantForAVerbIsDeclaredOnTheWay() {
        try (App app = three("")) {
            app.save(draft -> app.give(draft, Link.grant("posts.delete"), true, 3L));
            assertThat(app.whoCan("posts.delete", "1")).containsExactly(3L);
            assertThat(app.text(App.AUTH_GROUPS)).contains("'posts.delete'");
        }
    }

    @Test
    void aModeIsSavedAsAnOctalOnItsOwnLine() {
        try (App app = two("2.1.7", OWNED)) {
            String before = app.text(MODEL);
            assertThat(app.whoCan("posts.update", "2")).containsExactly(1L);
            app.save(draft -> draft.withSetting(
                    "posts",
                    "mode",
                    new Mode(04660).with(Mode.Bit.GROUP_WRITE, false).value()));

            assertThat(app.text(MODEL)).isEqualTo(before.replace("0o4660", "04640"));
            assertThat(app.whoCan("posts.update", "2")).isEmpty();
            assertThat(app.whoCan("posts.delete", "1")).containsExactly(2L);
        }
    }

    @Test
    void anInheritedModeIsDeclaredOnlyWhenItDiffers() {
        try (App app = two("2.1.7", "")) {
            Draft changed = app.read().draft().withSetting("posts", "mode", new Mode(0600).value());
            assertThat(changed.withSetting("posts", "mode", new Mode(04664).value())
                            .isChanged())
                    .isFalse();
            app.save(draft -> changed);
            assertThat(app.text(MODEL)).contains("protected $mode = 00600;");
        }
    }

    @ParameterizedTest
    @EnumSource(TestDatabase.class)
    void aPermitRowForBothAUserAndAGroupIsRevokedFromOneAtATime(TestDatabase kind) {
        try (App app = App.myth(kind, temp, "")
                .withPermits2("2.1.7", "")
                .sql(
                        "INSERT INTO permits (name, user_id, group_id) VALUES ('updatePosts', 3, 1), ('ADMINposts', 2, NULL)")) {
            assertThat(app.ask("ben", "posts.admin", "").isAllowed())
                    .as("the collation decides")
                    .isEqualTo(kind == TestDatabase.MARIADB);
            app.save(draft -> app.give(
                    Toggles.set(draft, Link.Kind.PERMIT, List.of(new Draft.Cell("editors", "updatePosts")), false),
                    Link.permit("ADMINposts"),
                    false,
                    2L));
            assertThat(app.whoCan("posts.delete", "1")).containsExactly(3L);

            app.save(draft -> app.give(
                    app.give(
                            Toggles.set(
                                    draft, Link.Kind.PERMIT, List.of(new Draft.Cell("writers", "adminPosts")), true),
                            Link.permit("updatePosts"),
                            false,
                            3L),
                    Link.permit("readPosts"),
                    true,
                    1L));
            assertThat(app.whoCan("posts.delete", "1")).containsExactly(2L);
            assertThat(app.column("SELECT name FROM permits")).containsExactlyInAnyOrder("adminPosts", "readPosts");
        }
    }

    @ParameterizedTest
    @CsvSource({"2.1.2, REFUSED, ALLOWED", "2.1.3, ALLOWED, ALLOWED", "2.0.1, REFUSED, FAILS"})
    void olderReleasesAnswerAsTheyDid(String version, Decision.Outcome create, Decision.Outcome update) {
        try (App app = two(version, OWNED)) {
            assertThat(app.ask("ben", "posts.create", "").outcome()).isEqualTo(create);
            assertThat(app.ask("ben", "posts.update", "1").outcome()).isEqualTo(update);
        }
    }

    @Test
    void anEntityCastRepairsTheOwnerButNotTheGroupWhereIdsArriveAsText() {
        try (App app = App.myth(TestDatabase.MARIADB, temp, "")
                .withPermits2("2.1.7", OWNED + "protected $returnType = \\App\\Entities\\Post::class;\n")) {
            app.file(
                    "app/Entities/Post.php",
                    "<?php namespace App\\Entities; class Post extends \\CodeIgniter\\Entity\\Entity { protected $casts = ['user_id' => '?int', 'group_id' => 'integer']; }");
            assertThat(app.whoCan("posts.update", "1")).containsExactly(2L);
            assertThat(app.ask("ada", "posts.update", "2").chain()).anyMatch(step -> step.contains("strictly"));
        }
    }

    @Test
    void aModelsOwnCodeIsNotGuessedAt() {
        try (App app = two(
                "2.1.7",
                "public function mayList(?int $userId = null): bool { return true; }\nprotected function initialize() { $this->mode = config('X')->mode; }\n")) {
            assertThat(app.ask("ben", "posts.list", "").outcome()).isEqualTo(Decision.Outcome.UNKNOWN);
            assertThat(app.ask("ben", "posts.read", "1").reason()).contains(MODEL + ":");
            assertThatThrownBy(() -> app.read().draft().withSetting("posts", "mode", new Mode(0).value()))
                    .hasMessageContaining("cannot be evaluated");
        }
    }
}
