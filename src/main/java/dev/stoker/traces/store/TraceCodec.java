package dev.stoker.traces.store;

import dev.stoker.core.StokerException;
import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Span;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.model.Upload;
import dev.stoker.traces.profile.CallGraph;
import dev.stoker.traces.profile.CallGraph.Edge;
import dev.stoker.traces.profile.CallGraph.FunctionCost;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessagePackException;
import org.msgpack.core.MessagePacker;
import org.msgpack.core.MessageUnpacker;

/** A trace as it is stored: MessagePack, deflated. What the readers dropped, such as cookies, is never in it. */
final class TraceCodec {
    private static final int VERSION = 1;

    private TraceCodec() {}

    private interface Writer<T> {
        void write(MessagePacker out, T value) throws IOException;
    }

    private interface Reader<T> {
        T read(MessageUnpacker in) throws IOException;
    }

    static byte[] encode(Trace trace) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater fast = new Deflater(Deflater.BEST_SPEED);
        try (MessagePacker out = MessagePack.newDefaultPacker(new DeflaterOutputStream(bytes, fast, 1 << 14))) {
            out.packInt(VERSION).packString(trace.format().name());
            map(out, trace.attributes().all());
            optional(out, trace.startedAt(), MessagePacker::packTimestamp);
            out.packBoolean(trace.incomplete());
            optional(out, trace.profile(), TraceCodec::profile);
            list(out, trace.spans(), TraceCodec::span);
            optional(out, trace.upload(), TraceCodec::upload);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        } finally {
            fast.end();
        }
        return bytes.toByteArray();
    }

    static Trace decode(byte[] bytes) {
        try (MessageUnpacker in =
                MessagePack.newDefaultUnpacker(new InflaterInputStream(new ByteArrayInputStream(bytes)))) {
            if (in.unpackInt() != VERSION) {
                throw new StokerException("This trace was stored by a newer Stoker.", "Update Stoker.");
            }
            return new Trace(
                    Format.valueOf(in.unpackString()),
                    new Attributes(map(in)),
                    in.tryUnpackNil() ? null : in.unpackTimestamp(),
                    in.unpackBoolean(),
                    in.tryUnpackNil() ? null : profile(in),
                    list(in, TraceCodec::span),
                    in.tryUnpackNil() ? null : new Upload(map(in), in.readPayload(in.unpackBinaryHeader())));
        } catch (IOException | MessagePackException | IllegalArgumentException | IndexOutOfBoundsException damaged) {
            throw new StokerException("The stored trace is damaged.", "Delete it, and open its file again.", damaged);
        }
    }

    private static void profile(MessagePacker out, Profile profile) throws IOException {
        out.packString(profile.unit().name()).packLong(profile.total());
        out.packBoolean(profile.hasMemory()).packString(profile.basis().name());
        CallTree tree = profile.tree();
        list(out, tree.frames(), TraceCodec::frame);
        out.packInt(tree.size()).packLong(tree.self(CallTree.ROOT, Metric.COST));
        for (int node = 1; node < tree.size(); node++) {
            out.packInt(tree.parent(node) - tree.parent(node - 1))
                    .packInt(tree.function(node))
                    .packInt(tree.callLine(node));
            out.packLong(tree.self(node, Metric.COST)).packLong(tree.self(node, Metric.MEMORY));
        }
        list(out, profile.graph().functions(), TraceCodec::function);
        list(
                out,
                profile.graph().edges(),
                (to, edge) -> to.packInt(edge.caller())
                        .packInt(edge.callee())
                        .packLong(edge.calls())
                        .packLong(edge.cost()));
    }

    private static Profile profile(MessageUnpacker in) throws IOException {
        return new Profile(
                Unit.valueOf(in.unpackString()),
                in.unpackLong(),
                in.unpackBoolean(),
                Profile.Basis.valueOf(in.unpackString()),
                tree(in),
                new CallGraph(
                        list(in, TraceCodec::function),
                        list(
                                in,
                                from -> new Edge(
                                        from.unpackInt(), from.unpackInt(), from.unpackLong(), from.unpackLong()))));
    }

    private static CallTree tree(MessageUnpacker in) throws IOException {
        List<Frame> frames = list(in, TraceCodec::frame);
        CallTree.Builder tree = new CallTree.Builder();
        int size = in.unpackInt();
        tree.addSelf(CallTree.ROOT, in.unpackLong(), 0);
        for (int parent = CallTree.NONE; tree.size() < size; ) {
            parent += in.unpackInt();
            tree.addSelf(tree.call(parent, in.unpackInt(), in.unpackInt()), in.unpackLong(), in.unpackLong());
        }
        return tree.build(frames);
    }

    private static void function(MessagePacker out, FunctionCost function) throws IOException {
        frame(out.packInt(function.number()), function.frame());
        out.packLong(function.calls()).packLong(function.self()).packLong(function.inclusive());
        out.packLong(function.selfMemory()).packLong(function.inclusiveMemory());
    }

    private static FunctionCost function(MessageUnpacker in) throws IOException {
        return new FunctionCost(
                in.unpackInt(),
                frame(in),
                in.unpackLong(),
                in.unpackLong(),
                in.unpackLong(),
                in.unpackLong(),
                in.unpackLong());
    }

    private static void frame(MessagePacker out, Frame frame) throws IOException {
        out.packString(frame.name()).packString(frame.file()).packInt(frame.line());
    }

    private static Frame frame(MessageUnpacker in) throws IOException {
        return new Frame(in.unpackString(), in.unpackString(), in.unpackInt());
    }

    private static void span(MessagePacker out, Span span) throws IOException {
        out.packString(span.id())
                .packString(span.parentId())
                .packString(span.name())
                .packBoolean(span.query());
        out.packLong(span.start())
                .packLong(span.duration())
                .packString(span.file())
                .packInt(span.line());
        map(out, span.attributes());
    }

    private static Span span(MessageUnpacker in) throws IOException {
        return new Span(
                in.unpackString(),
                in.unpackString(),
                in.unpackString(),
                in.unpackBoolean(),
                in.unpackLong(),
                in.unpackLong(),
                in.unpackString(),
                in.unpackInt(),
                map(in));
    }

    private static void upload(MessagePacker out, Upload upload) throws IOException {
        map(out, upload.headers());
        out.packBinaryHeader(upload.body().length).writePayload(upload.body());
    }

    private static <T> void optional(MessagePacker out, @Nullable T value, Writer<T> writer) throws IOException {
        if (value == null) {
            out.packNil();
        } else {
            writer.write(out, value);
        }
    }

    private static <T> void list(MessagePacker out, Collection<T> items, Writer<T> writer) throws IOException {
        out.packArrayHeader(items.size());
        for (T item : items) {
            writer.write(out, item);
        }
    }

    private static <T> List<T> list(MessageUnpacker in, Reader<T> reader) throws IOException {
        List<T> items = new ArrayList<>();
        for (int count = in.unpackArrayHeader(); items.size() < count; ) {
            items.add(reader.read(in));
        }
        return List.copyOf(items);
    }

    private static void map(MessagePacker out, Map<String, String> map) throws IOException {
        list(out, map.entrySet(), (to, entry) -> to.packString(entry.getKey()).packString(entry.getValue()));
    }

    private static Map<String, String> map(MessageUnpacker in) throws IOException {
        Map<String, String> map = new HashMap<>();
        list(in, from -> Map.entry(from.unpackString(), from.unpackString()))
                .forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        return map;
    }
}
