package dev.stoker.connect.redis;

import dev.stoker.connect.link.RejectedSecretException;
import dev.stoker.connect.link.UnreachableException;
import dev.stoker.core.StokerException;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.exceptions.JedisException;

/** Words Jedis's failures for the user. They are not kept as causes, since Redis may repeat a password in them. */
final class RedisFailures {
    private static final Pattern PASSING =
            Pattern.compile("\\b(MOVED|ASK|TRYAGAIN|CLUSTERDOWN|LOADING|READONLY|MASTERDOWN|BUSY)\\b");

    /** What Stoker's own scripts say, inside the wrapping that differs between Redis releases. */
    private static final Pattern FROM_SCRIPT = Pattern.compile("(?s)Stoker: (.*? needs a \\w+)\\.");

    private RedisFailures() {}

    /** Whether connecting afresh, now or in a moment, may help. */
    static boolean isPassing(JedisException failure) {
        return !(failure instanceof JedisDataException)
                || PASSING.matcher(String.valueOf(failure.getMessage())).find();
    }

    static boolean isAboutPassword(Throwable failure) {
        return String.valueOf(failure.getMessage())
                .matches("(?s)(NOAUTH|WRONGPASS|ERR invalid password|ERR AUTH|ERR Client sent AUTH).*");
    }

    static StokerException explain(JedisException failure, RedisAddress address) {
        Throwable root = failure;
        boolean tls = false;
        while (root.getCause() != null) {
            root = root.getCause();
            tls |= root instanceof SSLException || root instanceof GeneralSecurityException;
        }
        String said = Objects.requireNonNullElse(root.getMessage(), "no answer");
        String detail = (address.password().isEmpty() ? said : said.replace(address.password(), "…"))
                .strip()
                .replaceFirst("\\.$", "");
        String server = "Redis at " + address;
        if (root instanceof StokerException known) {
            return known;
        }
        Matcher refusal = FROM_SCRIPT.matcher(said);
        if (refusal.find()) {
            return new StokerException(
                    "In " + server + ", " + refusal.group(1) + ".",
                    "Nothing was changed. Another program may be using the same key.");
        }
        if (tls) {
            return new StokerException(
                    "No secure connection to " + server + " could be made: " + detail + ".",
                    "Check that it speaks TLS under this host name. To trust a private authority, end the address with ?cafile=/path/ca.pem.");
        }
        if (isAboutPassword(root)) {
            return new RejectedSecretException(
                    server + " did not accept the user name and password.",
                    "Correct them in the project's .env, or under Connections in the window.");
        }
        if (isPassing(failure)) {
            return new UnreachableException(
                    server + " cannot be reached: "
                            + (root instanceof UnknownHostException ? "the host is unknown" : detail) + ".",
                    "Check that it is running, and that the address and the use of TLS are right.");
        }
        return new StokerException(
                server + " refused a command: " + detail + ".",
                said.contains("NOPERM")
                        ? "Allow this user the command and the queue's keys."
                        : "Check the server's settings and its log.");
    }
}
