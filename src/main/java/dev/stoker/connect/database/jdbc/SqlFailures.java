package dev.stoker.connect.database.jdbc;

import dev.stoker.connect.database.ContendedException;
import dev.stoker.connect.database.settings.Address;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.connect.link.RejectedSecretException;
import dev.stoker.connect.link.UnreachableException;
import dev.stoker.core.StokerException;
import java.security.GeneralSecurityException;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLTransientConnectionException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;

/** Words a driver's failure for the user. */
public final class SqlFailures {
    private static final Set<Integer> MYSQL_ACCESS_DENIED = Set.of(1045, 1698);
    private static final Set<Integer> MYSQL_NO_DATABASE = Set.of(1044, 1049);
    private static final Set<Integer> MYSQL_CONTENDED = Set.of(1020, 1205);
    private static final Set<Integer> MYSQL_FULL = Set.of(1021, 1114);
    private static final Set<Integer> MYSQL_READ_ONLY = Set.of(1290, 1836);
    private static final int SQLITE_BUSY = 5;
    private static final int SQLITE_READ_ONLY = 8;
    private static final int SQLITE_FULL = 13;
    private static final int SQLITE_NOT_A_DATABASE = 26;

    private SqlFailures() {}

    static StokerException connecting(SQLException failure, Address address, String password) {
        String server = name(address);
        String state = state(failure);
        String reason = reason(failure);
        if (address.driver() == Driver.SQLITE) {
            return failure.getErrorCode() == SQLITE_NOT_A_DATABASE
                    ? new StokerException(
                            address.database() + " is not an SQLite database, or is encrypted.",
                            "Correct the file's path. Stoker cannot open encrypted files.")
                    : new UnreachableException(
                            "Could not open " + address.database() + ": " + reason,
                            "Check the file's permissions, and that no other program keeps it locked.");
        }
        if (state.equals("28P01") || MYSQL_ACCESS_DENIED.contains(failure.getErrorCode()) || asksForPassword(failure)) {
            return new RejectedSecretException(
                    server + " refused the password of \"" + address.username() + "\".",
                    "Check the user name and password, and that this user may log in from this computer.");
        }
        if (state.equals("3D000") || MYSQL_NO_DATABASE.contains(failure.getErrorCode())) {
            return new StokerException(
                    server + " has no database \"" + address.database() + "\" that \"" + address.username()
                            + "\" may use.",
                    "Correct the database's name, or grant the user access to it.");
        }
        String detail = password.isEmpty() ? reason : reason.replace(password, "***");
        if (isAboutTls(failure)) {
            return new StokerException(
                    "The TLS connection to " + server + " could not be verified: " + detail,
                    "Under Connections, give the certificate of the authority that signed the server's, and the host"
                            + " name that the certificate bears.");
        }
        // PostgreSQL's driver reports its login timeout without a cause.
        Throwable fault = reason.contains("attempt timed out") ? new TimeoutException() : failure;
        Optional<UnreachableException> network = UnreachableException.among(fault, server);
        if (network.isPresent()) {
            return network.get();
        }
        String problem = "Could not connect to " + server + ": " + detail;
        return isConnectionLoss(failure) || state.startsWith("53")
                ? new UnreachableException(
                        problem, "Check that this kind of database is running at that host and port.")
                : new StokerException(problem, "Check the connection's settings.");
    }

    public static boolean isConnectionLoss(SQLException failure) {
        return state(failure).startsWith("08")
                || state(failure).startsWith("57P")
                || failure instanceof SQLTransientConnectionException
                || failure instanceof SQLNonTransientConnectionException;
    }

    /** For a statement that failed on a working connection. */
    public static StokerException querying(SQLException failure, Address address) {
        if (state(failure).equals("40001")
                || state(failure).equals("40P01")
                || (address.driver() == Driver.MYSQL && MYSQL_CONTENDED.contains(failure.getErrorCode()))) {
            return new ContendedException("Another program changed the same rows at the same time");
        }
        if (address.driver() == Driver.SQLITE && failure.getErrorCode() == SQLITE_BUSY) {
            return new ContendedException(address.database() + " is locked by another program");
        }
        return new StokerException(
                name(address) + " refused a statement: " + reason(failure), cure(failure, address.driver()), failure);
    }

    private static String cure(SQLException failure, Driver driver) {
        int code = failure.getErrorCode();
        boolean sqlite = driver == Driver.SQLITE;
        if (sqlite
                ? code == SQLITE_FULL
                : MYSQL_FULL.contains(code) || state(failure).equals("53100")) {
            return "Free some space on the database's disk, then try again.";
        }
        if (sqlite && code == SQLITE_READ_ONLY) {
            return "Make the database file and its folder writable for your user, then try again.";
        }
        if (MYSQL_READ_ONLY.contains(code) || state(failure).equals("25006")) {
            return "This server takes no writes. Under Connections, name the primary instead of a replica.";
        }
        return "Check that the application's migrations have run, and that the database user has the rights for this.";
    }

    public static String name(Address address) {
        return address.driver() == Driver.SQLITE ? "SQLite" : address.driver().title() + " at " + address.server();
    }

    private static boolean asksForPassword(SQLException failure) {
        return state(failure).equals("08004") && reason(failure).contains("password");
    }

    private static boolean isAboutTls(SQLException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SSLException || cause instanceof GeneralSecurityException) {
                return true;
            }
        }
        return Pattern.compile("(?i)\\bssl\\b|certificate|hostnameverifier")
                .matcher(reason(failure))
                .find();
    }

    private static String state(SQLException failure) {
        return Objects.requireNonNullElse(failure.getSQLState(), "");
    }

    private static String reason(SQLException failure) {
        String line = Objects.requireNonNullElse(failure.getMessage(), "")
                .lines()
                .findFirst()
                .orElse("no reason was given")
                .replaceFirst("^\\(conn=-?\\d+\\) |^(ERROR|FATAL): |^\\[SQLITE_\\w+] ", "")
                .replaceAll("([a-z]+\\.)+\\w+Exception: ", "")
                // SQLite's driver puts the same words twice.
                .replaceFirst("(?i)^(.+) \\(\\1\\)$", "$1");
        return line.endsWith(".") ? line : line + ".";
    }
}
