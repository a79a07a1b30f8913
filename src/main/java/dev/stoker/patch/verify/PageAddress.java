package dev.stoker.patch.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.SecretNames;
import dev.stoker.core.StokerException;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A request to make on both sides, typed as {@code /shop?page=2} or {@code POST /login a=1&b=2}.
 *
 * @param form form data, JSON, or nothing
 */
public record PageAddress(String method, String path, String form) {
    static final PageAddress HOME = new PageAddress("GET", "/", "");

    private static final Pattern FORM =
            Pattern.compile("(?i)(?:(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS) +)?(/\\S*)(?: +(\\S.*))?");
    private static final Pattern FIELD = Pattern.compile("([\\w-]+)(\"\\s*:\\s*|=)(\"[^\"]*\"|[^&,}]+)");

    public static PageAddress parse(String typed) {
        Matcher parts = FORM.matcher(typed.strip());
        if (!parts.matches()) {
            throw new StokerException(
                    "\"" + masked(typed.strip()) + "\" is not an address within the application.",
                    "Begin it with a slash, such as /shop?page=2 or POST /login name=ann&remember=1.");
        }
        String method = parts.group(1) == null ? "GET" : parts.group(1).toUpperCase(Locale.ROOT);
        if (parts.group(3) != null && (method.equals("GET") || method.equals("HEAD"))) {
            throw new StokerException(
                    "A " + method + " request has no form data.",
                    "Put POST before the address, or the data after a ?.");
        }
        return new PageAddress(
                method,
                Pattern.compile("[^!-~]+")
                        .matcher(parts.group(2))
                        .replaceAll(text -> URLEncoder.encode(text.group(), UTF_8)),
                parts.group(3) == null ? "" : parts.group(3));
    }

    /** As it is typed and stored. */
    public String text() {
        return (method + " " + path + " " + form).strip();
    }

    /** With passwords masked, for the screen and for reports. */
    public String label() {
        return (method + " " + masked(path) + " " + masked(form)).strip();
    }

    private static String masked(String text) {
        return FIELD.matcher(text)
                .replaceAll(field ->
                        SecretNames.isSecret(field.group(1), field.group(3)) ? "$1$2" + SecretNames.MASK : "$0");
    }
}
