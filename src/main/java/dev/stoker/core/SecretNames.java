package dev.stoker.core;

import java.util.regex.Pattern;

/** Tells by its name whether a variable or config value should be kept off the screen. */
public final class SecretNames {
    public static final String MASK = "••••••";

    private static final Pattern SECRET =
            Pattern.compile("(?i)pass(word|wd|phrase)?$|pwd$|secret|token$|keys?$|dsn$|credential|salt$|auth$");
    private static final Pattern LOGIN_IN_URL = Pattern.compile("(?i)://[^/\\s]*:\\S*@|[?&;](auth\\S*|pass\\w*)=");

    private SecretNames() {}

    public static boolean isSecret(String name, String value) {
        return !value.isEmpty()
                && (SECRET.matcher(name).find() || LOGIN_IN_URL.matcher(value).find());
    }

    /** Commented-out lines are masked too, since they often hold last month's password. */
    public static String maskLine(String line) {
        int equals = line.indexOf('=');
        return equals >= 0
                        && isSecret(
                                line.substring(0, equals)
                                        .replaceAll("['\"]", "")
                                        .strip(),
                                line.substring(equals + 1).strip())
                ? line.substring(0, equals + 1) + " " + MASK
                : line;
    }
}
