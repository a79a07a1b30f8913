package dev.stoker.patch.verify.copy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes PHP's own network clients out of a copy's code, because PHP 8.5 can no longer disable a built-in class. */
final class ClientClasses {
    private static final String NAMES =
            "mysqli|PDO|Pdo\\\\(?:Mysql|Pgsql|Odbc|Dblib|Firebird)|Redis(?:Array|Cluster|Sentinel)?"
                    + "|Memcached?|SoapClient|SNMP|AMQPConnection|MongoDB\\\\Driver\\\\Manager";
    /** Making one, extending it, importing it under another name, or {@code PDO::connect}. */
    private static final Pattern USE =
            Pattern.compile("(?i)(\\b(?:new|extends)[ \\t]+)(\\\\?)(" + NAMES + ")(?![\\w\\\\])"
                    + "|(\\buse[ \\t]+)\\\\?(?:" + NAMES + ")(?=\\s+as\\s)|\\\\?(?<![\\w]\\\\|\\w)PDO(?=::connect\\b)");

    private static final String STAND_IN = "$1$4\\\\Stoker\\\\Verify\\\\NoConnection";
    /** Most files have none of these, and looking for them is much faster than the pattern. */
    private static final List<String> CLUES =
            List.of("mysqli", "pdo", "redis", "memcache", "soapclient", "snmp", "amqp", "mongodb");

    private static final Pattern NAMESPACE = Pattern.compile("(?im)^\\s*(?:<\\?php\\s+)?namespace\\s+\\w");

    private ClientClasses() {}

    static byte[] replacedIn(byte[] php) {
        String code = new String(php, ISO_8859_1);
        if (CLUES.stream().noneMatch(code.toLowerCase(Locale.ROOT)::contains)) {
            return php;
        }
        return USE.matcher(code)
                .replaceAll(use -> !"".equals(use.group(2)) || isGlobal(use.group(3), code) ? STAND_IN : "$0")
                .getBytes(ISO_8859_1);
    }

    /** A project or package may well have a class of its own named Redis. */
    private static boolean isGlobal(String name, String code) {
        Matcher imported = Pattern.compile("(?i)\\buse\\s+\\\\?([\\w\\\\]+\\\\)?" + Pattern.quote(name) + "\\s*;")
                .matcher(code);
        return imported.find()
                ? imported.group(1) == null
                : !NAMESPACE.matcher(code).find();
    }
}
