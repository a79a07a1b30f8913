package dev.stoker.traces.model;

import java.net.URL;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What is known about a run, under Perfbase's names. Blank values are left out, and a URL never keeps its query. */
public record Attributes(Map<String, String> all) {
    public static final String ACTION = "action";
    public static final String SOURCE = "source";
    public static final String METHOD = "http_method";
    public static final String URL = "http_url";
    public static final String STATUS = "http_status_code";
    public static final String EXIT_CODE = "exit_code";
    public static final String EXCEPTION = "exception";
    public static final String USER = "user_id";
    public static final String ENVIRONMENT = "environment";
    public static final String VERSION = "app_version";
    public static final String PEAK_MEMORY = "peak_memory";
    public static final String NOTE = "note";
    public static final Attributes NONE = new Attributes(Map.of());

    private static final Pattern ID = Pattern.compile("(?<=/)\\d+(?=/|$)");
    private static final Pattern UUID_SEGMENT =
            Pattern.compile("(?<=/)\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}(?=/|$)");

    public Attributes {
        Map<String, String> kept = new TreeMap<>(all);
        kept.computeIfPresent(URL, (name, url) -> withoutSecrets(url));
        kept.replaceAll((name, value) -> value.strip());
        kept.values().removeIf(String::isEmpty);
        all = Collections.unmodifiableMap(kept);
    }

    /** Empty when it is not known. */
    public String get(String name) {
        return all.getOrDefault(name, "");
    }

    /** A blank value changes nothing. */
    public Attributes with(String name, String value) {
        if (value.isBlank()) {
            return this;
        }
        Map<String, String> more = new HashMap<>(all);
        more.put(name, value);
        return new Attributes(more);
    }

    /** Describes a web request whose route is not known: ids in its path are folded, so that like requests group. */
    public Attributes withRequest(String method, String url) {
        String path = withoutSecrets(url).replaceFirst("^\\w+://[^/]*", "").replaceFirst("^/index\\.php(?=/|$)", "");
        String folded =
                UUID_SEGMENT.matcher(ID.matcher(path).replaceAll("{id}")).replaceAll("{uuid}");
        return with(SOURCE, "http")
                .with(METHOD, method)
                .with(URL, url)
                .with(ACTION, (method.strip() + " " + (folded.isEmpty() ? "/" : folded)).strip());
    }

    /** The HTTP status, or a command's exit code. */
    public String status() {
        return get(STATUS).isEmpty() ? get(EXIT_CODE) : get(STATUS);
    }

    public boolean failed() {
        return !get(EXCEPTION).isEmpty()
                || get(STATUS).matches("5\\d\\d")
                || !get(EXIT_CODE).matches("0?");
    }

    /** Without query, fragment, user and password. */
    public static String withoutSecrets(String url) {
        return url.replaceFirst("(?s)[?#].*", "").replaceFirst("^(\\w+://)[^/]*@", "$1");
    }
}
