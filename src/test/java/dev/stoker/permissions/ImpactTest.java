package dev.stoker.permissions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Progress;
import dev.stoker.permissions.edit.Catalogue;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.impact.Impact;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.tables.Level;
import dev.stoker.testing.database.TestDatabase;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImpactTest {
    @TempDir
    Path temp;

    private static List<String> shifts(SavePlan plan) {
        return plan.impact().shifts().stream()
                .map(shift -> plan.who(shift) + " +" + shift.gained() + " -" + shift.lost())
                .toList();
    }

    private static SavePlan plan(App app, UnaryOperator<Draft> edit) {
        Permissions permissions = app.read();
        return permissions.plan(edit.apply(permissions.draft()));
    }

    @ParameterizedTest
    @EnumSource(TestDatabase.class)
    void countsOnlyThoseWhoseAnswerChanges(TestDatabase kind) {
        try (App app = App.shield(kind, temp).member(4, "clerk").member(1, "clerk")) {
            SavePlan plan = plan(
                    app,
                    draft -> App.toggle(App.toggle(draft, "clerk", "shop.refund", true), "clerk", "shop.view", false));

            assertThat(shifts(plan)).containsExactly("ben, cy +[shop.refund] -[shop.view]", "dee +[] -[shop.view]");
            assertThat(plan.effect()).isEqualTo("2 users gain access, 3 users lose access");
            assertThat(plan.impact().lockouts()).isEmpty();
        }
    }

    @Test
    void warnsWhenTheLastAdministratorWhoCanLogInLosesAccess() {
        try (App app = App.shield(TestDatabase.SQLITE, temp).member(3, "admin")) {
            UnaryOperator<Draft> demote = draft -> app.give(draft, Link.group("admin"), false, 1L);
            assertThat(plan(app, demote).impact().lockouts()).isEmpty();

            app.sql("UPDATE users SET status = 'banned' WHERE id = 3");
            assertThat(plan(app, demote).impact().lockouts()).anyMatch(text -> text.contains("left in admin"));
            assertThat(plan(app, draft -> App.toggle(draft, "admin", "admin.access", false))
                            .impact()
                            .lockouts())
                    .singleElement()
                    .asString()
                    .contains("admin.access");
            assertThat(plan(app, draft -> app.give(demote.apply(draft), Link.group("admin"), true, 2L))
                            .impact()
                            .lockouts())
                    .isEmpty();
            assertThat(plan(app, draft -> new Catalogue(draft).renameGroup("admin", "boss"))
                            .impact()
                            .lockouts())
                    .isEmpty();
        }
    }

    @Test
    void aLevelChangesAccessForVisitorsAndTellsOwnRowsFromAllRows() {
        try (App app = App.shield(TestDatabase.SQLITE, temp)
                .withPermits3("public $posts = ['userKey' => 'user_id'];")
                .direct(1, "posts.admin")) {
            assertThat(shifts(plan(
                            app,
                            draft -> draft.withSetting("posts", "read", Level.OWNERS.value())
                                    .withSetting("posts", "delete", Level.NOBODY.value()))))
                    .containsExactly(
                            "Visitors who are not logged in +[] -[posts.read]",
                            "ben, cy, dee +[] -[posts.read, posts.delete (own rows)]");
        }
    }

    @Test
    void theNumberOfQueriesDoesNotGrowWithUsers() {
        try (App app = App.shield(TestDatabase.SQLITE, temp)) {
            LongSupplier queries = () -> {
                Permissions permissions = app.read();
                long before = app.session().database().statementCount();
                permissions.plan(App.toggle(permissions.draft(), "clerk", "shop.edit", true));
                return app.session().database().statementCount() - before;
            };
            long few = queries.getAsLong();
            app.sql(
                    "WITH RECURSIVE n(i) AS (SELECT 10 UNION ALL SELECT i + 1 FROM n WHERE i < 12000) INSERT INTO users (id) SELECT i FROM n",
                    "INSERT INTO auth_groups_users (user_id, `group`, created_at) SELECT id, 'clerk', '' FROM users");

            assertThat(queries.getAsLong()).isPositive().isEqualTo(few);
        }
    }

    /** Random edits: what was previewed is what was saved, and is what the decisions show afterwards. */
    @ParameterizedTest
    @ValueSource(strings = {"1.1.0", "1.4.0"})
    void thePreviewAgreesWithTheDecisionsAfterSaving(String version) {
        List<String> names = List.of(
                "admin.access",
                "shop.view",
                "shop.edit",
                "shop.refund",
                "legacy.export",
                "shop.a.b",
                "shop.*",
                "shop.a.*");
        List<String> groups = List.of("admin", "clerk", "guest");
        Random random = new Random(4);
        try (App app = App.shield(TestDatabase.SQLITE, temp)
                .requires("codeigniter4/shield " + version)
                .direct(3, "shop.*")
                .direct(1, "shop.a.b")) {
            for (int round = 0; round < 12; round++) {
                Set<String> expected = access(app, names.subList(0, 6));
                SavePlan plan = app.save(stored -> {
                    Draft draft = app.give(
                            stored,
                            Link.group(groups.get(random.nextInt(3))),
                            random.nextBoolean(),
                            1L + random.nextInt(4));
                    for (int i = 0; i < 4; i++) {
                        draft = App.toggle(
                                draft,
                                groups.get(random.nextInt(3)),
                                names.get(random.nextInt(version.equals("1.4.0") ? 8 : 7)),
                                random.nextBoolean());
                    }
                    return draft;
                });
                for (Impact.Shift shift : plan.impact().shifts()) {
                    for (long user : shift.users()) {
                        shift.gained().stream()
                                .filter(ability -> !ability.action().contains("*"))
                                .forEach(ability -> assertThat(expected.add(user + " " + ability))
                                        .isTrue());
                        shift.lost().stream()
                                .filter(ability -> !ability.action().contains("*"))
                                .forEach(ability -> assertThat(expected.remove(user + " " + ability))
                                        .isTrue());
                    }
                }
                assertThat(access(app, names.subList(0, 6))).isEqualTo(expected);
                assertThat(app.read().draft().policy()).isEqualTo(plan.draft().policy());
            }
        }
    }

    private static Set<String> access(App app, List<String> actions) {
        Permissions permissions = app.read();
        Questions questions = permissions.questions(permissions.draft());
        return actions.stream()
                .flatMap(action -> questions.whoCan(action, "", Progress.NONE).users().stream()
                        .map(user -> user + " " + action))
                .collect(Collectors.toCollection(HashSet::new));
    }
}
