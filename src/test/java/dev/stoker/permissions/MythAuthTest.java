package dev.stoker.permissions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.permissions.edit.Catalogue;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.testing.database.TestDatabase;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MythAuthTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @EnumSource(TestDatabase.class)
    void decidesAndSavesEveryKindOfChangeTogether(TestDatabase kind) {
        try (App app = App.myth(kind, temp, "")) {
            assertThat(app.whoCan("UPLOAD", "")).containsExactly(3L);
            Draft saved = app.save(stored -> {
                        Draft draft = new Catalogue(stored).addGroup("photo model", new Roles.Group("", "Pictures"));
                        draft = new Catalogue(draft).addPermission("crop", "Crop");
                        draft = new Catalogue(draft).renameGroup("writers", "authors");
                        draft = new Catalogue(draft).deletePermission("publish");
                        draft = new Catalogue(draft).setDefaultGroup("authors");
                        draft = App.toggle(App.toggle(draft, "photo model", "crop", true), "authors", "write", false);
                        draft = app.give(
                                app.give(draft, Link.group("photo model"), true, 2L, 3L),
                                Link.grant("Upload"),
                                false,
                                3L);
                        return app.give(draft, Link.grant("crop"), true, 1L);
                    })
                    .draft();

            assertThat(app.read().draft().policy()).isEqualTo(saved.policy());
            assertThat(app.whoCan("crop", "")).containsExactly(1L, 2L, 3L);
            assertThat(app.whoCan("write", "")).containsExactly(1L);
            assertThat(app.whoCan("upload", "")).isEmpty();
            assertThat(app.column("SELECT permission_id FROM auth_groups_permissions"))
                    .doesNotContain("1");
            assertThat(app.text("app/Config/Auth.php")).contains("$defaultUserGroup = 'authors'");
        }
    }

    @Test
    void twoGroupsOfOneNameStayApart() {
        try (App app = App.myth(TestDatabase.SQLITE, temp, "").sql("UPDATE auth_groups SET name = 'staff'")) {
            assertThat(app.whoCan("publish", "")).containsExactly(1L);
            app.save(draft -> App.toggle(draft, "staff #2", "Upload", true));
            assertThat(app.whoCan("upload", "")).containsExactly(2L, 3L);
            assertThat(app.column("SELECT name FROM auth_groups")).containsOnly("staff");
        }
    }

    @Test
    void stopsWhenAGrantChangedAfterLoading() {
        try (App app = App.myth(TestDatabase.SQLITE, temp, "")) {
            Permissions permissions = app.read();
            SavePlan plan = permissions.plan(new Catalogue(permissions.draft()).deleteGroup("writers"));
            app.sql("INSERT INTO auth_groups_permissions VALUES (2, 1)");

            assertThatThrownBy(() -> permissions.save(plan)).isInstanceOf(ChangedSinceReadException.class);
            assertThat(app.column("SELECT name FROM auth_groups")).contains("writers");
        }
    }

    @Test
    void theTablesTellWhichPackageIsInUseWhenBothAreInstalled() {
        try (App app =
                App.myth(TestDatabase.SQLITE, temp, "").requires("myth/auth 1.2.1", "codeigniter4/shield 1.1.0")) {
            assertThat(app.read().packages()).containsExactly("Myth:Auth 1.2.1");
        }
    }
}
