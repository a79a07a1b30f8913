package dev.stoker.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Progress;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestDatabase;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DataChecksTest {
    private static final String LOCK = """
            {"packages": [{"name": "codeigniter4/framework", "version": "%s"}, {"name": "tatter/relations", "version": "v2.1.1"}]}
            """;

    @TempDir
    Path temp;

    @ParameterizedTest
    @EnumSource
    void findsRelationsThatThrowAndRepeatedLinksOnlyWhereThePackageIsInstalled(TestDatabase kind) {
        try (Shop shop = Shop.open(
                kind,
                temp,
                "CREATE TABLE x_notes (id INT PRIMARY KEY, author INT, FOREIGN KEY (author) REFERENCES x_users (id))",
                "CREATE TABLE x_staff (id INT PRIMARY KEY, boss INT, FOREIGN KEY (boss) REFERENCES x_staff (id))")) {
            assertThat(DataChecks.findings(shop.session(), Progress.NONE)).isEmpty();

            new TestProject(temp).file("composer.lock", LOCK.formatted("4.7.2"));

            assertThat(DataChecks.findings(shop.session(), Progress.NONE))
                    .extracting(finding -> finding.check() + " in "
                            + DataChecks.tableOf(finding, shop.data())
                                    .orElseThrow()
                                    .name())
                    .containsExactlyInAnyOrder(
                            "data.relation-fails in notes",
                            "data.relation-fails in staff",
                            "data.repeated-links in groups_users");
        }
    }

    @ParameterizedTest
    @CsvSource({"4.4.8, 0", "4.5.0, 1", "4.10.1, 1"})
    void theModelTraitIsFatalFromVersion45(String framework, int expected) {
        try (Shop shop = Shop.open(TestDatabase.SQLITE, temp)) {
            new TestProject(temp)
                    .file("composer.lock", LOCK.formatted(framework))
                    .file("app/Models/PostModel.php", """
                    <?php
                    namespace App\\Models;
                    use Tatter\\Relations\\Traits\\ModelTrait;
                    class PostModel extends \\CodeIgniter\\Model { use ModelTrait; }
                    """);

            assertThat(DataChecks.findings(shop.session(), Progress.NONE))
                    .filteredOn(finding -> finding.check().equals("data.model-trait"))
                    .hasSize(expected)
                    .allMatch(finding -> "app/Models/PostModel.php".equals(finding.file()));
        }
    }
}
