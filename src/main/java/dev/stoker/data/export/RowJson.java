package dev.stoker.data.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.Value;
import dev.stoker.data.schema.DataColumn;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Rows as JSON objects: their columns, then each relation as an object, null or a list. */
public final class RowJson {
    private static final JsonFactory FACTORY = new JsonFactory().disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");

    private RowJson() {}

    public static String indented(RowTree tree) {
        return text(List.of(tree), true, true);
    }

    static String oneLine(RowTree tree) {
        return text(List.of(tree), true, false);
    }

    static String oneLine(List<RowTree> trees) {
        return text(trees, false, false);
    }

    private static String text(List<RowTree> trees, boolean single, boolean indented) {
        Writer out = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            write(indented ? json.useDefaultPrettyPrinter() : json, trees, single);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return out.toString();
    }

    private static void write(JsonGenerator json, List<RowTree> trees, boolean single) throws IOException {
        if (!single) {
            json.writeStartArray();
            for (RowTree tree : trees) {
                write(json, tree);
            }
            json.writeEndArray();
        } else if (trees.isEmpty()) {
            json.writeNull();
        } else {
            write(json, trees.get(0));
        }
    }

    private static void write(JsonGenerator json, RowTree tree) throws IOException {
        json.writeStartObject();
        Iterator<Value> values = tree.row().values().iterator();
        for (DataColumn column : tree.row().table().columns()) {
            json.writeFieldName(column.name());
            write(json, values.next());
        }
        for (Map.Entry<Relation, List<RowTree>> related : tree.related().entrySet()) {
            json.writeFieldName(related.getKey().name());
            write(json, related.getValue(), related.getKey().type().isToOne());
        }
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, Value value) throws IOException {
        String text = value.shown();
        if (value.isNull()) {
            json.writeNull();
        } else if (value.kind() == Value.Kind.BOOLEAN) {
            json.writeBoolean(text.equals("true"));
        } else if (value.kind() == Value.Kind.NUMBER && NUMBER.matcher(text).matches()) {
            json.writeNumber(text);
        } else {
            json.writeString(text);
        }
    }
}
