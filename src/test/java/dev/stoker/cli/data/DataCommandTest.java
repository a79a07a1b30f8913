package dev.stoker.cli.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.StokerHome;
import dev.stoker.data.Shop;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.database.TestDatabase;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataCommandTest {
    @TempDir
    Path temp;

    private Shop shop;

    @BeforeEach
    void create() {
        shop = Shop.open(TestDatabase.SQLITE, temp);
        shop.close();
    }

    @Test
    void listsAndShows() {
        assertThat(run("tables").out()).contains("users (id): posts, groups, groups_users\n", "groups_users (no key)");
        assertThat(run("relations", "--explain").out())
                .contains("posts,users,belongsTo,user_id,id,,,,user,foreign key,loads,\n");
        assertThat(run("show", "posts", "1", "--with", "user.groups").out())
                .contains("  user (1)\n    users 1\n", "staff")
                .doesNotContain("hunter2");
        assertThat(run("show", "x_users", "1", "--with", "posts,groups", "--json")
                        .json())
                .containsEntry("name", "Ann")
                .containsKeys("posts", "groups");
        assertThat(run("show", "users", "3").err()).contains("--with-deleted");
        assertThat(run("show", "users", "9").status()).isEqualTo(2);
        assertThat(run("show", "users", "1", "--with", "cats").err()).contains("Choose from: posts, groups");
    }

    @Test
    void exports() {
        assertThat(run("export", "groups", "--where", "id>1", "--sort", "name", "--descending")
                        .out())
                .isEqualTo("id,name\n3,owners\n2,guests\n");
        assertThat(run("export", "groups", "--where", "id=1", "-o", temp.resolve("g.json"))
                        .status())
                .isZero();
        assertThat(temp.resolve("g.json")).hasContent("[\n{\"id\":1,\"name\":\"staff\"}\n]");
    }

    @Test
    void asksBeforeOverwritingOrUnlinking() {
        assertThat(run("edit", "users", "1", "--set", "age=31").status()).isEqualTo(2);
        assertThat(run("link", "users", "1", "groups", "--set", "").status()).isEqualTo(2);
        assertThat(run("link", "users", "1", "groups", "--remove", "1", "--dry-run")
                        .out())
                .startsWith("delete from");
        assertThat(run("edit", "users", "1", "--set", "age=32", "--yes").out()).endsWith("Saved.\n");
        assertThat(run("link", "users", "1", "groups", "--add", "2,3").status()).isZero();
        assertThat(run("link", "users", "1", "groups", "--remove", "1,3", "--yes")
                        .status())
                .isZero();

        assertThat(
                        shop.database()
                                .column(
                                        "SELECT age || ':' || group_id FROM x_users JOIN x_groups_users ON user_id = id WHERE id = 1"))
                .containsExactly("32:2");
    }

    private CommandRun run(Object... args) {
        return CommandRun.of(
                StokerHome.under(temp.resolve("home")),
                Stream.of(Stream.of("data"), Stream.of(args), Stream.of("--project", temp))
                        .flatMap(part -> part)
                        .toArray());
    }
}
