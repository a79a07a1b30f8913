package dev.stoker.core;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** JSON to and from records, maps and lists. Jackson's small flavour, because it starts several times faster. */
public final class Json {
    private static final JSON JACKSON = JSON.builder()
            .enable(JSON.Feature.WRITE_RECORD_FIELDS_IN_DECLARATION_ORDER)
            .prettyPrinter(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                            .withArrayEmptySeparator("")
                            .withObjectEmptySeparator(""))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                    .withArrayIndenter(new DefaultIndenter("  ", "\n")))
            .build();

    private Json() {}

    /** Null fields are left out. */
    public static String write(Object value) {
        try {
            return JACKSON.asString(value);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** The source names the input in the error, for example "composer.lock". */
    public static Map<String, Object> readObject(String json, String source) {
        try {
            return present(JACKSON.mapFrom(json), source);
        } catch (IOException damaged) {
            throw invalid(source, damaged);
        }
    }

    /** Unknown fields are skipped. */
    public static <T> T read(Class<T> type, String json, String source) {
        try {
            return present(JACKSON.beanFrom(type, json), source);
        } catch (IOException damaged) {
            throw invalid(source, damaged);
        }
    }

    private static <T> T present(T value, String source) {
        if (value == null) {
            throw invalid(source, new IOException("it holds no object"));
        }
        return value;
    }

    private static StokerException invalid(String source, IOException cause) {
        String detail = cause.getMessage();
        if (cause instanceof JsonProcessingException json && json.getLocation() != null) {
            detail = "the fault is on line " + json.getLocation().getLineNr();
        }
        return new StokerException(
                source + " is not valid JSON of the expected form: " + detail + ".",
                "Repair the file or restore it from a copy.",
                cause);
    }
}
