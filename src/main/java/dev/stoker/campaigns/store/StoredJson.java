package dev.stoker.campaigns.store;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The JSON in Courier's columns. */
public final class StoredJson {
    private static final JSON JACKSON =
            JSON.std.with(JSON.Feature.USE_BIG_DECIMAL_FOR_FLOATS, JSON.Feature.WRITE_NULL_PROPERTIES);
    private static final Pattern NUMBER = Pattern.compile("(0|-?[1-9]\\d{0,14})|-?(0|[1-9]\\d{0,8})\\.\\d{1,6}");

    private StoredJson() {}

    /** Compact and with escaped slashes, as PHP writes it. */
    public static String write(Object value) {
        try {
            return JACKSON.asString(value).replace("/", "\\/");
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** A map, list or scalar. Empty for NULL and for what is not JSON. */
    public static Optional<Object> read(@Nullable String json) {
        try {
            return json == null ? Optional.empty() : Optional.ofNullable(JACKSON.anyFrom(json));
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }

    /** Empty for anything but an object. */
    public static Map<String, Object> object(@Nullable String json) {
        Map<String, Object> entries = new LinkedHashMap<>();
        if (read(json).orElse(null) instanceof Map<?, ?> map) {
            map.forEach((key, value) -> entries.put(key.toString(), value));
        }
        return entries;
    }

    /** Text as the number or truth value it spells, because SQLite compares by type. "007" stays text. */
    public static Object typed(String text) {
        Matcher number = NUMBER.matcher(text);
        if (number.matches()) {
            return number.group(1) != null ? (Object) Long.parseLong(text) : new BigDecimal(text);
        }
        return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false") ? Boolean.parseBoolean(text) : text;
    }

    public static String shown(@Nullable Object value) {
        if (value instanceof Map || value instanceof List) {
            return write(value).replace("\\/", "/");
        }
        return value instanceof BigDecimal number ? number.toString() : Objects.toString(value, "");
    }
}
