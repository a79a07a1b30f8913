package dev.stoker.project.config;

import dev.stoker.php.value.Ascii;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.net.URL;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@code DSN} of the form {@code Driver://user:password@host:port/database?key=value}. */
final class DatabaseUrl {
    private static final int MAX_PORT = 65_535;
    /** PHP's {@code max_input_nesting_level}, past which it drops the key. */
    private static final int MAX_NESTING = 64;

    private static final Pattern URL = Pattern.compile(
            "(?<driver>[A-Za-z0-9+.-]+)://(?:(?<user>[^:/?#]*)(?::(?<password>[^/?#]*))?@)?"
                    + "(?<host>\\[[^/?#@]*]|[^/?#@:]+)(?::(?<port>\\d*))?(?:/(?<path>[^?#]*))?(?:\\?(?<query>[^#]*))?(?:#.*)?");

    private DatabaseUrl() {}

    /** The keys that it sets in its group; empty for text that is no such URL. */
    static Optional<Map<String, PhpValue>> read(String dsn) {
        Matcher url = URL.matcher(dsn);
        if (!url.matches()) {
            return Optional.empty();
        }
        String port = part(url, "port");
        if (port.length() > 5 || (!port.isEmpty() && Integer.parseInt(port) > MAX_PORT)) {
            return Optional.empty();
        }
        Map<String, PhpValue> keys = new LinkedHashMap<>();
        keys.put("DSN", PhpValue.of(""));
        keys.put("DBDriver", PhpValue.of(url.group("driver")));
        keys.put("hostname", PhpValue.of(decode(url.group("host"))));
        keys.put("port", PhpValue.of(port.isEmpty() ? "" : Integer.toString(Integer.parseInt(port))));
        keys.put("username", PhpValue.of(decode(part(url, "user"))));
        keys.put("password", PhpValue.of(decode(part(url, "password"))));
        keys.put("database", PhpValue.of(decode(part(url, "path"))));
        keys.putAll(query(part(url, "query")));
        return Optional.of(keys);
    }

    /** {@code parse_str}, which reads {@code encrypt[ssl_ca]=…} as an array. */
    private static Map<String, PhpValue> query(String query) {
        PhpValue keys = PhpArray.EMPTY;
        for (String pair : query.replace('+', ' ').split("&", -1)) {
            String[] sides = pair.split("=", 2);
            List<String> path = List.of(decode(sides[0]).replace("]", "").split("\\[", -1));
            String text = sides.length > 1 ? decode(sides[1]) : "";
            if (!path.get(0).isEmpty() && path.size() - 1 <= MAX_NESTING) {
                keys = keys.withAt(path, path.size() == 1 ? converted(text) : PhpValue.of(text));
            }
        }
        return ((PhpArray) keys).entries();
    }

    private static PhpValue converted(String text) {
        return switch (Ascii.lower(text)) {
            case "true" -> PhpValue.of(true);
            case "false" -> PhpValue.of(false);
            case "null" -> text.equals("null") ? PhpValue.NULL : PhpValue.of(false);
            default -> PhpValue.of(text);
        };
    }

    private static String part(Matcher url, String name) {
        return Objects.requireNonNullElse(url.group(name), "");
    }

    /** {@code rawurldecode}: a plus sign and a stray percent sign stay. */
    private static String decode(String text) {
        return URLDecoder.decode(
                text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
