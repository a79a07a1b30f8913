package dev.stoker.traces.read.perfbase;

import dev.stoker.traces.read.input.JsonValue;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The JSON bodies of Perfbase's early SDKs. SDK 0.1 sends call paths as a trie, with figures whose meaning is not public. */
final class EarlyPayload {
    private static final List<String> PACKED = List.of("perf_data", "meta_data");

    private EarlyPayload() {}

    static Payload read(JsonValue document) {
        if (!document.get("perf_data").exists()) {
            return new Payload(
                    "This body is JSON without a public schema. Its fields are shown as they were sent.",
                    Map.of(),
                    node("body", document));
        }
        Map<String, String> attributes = new HashMap<>();
        List<PayloadNode> fields = new ArrayList<>();
        document.fields().forEach((name, value) -> {
            if (PACKED.contains(name)) {
                JsonValue unpacked = unpack(value.text()).orElse(value);
                fields.add(
                        unpacked.get("compressor").text().equals("trie")
                                ? calls(
                                        name,
                                        unpacked.get("data", "map"),
                                        unpacked.get("data", "glossary").items())
                                : node(name, unpacked));
            } else {
                attributes.put(name, value.text());
                fields.add(node(name, value));
            }
        });
        return new Payload(
                "This is the format of Perfbase's SDK 0.1. The call paths under perf_data are known, but not what"
                        + " their figures mean, so there is no flame graph.",
                attributes,
                PayloadNode.branch("body", fields));
    }

    private static Optional<JsonValue> unpack(String base64) {
        try {
            return PerfbaseUploads.json(Base64.getDecoder().decode(base64));
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }

    private static PayloadNode calls(String name, JsonValue node, List<JsonValue> glossary) {
        List<PayloadNode> callees = new ArrayList<>();
        for (JsonValue callee : node.get("c").items()) {
            String function = callee.get("k").items().stream()
                    .map(JsonValue::index)
                    .map(word -> word >= 0 && word < glossary.size()
                            ? glossary.get(word).text()
                            : "?")
                    .collect(Collectors.joining("::"));
            callees.add(calls(function, callee, glossary));
        }
        String figures = node.get("v").items().stream().map(JsonValue::text).collect(Collectors.joining(", "));
        return new PayloadNode(name, figures.isEmpty() ? node.get("v").text() : figures, callees);
    }

    private static PayloadNode node(String name, JsonValue value) {
        List<PayloadNode> children = new ArrayList<>();
        value.fields().forEach((field, child) -> children.add(node(field, child)));
        value.items().forEach(item -> children.add(node(String.valueOf(children.size()), item)));
        return children.isEmpty()
                ? PayloadNode.leaf(name, value.exists() ? value.text() : "null")
                : PayloadNode.branch(name, children);
    }
}
