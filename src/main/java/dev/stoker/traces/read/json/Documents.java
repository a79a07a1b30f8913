package dev.stoker.traces.read.json;

import dev.stoker.core.StokerException;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpSerializer;
import dev.stoker.php.value.PhpValue;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.read.input.JsonValue;
import dev.stoker.traces.read.input.NotATraceException;
import java.util.function.Consumer;

/** Tells the JSON and PHP-serialised formats apart by their fields. */
public final class Documents {
    private Documents() {}

    public static void read(JsonValue document, String source, Consumer<Trace> traces) {
        if (document.isList()) {
            document.items().forEach(item -> read(item, source, traces));
        } else if (document.get(RecorderReader.VERSION_FIELD).number().isPresent()) {
            traces.accept(RecorderReader.read(document, source));
        } else if (document.get("profiles").isList()) {
            SpeedscopeReader.read(document, source).forEach(traces);
        } else if (document.get("collectors").isList()) {
            traces.accept(ToolbarReader.read(document));
        } else if (document.get("resourceSpans").isList()) {
            OtlpReader.read(document, source).forEach(traces);
        } else if (XhprofReader.recognises(document.get("profile"))) {
            traces.accept(XhprofReader.xhgui(document, source));
        } else if (XhprofReader.recognises(document)) {
            traces.accept(Trace.of(Format.XHPROF, XhprofReader.profile(document, source)));
        } else {
            throw new NotATraceException(source);
        }
    }

    /** Nothing is ever built from an object, but a profile has none, so a file with one is not what it seems. */
    public static void readSerialised(byte[] bytes, String source, Consumer<Trace> traces) {
        PhpValue value = bytes[0] == 'a' ? PhpSerializer.unserialize(bytes, source) : new PhpValue.Opaque("");
        if (holdsObject(value)) {
            throw new StokerException(
                    source + " holds a serialised PHP object or reference, which a profile never does.",
                    "Serialise only the array that xhprof_disable() returns.");
        }
        read(JsonValue.of(value), source, traces);
    }

    private static boolean holdsObject(PhpValue value) {
        return value instanceof PhpValue.Opaque
                || (value instanceof PhpArray array && array.values().stream().anyMatch(Documents::holdsObject));
    }
}
