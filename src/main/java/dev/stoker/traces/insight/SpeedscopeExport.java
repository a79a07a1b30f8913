package dev.stoker.traces.insight;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.stoker.core.csv.ExportFile;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;

/** Writes a trace in speedscope's evented format. Within a call, its callees come first and its own time last. */
public final class SpeedscopeExport {
    private final JsonGenerator json;
    private long at;

    private SpeedscopeExport(JsonGenerator json) {
        this.json = json;
    }

    public static void write(Trace trace, Path file) {
        Profile profile = trace.requireProfile();
        String name = trace.action() + (profile.basis().isEstimate() ? " (estimate)" : "");
        ExportFile.write(file, out -> {
            JsonGenerator json = new JsonFactory().createGenerator(out);
            try {
                new SpeedscopeExport(json).document(name, profile);
            } catch (UncheckedIOException failure) {
                throw failure.getCause();
            }
            json.flush();
        });
    }

    private void document(String name, Profile profile) throws IOException {
        CallTree tree = profile.tree();
        json.writeStartObject();
        json.writeStringField("$schema", "https://www.speedscope.app/file-format-schema.json");
        json.writeStringField("exporter", "Stoker");
        json.writeObjectFieldStart("shared");
        json.writeArrayFieldStart("frames");
        for (Frame frame : tree.frames()) {
            frame(frame);
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeArrayFieldStart("profiles");
        json.writeStartObject();
        json.writeStringField("type", "evented");
        json.writeStringField("name", name);
        json.writeStringField(
                "unit",
                profile.unit() == Unit.SAMPLES ? "none" : profile.unit().name().toLowerCase(Locale.ROOT));
        json.writeArrayFieldStart("events");
        tree.walk(
                node -> event("O", tree.function(node), 0),
                node -> event("C", tree.function(node), tree.self(node, Metric.COST)));
        json.writeEndArray();
        json.writeNumberField("startValue", 0);
        json.writeNumberField("endValue", at);
        json.writeEndObject();
        json.writeEndArray();
        json.writeEndObject();
    }

    private void frame(Frame frame) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", frame.name());
        if (!frame.file().isEmpty()) {
            json.writeStringField("file", frame.file());
        }
        if (frame.line() > 0) {
            json.writeNumberField("line", frame.line());
        }
        json.writeEndObject();
    }

    private void event(String type, int function, long after) {
        at += after;
        try {
            json.writeStartObject();
            json.writeStringField("type", type);
            json.writeNumberField("frame", function);
            json.writeNumberField("at", at);
            json.writeEndObject();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
