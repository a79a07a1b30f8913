package dev.stoker.connect.database.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.project.Project;
import dev.stoker.testing.TestProject;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectionGroupTest {
    @TempDir
    Path temp;

    @Test
    void aUrlReplacesTheAddressAndAddsKeys() {
        Target target = target("'DBDriver' => 'MySQLi', 'port' => 3306, 'DSN' =>"
                + " 'Postgre://ann:p%40ss@db.example.com/shop?DBPrefix=x_&schema=app&sslmode=verify-full'");

        assertThat(target.address())
                .isEqualTo(new Address(
                        Driver.POSTGRES,
                        "db.example.com",
                        5432,
                        "shop",
                        "ann",
                        "x_",
                        "app",
                        Tls.VERIFY_CERTIFICATE_AND_HOST,
                        ""));
        assertThat(target.password()).isEqualTo("p@ss");
        assertThat(target.toString()).doesNotContain("p@ss");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pgsql:host=db.example.com;port=6432;dbname=shop;user=ann;password=a;b",
                "host = db.example.com port=6432 dbname='shop' user=ann password='a;b'"
            })
    void readsPostgresOwnForms(String dsn) {
        Target target = target("'DBDriver' => 'Postgre', 'DSN' => \"" + dsn + '"');

        assertThat(target.address().describe()).isEqualTo("ann@db.example.com:6432/shop");
        assertThat(target.password()).isEqualTo("a;b");
    }

    @Test
    void onlyAnArraySwitchesOnTlsForMySql() {
        assertThat(target("'database' => 'a', 'encrypt' => true").address().tls())
                .isEqualTo(Tls.NOT_REQUIRED);
        assertThat(target("'database' => 'a', 'encrypt' => ['ssl_verify' => true]")
                        .address()
                        .tls())
                .isEqualTo(Tls.VERIFY_CERTIFICATE_AND_HOST);
    }

    @Test
    void aComputedAddressIsRefusedAndAComputedPasswordAskedFor() {
        assertThatThrownBy(() -> target("'database' => 'a', 'hostname' => vault('host')"))
                .hasMessageContaining("hostname")
                .hasMessageContaining("Database.php:7");
        assertThat(target("'database' => 'a', 'password' => vault('password')").password())
                .isNull();
    }

    @Property(seed = "4", tries = 300)
    void anyQuotedValueSurvivesADsn(@ForAll @Chars({'=', '\'', '\\', 'a', 'é', ' ', ';'}) String password) {
        String quoted = password.replace("\\", "\\\\").replace("'", "\\'");

        assertThat(PostgresDsn.read("user=ann password='" + quoted + "' dbname=shop"))
                .containsEntry("password", password)
                .containsEntry("database", "shop");
    }

    private Target target(String entries) {
        Project project = TestProject.in(temp)
                .config("Database", "public array $default = [" + entries + "];")
                .open();
        return new ConnectionGroup(project.config().database("default"), temp)
                .targets()
                .get(0);
    }
}
