package dev.stoker.traces.read.json;

import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Frames;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.profile.build.TimedCalls;
import dev.stoker.traces.read.input.JsonValue;
import dev.stoker.traces.read.input.Numbers;
import dev.stoker.traces.read.input.TraceInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads speedscope's file format, sampled or evented. Each of a file's profiles is a trace. */
final class SpeedscopeReader {
    private static final Map<String, Long> NANOSECONDS = Map.of(
            "nanoseconds", 1L,
            "microseconds", Numbers.MICROSECOND,
            "milliseconds", Numbers.MILLISECOND,
            "seconds", Numbers.SECOND);

    private final String source;
    private final Frames frames = new Frames();
    private final int[] functions;

    private SpeedscopeReader(JsonValue document, String source) {
        this.source = source;
        functions = document.get("shared", "frames").items().stream()
                .mapToInt(frame -> {
                    int function = frames.number(frame.get("name").text());
                    frames.locate(
                            function,
                            frame.get("file").text(),
                            Math.max(0, frame.get("line").index()));
                    return function;
                })
                .toArray();
    }

    static List<Trace> read(JsonValue document, String source) {
        SpeedscopeReader reader = new SpeedscopeReader(document, source);
        return document.get("profiles").items().stream().map(reader::trace).toList();
    }

    private Trace trace(JsonValue profile) {
        String unitName = profile.get("unit").text();
        Unit unit = switch (unitName) {
            case "none", "" -> Unit.SAMPLES;
            case "bytes" -> Unit.BYTES;
            default -> Unit.NANOSECONDS;
        };
        if (unit == Unit.NANOSECONDS && !NANOSECONDS.containsKey(unitName)) {
            throw TraceInput.invalid(source, "a profile has a unit that speedscope does not define");
        }
        long scale = NANOSECONDS.getOrDefault(unitName, 1L);
        Trace trace = switch (profile.get("type").text()) {
            case "sampled" -> sampled(profile, unit, scale);
            case "evented" -> evented(profile, unit, scale);
            default -> throw TraceInput.invalid(source, "a profile is neither sampled nor evented");
        };
        return trace.with(
                Attributes.NONE.with(Attributes.ACTION, profile.get("name").text()));
    }

    /** A sample continues the calls of the one before it as far as their stacks agree, which keeps the order in time. */
    private Trace sampled(JsonValue profile, Unit unit, long scale) {
        List<JsonValue> samples = profile.get("samples").items();
        List<JsonValue> weights = profile.get("weights").items();
        if (samples.size() != weights.size()) {
            throw TraceInput.invalid(
                    source, "it has " + samples.size() + " samples but " + weights.size() + " weights");
        }
        CallTree.Builder tree = new CallTree.Builder();
        List<Integer> path = new ArrayList<>(List.of(CallTree.ROOT));
        for (int sample = 0; sample < samples.size(); sample++) {
            int depth = 1;
            for (JsonValue frame : samples.get(sample).items()) {
                int function = function(frame);
                if (depth == path.size() || tree.function(path.get(depth)) != function) {
                    path.subList(depth, path.size()).clear();
                    path.add(tree.call(path.get(depth - 1), function, 0));
                }
                depth++;
            }
            path.subList(depth, path.size()).clear();
            tree.addSelf(path.get(depth - 1), amount(weights.get(sample), scale), 0);
        }
        return Trace.of(Format.SPEEDSCOPE, Profile.of(unit, false, Profile.Basis.SAMPLES, tree.build(frames.toList())));
    }

    private Trace evented(JsonValue profile, Unit unit, long scale) {
        TimedCalls calls = new TimedCalls();
        long time = Long.MIN_VALUE;
        for (JsonValue event : profile.get("events").items()) {
            long at = amount(event.get("at"), scale);
            int function = function(event.get("frame"));
            String type = event.get("type").text();
            if (at >= time && type.equals("O")) {
                calls.enter(calls.openCalls(), function, 0, at, 0);
            } else if (at >= time && type.equals("C") && calls.current() == function) {
                calls.leave(calls.openCalls() - 1, at, 0);
            } else {
                throw TraceInput.invalid(
                        source,
                        "its events are out of order at " + event.get("at").text());
            }
            time = at;
        }
        boolean incomplete = calls.openCalls() > 0;
        CallTree tree = calls.finish(
                frames.toList(), Math.max(time, profile.get("endValue").times(scale)), 0);
        return Trace.of(Format.SPEEDSCOPE, Profile.of(unit, false, Profile.Basis.CALLS, tree))
                .incompleteIf(incomplete);
    }

    private long amount(JsonValue number, long scale) {
        return Numbers.times(
                number.number().orElseThrow(() -> TraceInput.invalid(source, "a time or weight is not a number")),
                scale);
    }

    private int function(JsonValue index) {
        if (index.index() < 0 || index.index() >= functions.length) {
            throw TraceInput.invalid(source, "it refers to a frame that it does not list");
        }
        return functions[index.index()];
    }
}
