package dev.stoker.connect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.link.UnreachableException;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.Relay;
import dev.stoker.testing.database.TestCertificate;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestDatabase.Created;
import dev.stoker.testing.database.TestServers;
import dev.stoker.testing.database.TestSessions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConnectionFailureTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void namesWhatIsWrongWithoutThePassword(TestDatabase kind) throws Exception {
        Created created = kind.create(temp);

        failure(created, "'password' => 'wrong-one'")
                .hasMessageContaining("refused the password of \"shop\"")
                .hasMessageNotContaining("wrong-one");
        failure(created, "'password' => ''").hasMessageContaining("refused the password");
        failure(created, "'port' => " + Relay.closedPort()).hasMessageContaining("the port is closed");
        failure(created, "'database' => 'absent'").hasMessageContaining("has no database \"absent\"");
        failure(created, "'hostname' => '127.0.0.1/?x=1'").hasMessageContaining("socket");
        failure(created, "'port' => 99999").hasMessageContaining("not a valid host and port");
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void givesUpOnAServerThatSaysNothing(TestDatabase kind) throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            failure(kind.create(temp), "'port' => " + silent.getLocalPort())
                    .isInstanceOf(UnreachableException.class)
                    .hasMessageContaining("did not answer in time");
        }
    }

    @Test
    void neverCreatesAMissingSqliteFile() throws IOException {
        Created created = TestDatabase.SQLITE.create(temp);
        Path writable = Files.createDirectories(temp.resolve("writable"));

        failure(created, "'database' => 'absent.db'").hasMessageContaining("absent.db does not exist");

        assertThat(writable).isEmptyDirectory();
    }

    @Test
    void namesAFileThatIsNoDatabaseAndAnUnsupportedDriver() throws IOException {
        Created created = TestDatabase.SQLITE.create(temp);
        Files.writeString(Path.of(created.name()), "Not a database at all. ".repeat(20));

        failure(created, "").hasMessageContaining("is not an SQLite database");
        failure(created, "'database' => ':memory:'").hasMessageContaining(":memory:");
        failure(created, "'DBDriver' => 'SQLSRV'").hasMessageContaining("driver SQLSRV, which Stoker does not support");
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void verifiesTheServersCertificate(TestDatabase kind) throws Exception {
        Created created = kind.create(temp);
        Path trusted = TestServers.certificate().certificate();
        Path other =
                TestCertificate.create(temp.resolve("other"), "ip:127.0.0.1").certificate();
        String tls = "'sslmode' => 'verify-full', 'sslrootcert' => '%1$s', 'encrypt' => ['ssl_ca' => '%1$s']";

        assertThat(test(created, tls.formatted(trusted))).contains("0 tables");
        failure(created, tls.formatted(other)).hasMessageContaining("could not be verified");
        failure(created, tls.formatted(trusted) + ", 'hostname' => 'localhost'")
                .hasMessageContaining("could not be verified");
    }

    @Test
    void verifiesEvenWherePhpWouldNot() {
        failure(TestDatabase.POSTGRES.create(temp), "'sslmode' => 'require'")
                .hasMessageContaining("could not be verified");
    }

    @Test
    void presentsTheClientsCertificate() throws Exception {
        TestCertificate tls = TestServers.certificate();
        Created created = TestDatabase.MARIADB
                .create(temp)
                .execute("GRANT ALL ON *.* TO certified IDENTIFIED BY '" + TestServers.PASSWORD + "' REQUIRE X509");
        String entries = "'username' => 'certified', 'encrypt' => ['ssl_ca' => '" + tls.certificate() + "', %s]";

        failure(created, entries.formatted("")).hasMessageContaining("refused");
        assertThat(test(
                        created,
                        entries.formatted(
                                "'ssl_cert' => '" + tls.certificate() + "', 'ssl_key' => '" + tls.key() + "'")))
                .contains("0 tables");
    }

    private AbstractThrowableAssert<?, ?> failure(Created created, String entries) {
        return assertThatThrownBy(() -> test(created, entries)).isInstanceOf(StokerException.class);
    }

    private String test(Created created, String entries) {
        Connections connections = TestSessions.connections(
                created.configure(TestProject.in(temp), entries).open(), StokerHome.under(temp.resolve("home")));
        return connections.test(connections.environment("local"), null, Map.of(), Prompts.NONE);
    }
}
