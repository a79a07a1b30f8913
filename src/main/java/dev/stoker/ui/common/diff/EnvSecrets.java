package dev.stoker.ui.common.diff;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the passwords and keys of a {@code .env} file off the screen. */
final class EnvSecrets {
    private static final Pattern ENV_FILE = Pattern.compile("(.*[/\\\\])?\\.env(\\.[^/\\\\]*)?");
    private static final Pattern SECRET = Pattern.compile(
            "([^=]*(?:pass|secret|token|key|dsn|savepath|auth)[^=]*=\\s*+)(?!(?:''|\"\")?\\s*$).*",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern URL_PASSWORD = Pattern.compile("(://[^/:@\\s]*:)\\S+@");
    private static final String MASK = "••••••••";

    private EnvSecrets() {}

    static String hide(String path, String line) {
        if (!ENV_FILE.matcher(path).matches()) {
            return line;
        }
        Matcher secret = SECRET.matcher(line);
        return secret.matches()
                ? secret.group(1) + MASK
                : URL_PASSWORD.matcher(line).replaceAll("$1" + MASK + "@");
    }
}
