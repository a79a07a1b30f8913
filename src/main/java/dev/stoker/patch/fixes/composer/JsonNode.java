package dev.stoker.patch.fixes.composer;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A JSON value with its place in the text, so that it can be edited without touching the layout.
 *
 * @param name its key; empty in an array and at the top
 * @param start where its key starts, or else its value
 * @param text the value of a string; empty for all else
 */
record JsonNode(String name, int line, int start, int valueStart, int end, String text, List<JsonNode> children) {
    private static final JsonFactory FACTORY = new JsonFactory();

    static JsonNode parse(String json) throws IOException {
        try (JsonParser parser = FACTORY.createParser(json.toCharArray())) {
            JsonToken first = parser.nextToken();
            if (first == null || !first.isStructStart()) {
                throw new JsonParseException(parser, "An object was expected");
            }
            JsonNode root = read(parser);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "Text follows the object");
            }
            return root;
        }
    }

    private static JsonNode read(JsonParser parser) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        int start = offset(parser);
        String name = "";
        if (parser.hasToken(JsonToken.FIELD_NAME)) {
            name = parser.currentName();
            parser.nextToken();
        }
        int valueStart = offset(parser);
        List<JsonNode> children = new ArrayList<>();
        if (parser.currentToken().isStructStart()) {
            while (!parser.nextToken().isStructEnd()) {
                children.add(read(parser));
            }
            return new JsonNode(name, line, start, valueStart, offset(parser) + 1, "", children);
        }
        String text = parser.getText();
        return parser.hasToken(JsonToken.VALUE_STRING)
                ? new JsonNode(
                        name,
                        line,
                        start,
                        valueStart,
                        (int) parser.currentLocation().getCharOffset(),
                        text,
                        children)
                : new JsonNode(name, line, start, valueStart, valueStart + text.length(), "", children);
    }

    private static int offset(JsonParser parser) {
        return (int) parser.currentTokenLocation().getCharOffset();
    }

    /** Composer ignores the case of package names, and takes the last of two equal keys. */
    Optional<JsonNode> at(String... keys) {
        Optional<JsonNode> found = Optional.of(this);
        for (String key : keys) {
            found = found.flatMap(node -> node.children.stream()
                    .filter(child -> child.name.equalsIgnoreCase(key))
                    .reduce((earlier, later) -> later));
        }
        return found;
    }

    String textAt(String... keys) {
        return at(keys).map(JsonNode::text).orElse("");
    }

    List<JsonNode> childrenAt(String... keys) {
        return at(keys).map(JsonNode::children).orElse(List.of());
    }
}
