package dev.stoker.traces.read.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A part of a JSON document, held compactly. What is missing or of another kind reads as empty. */
public final class JsonValue {
    public static final int MAX_DOCUMENT_BYTES = 128 << 20;

    private static final JsonFactory JSON = new JsonFactory();

    private final @Nullable Object value;

    private JsonValue(@Nullable Object value) {
        this.value = value;
    }

    /** Names and values in turn. */
    private record Fields(List<@Nullable Object> pairs) {}

    /** Reads one document after another, as in a file of JSON lines. */
    public static void readEach(TraceInput input, Consumer<JsonValue> documents) throws IOException {
        try (JsonParser parser = JSON.createParser(input.reader())) {
            while (parser.nextToken() != null) {
                documents.accept(new JsonValue(new Reading(parser, input.name()).value()));
            }
        } catch (JsonProcessingException damaged) {
            throw input.invalid(
                    damaged.getLocation() == null || damaged.getLocation().getLineNr() < 1
                            ? "its JSON is nested too deeply, or holds a value that is too long"
                            : "its JSON is cut off or damaged on line "
                                    + damaged.getLocation().getLineNr());
        }
    }

    public static JsonValue of(PhpValue php) {
        return new JsonValue(plain(php));
    }

    private static @Nullable Object plain(PhpValue php) {
        if (php instanceof PhpArray array) {
            List<@Nullable Object> pairs = new ArrayList<>();
            array.entries().forEach((key, entry) -> {
                pairs.add(key);
                pairs.add(plain(entry));
            });
            return new Fields(pairs);
        }
        return Casts.toText(php).orElse(null);
    }

    public boolean exists() {
        return value != null;
    }

    public boolean isList() {
        return value instanceof List;
    }

    public JsonValue get(String... path) {
        Object found = value;
        for (String name : path) {
            List<@Nullable Object> pairs = found instanceof Fields fields ? fields.pairs() : List.of();
            found = null;
            for (int at = 0; at < pairs.size(); at += 2) {
                found = name.equals(pairs.get(at)) ? pairs.get(at + 1) : found;
            }
        }
        return new JsonValue(found);
    }

    public List<JsonValue> items() {
        List<?> items = value instanceof List<?> list ? list : List.of();
        return new AbstractList<>() {
            @Override
            public JsonValue get(int index) {
                return new JsonValue(items.get(index));
            }

            @Override
            public int size() {
                return items.size();
            }
        };
    }

    public Map<String, JsonValue> fields() {
        Map<String, JsonValue> all = new LinkedHashMap<>();
        List<@Nullable Object> pairs = value instanceof Fields fields ? fields.pairs() : List.of();
        for (int at = 0; at < pairs.size(); at += 2) {
            all.put(String.valueOf(pairs.get(at)), new JsonValue(pairs.get(at + 1)));
        }
        return all;
    }

    /** A string, number or boolean as text. */
    public String text() {
        return value == null || value instanceof List || value instanceof Fields ? "" : value.toString();
    }

    /** A number, also when it is written as a string. */
    public Optional<BigDecimal> number() {
        if (value instanceof Long whole) {
            return Optional.of(BigDecimal.valueOf(whole));
        }
        return Numbers.parse(text());
    }

    /** The number times the factor, rounded; 0 if there is none. */
    public long times(long factor) {
        return value instanceof Long whole
                ? Math.multiplyExact(whole, factor)
                : number().map(number -> Numbers.times(number, factor)).orElse(0L);
    }

    /** -1 unless it is a whole number that can be an index. */
    public int index() {
        if (value instanceof Long whole) {
            return whole >= 0 && whole <= Integer.MAX_VALUE ? whole.intValue() : -1;
        }
        // Converters in other languages write 3.0 or "3".
        return text().matches("\\d{1,9}(\\.0+)?") ? (int) times(1) : -1;
    }

    private static final class Reading {
        private final JsonParser parser;
        private final String name;
        private final long start;
        private int values;

        Reading(JsonParser parser, String name) {
            this.parser = parser;
            this.name = name;
            this.start = parser.currentLocation().getCharOffset();
        }

        @Nullable
        Object value() throws IOException {
            if ((++values & 0xff) == 0 && parser.currentLocation().getCharOffset() - start > MAX_DOCUMENT_BYTES) {
                throw new TooLargeException("A JSON document in " + name, MAX_DOCUMENT_BYTES);
            }
            return switch (parser.currentToken()) {
                case START_OBJECT -> new Fields(until(JsonToken.END_OBJECT));
                case START_ARRAY -> until(JsonToken.END_ARRAY);
                case VALUE_NULL -> null;
                case VALUE_NUMBER_INT -> parser.getTextLength() < 19 ? parser.getLongValue() : parser.getText();
                default -> parser.getTextLength() == 1 ? parser.getText().intern() : parser.getText();
            };
        }

        private List<@Nullable Object> until(JsonToken end) throws IOException {
            ArrayList<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != end) {
                items.add(value());
            }
            items.trimToSize();
            return items;
        }
    }
}
