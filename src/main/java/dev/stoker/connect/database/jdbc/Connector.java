package dev.stoker.connect.database.jdbc;

import static java.util.Objects.requireNonNull;

import dev.stoker.connect.database.settings.Address;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.connect.database.settings.Target;
import dev.stoker.connect.database.settings.Tls;
import dev.stoker.connect.link.ConnectionStatus;
import dev.stoker.connect.link.ConnectionStatus.State;
import dev.stoker.connect.link.Endpoint;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.link.Prompts.SecretKind;
import dev.stoker.connect.link.UnreachableException;
import dev.stoker.connect.secrets.SecretId;
import dev.stoker.connect.secrets.Secrets;
import dev.stoker.connect.ssh.SshSettings;
import dev.stoker.connect.ssh.Tunnel;
import dev.stoker.core.StokerException;
import java.io.File;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reaches the first of a group's targets that answers, through the tunnel if there is one. */
public record Connector(
        List<Target> targets,
        ZoneId zone,
        Secrets secrets,
        @Nullable Tunnel tunnel) implements Endpoint<Pool> {
    /** Where Debian, Red Hat and Homebrew put the socket that PHP uses for {@code localhost}. */
    private static final List<String> MYSQL_SOCKETS =
            List.of("/run/mysqld/mysqld.sock", "/var/lib/mysql/mysql.sock", "/tmp/mysql.sock");

    public static SecretId passwordId(Address address, @Nullable SshSettings ssh) {
        return new SecretId(
                SecretKind.DATABASE_PASSWORD,
                address.username() + "@" + address.server() + (ssh == null ? "" : " through " + ssh.describe()));
    }

    @Override
    public ConnectionStatus idle() {
        Address address = targets.get(0).address();
        return new ConnectionStatus(address.driver().title(), State.IDLE, address.describe());
    }

    @Override
    public boolean isServer() {
        return targets.stream().anyMatch(target -> target.address().driver() != Driver.SQLITE);
    }

    @Override
    public ConnectionStatus connected(Pool pool) {
        String failover = pool.target().equals(targets.get(0)) ? "" : " (failover)";
        return new ConnectionStatus(
                pool.version().replaceFirst(" .*", ""),
                State.CONNECTED,
                pool.version() + ", " + pool.target().address().describe() + failover);
    }

    @Override
    public boolean answers(Pool pool) {
        Address address = pool.target().address();
        if (address.driver() == Driver.SQLITE) {
            return new File(address.database()).isFile();
        }
        if (pool.isExhausted()) {
            return true;
        }
        try (Connection connection = pool.borrow()) {
            return connection.isValid(JdbcSettings.CONNECT_SECONDS);
        } catch (SQLException down) {
            return pool.isExhausted();
        }
    }

    @Override
    public void close(Pool pool) {
        pool.close();
    }

    /** When all fail, the first one's failure is thrown. */
    @Override
    public Pool connect(Prompts prompts) {
        StokerException first = null;
        for (Target target : targets) {
            try {
                return connect(target, prompts);
            } catch (StokerException failure) {
                first = first == null ? failure : first;
            }
        }
        throw requireNonNull(first);
    }

    private Pool connect(Target target, Prompts prompts) {
        Address address = target.address();
        if (address.driver() == Driver.SQLITE) {
            checkSqliteFile(address.database());
            return open(target, "", null);
        }
        if (address.tls() != Tls.NOT_REQUIRED && !address.caFile().isEmpty() && !new File(address.caFile()).isFile()) {
            throw new StokerException(
                    "The certificate file " + address.caFile() + " does not exist.",
                    "Copy it to this computer and choose it under Connections.");
        }
        String route = route(address, prompts);
        if (target.password() != null) {
            return open(target, target.password(), route);
        }
        SecretId id = passwordId(address, tunnel == null ? null : tunnel.server());
        return secrets.use(id, prompts, password -> open(target, password, route));
    }

    private Pool open(Target target, String password, @Nullable String route) {
        try {
            return new Pool(target, new JdbcSettings(target, password, route, zone));
        } catch (SQLException failure) {
            throw SqlFailures.connecting(failure, target.address(), password);
        }
    }

    private @Nullable String route(Address address, Prompts prompts) {
        if (tunnel != null) {
            if (address.isSocket()) {
                throw new StokerException(
                        "The socket " + address.host() + " cannot be reached through an SSH tunnel.",
                        "Under Connections, give the host and port that the database listens on.");
            }
            return String.valueOf(tunnel.forward(address.host(), address.port(), prompts));
        }
        if (address.isSocket()) {
            String socket = address.driver() == Driver.POSTGRES
                    ? address.host() + "/.s.PGSQL." + address.port()
                    : address.host();
            if (!new File(socket).exists()) {
                throw new UnreachableException(
                        "The database socket " + socket + " does not exist.", "Start the server, or correct the path.");
            }
            return socket;
        }
        boolean usualSocket = address.driver() == Driver.MYSQL
                && address.host().equals("localhost")
                && address.port() == Driver.MYSQL.defaultPort();
        return usualSocket
                ? MYSQL_SOCKETS.stream()
                        .filter(socket -> new File(socket).exists())
                        .findFirst()
                        .orElse(null)
                : null;
    }

    private void checkSqliteFile(String file) {
        if (tunnel != null) {
            throw new StokerException(
                    "An SQLite file cannot be opened through an SSH tunnel.",
                    "Switch the tunnel off under Connections, and work on a copy of the file.");
        }
        if (file.equals(":memory:")) {
            throw new StokerException(
                    "The SQLite database is :memory:, which exists only inside a running PHP process.",
                    "Name a file in .env, or choose one under Connections in the window.");
        }
        if (!new File(file).isFile()) {
            throw new UnreachableException(
                    "The SQLite file " + file + " does not exist.",
                    "Run \"php spark migrate --all\" to create it, or correct the path.");
        }
    }
}
