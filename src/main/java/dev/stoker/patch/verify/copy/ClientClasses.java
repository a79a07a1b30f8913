package dev.stoker.patch.verify.copy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes PHP's own network clients out of a copy's code, because PHP 8.5 can no longer disable a built-in class. */
final class ClientClasses {
    private static final String NAMES =
            "mysqli|PDO|Pdo\\\\(?:Mysql|Pgsql|Odbc|Dblib|Firebird)|Redis(?:Array|Cluster|Sentinel)?"
                    + "|Memcached?|SoapClient|SNMP|AMQPConnection|MongoDB\\\\Driver\\\\Manager";
    private static final Pattern USE =
            Pattern.compile("(?i)\\b(new|extends)([ \\t]+)(\\\\?)(" + NAMES + ")(?![\\w\\\\])");
    private static final Pattern NAMESPACE = Pattern.compile("(?im)^\\s*(?:<\\?php\\s+)?namespace\\s+\\w");

    private ClientClasses() {}

    static byte[] replacedIn(byte[] php) {
        String code = new String(php, ISO_8859_1);
        Matcher uses = USE.matcher(code);
        if (!uses.find()) {
            return php;
        }
        return uses.replaceAll(use -> !use.group(3).isEmpty() || isGlobal(use.group(4), code)
                        ? "$1$2\\\\Stoker\\\\Verify\\\\NoConnection"
                        : "$0")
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
