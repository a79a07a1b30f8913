package dev.stoker.traces.read.perfbase;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessagePackException;
import org.msgpack.core.MessageUnpacker;

/** The MessagePack inside the bodies of Perfbase's SDK 1.x. All that is documented is that attributes are strings under {@code a}. */
final class PackedPayload {
    private static final int MAX_DEPTH = 1_000;
    private static final int MAX_VALUES = 2_000_000;

    private final MessageUnpacker in;
    private final int size;
    private final List<Map<String, String>> attributeBlocks = new ArrayList<>();
    private int values;
    private int strings;

    private PackedPayload(MessageUnpacker in, int size) {
        this.in = in;
        this.size = size;
    }

    /** Empty unless the bytes are exactly one value, within the limits. */
    static Optional<Payload> read(byte[] bytes) {
        try (MessageUnpacker in = MessagePack.newDefaultUnpacker(bytes)) {
            PackedPayload payload = new PackedPayload(in, bytes.length);
            PayloadNode tree = payload.node("body", 0);
            return in.hasNext()
                    ? Optional.empty()
                    : Optional.of(new Payload(
                            "This body is Brotli-compressed MessagePack. Perfbase publishes no schema for it, so its"
                                    + " fields are shown as they were sent, and there is no flame graph.",
                            payload.attributeBlocks.size() == 1 ? payload.attributeBlocks.get(0) : Map.of(),
                            tree));
        } catch (IOException | MessagePackException unreadable) {
            return Optional.empty();
        }
    }

    private PayloadNode node(String name, int depth) throws IOException {
        if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
            throw new IOException("Too deep or too large");
        }
        return switch (in.getNextFormat().getValueType()) {
            case MAP -> map(name, depth);
            case ARRAY -> {
                List<PayloadNode> items = new ArrayList<>();
                for (int count = in.unpackArrayHeader(); items.size() < count; ) {
                    items.add(node(String.valueOf(items.size()), depth + 1));
                }
                yield PayloadNode.branch(name, items);
            }
            case STRING -> {
                strings++;
                yield PayloadNode.leaf(name, new String(bytes(in.unpackRawStringHeader()), UTF_8));
            }
            case BINARY -> PayloadNode.leaf(name, bytes(in.unpackBinaryHeader()).length + " bytes");
            case EXTENSION ->
                PayloadNode.leaf(name, bytes(in.unpackExtensionTypeHeader().getLength()).length + " bytes");
            default -> PayloadNode.leaf(name, in.unpackValue().toString());
        };
    }

    private PayloadNode map(String name, int depth) throws IOException {
        int valuesBefore = values;
        int stringsBefore = strings;
        List<PayloadNode> fields = new ArrayList<>();
        for (int count = in.unpackMapHeader(); fields.size() < count; ) {
            fields.add(node(node("", depth + 1).value(), depth + 1));
        }
        if (name.equals("a") && !fields.isEmpty() && values - valuesBefore == strings - stringsBefore) {
            Map<String, String> block = new HashMap<>();
            fields.forEach(field -> block.put(field.name(), field.value()));
            attributeBlocks.add(block);
        }
        return PayloadNode.branch(name, fields);
    }

    /** The length is checked before any room is made for it. */
    private byte[] bytes(int length) throws IOException {
        if (length > size - in.getTotalReadBytes()) {
            throw new EOFException();
        }
        return in.readPayload(length);
    }
}
