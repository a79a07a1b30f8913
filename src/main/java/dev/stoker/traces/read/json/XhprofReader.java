package dev.stoker.traces.read.json;

import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.profile.build.CallPairs;
import dev.stoker.traces.read.input.JsonValue;
import dev.stoker.traces.read.input.Numbers;
import dev.stoker.traces.read.input.TraceInput;
import java.time.Instant;
import java.util.Map;

/** Reads the map from {@code parent==>child} to costs that XHProf and Tideways give, and XHGui's document around it. */
final class XhprofReader {
    private static final String ARROW = "==>";

    private XhprofReader() {}

    static boolean recognises(JsonValue document) {
        return document.fields().values().stream()
                .anyMatch(entry -> entry.get("wt").exists());
    }

    static Profile profile(JsonValue map, String source) {
        CallPairs pairs = new CallPairs();
        boolean hasMemory = false;
        for (Map.Entry<String, JsonValue> entry : map.fields().entrySet()) {
            String key = entry.getKey();
            JsonValue costs = entry.getValue();
            if (costs.get("wt").number().isEmpty()) {
                throw TraceInput.invalid(source, "an entry of its profile has no wall time (wt)");
            }
            long time = costs.get("wt").times(Numbers.MICROSECOND);
            long memory = costs.get("mu").times(1);
            hasMemory |= costs.get("mu").exists();
            int arrow = key.indexOf(ARROW);
            CallPairs.Node caller = arrow > 0 ? pairs.node(key.substring(0, arrow)) : null;
            CallPairs.Node callee = pairs.node(arrow < 0 ? key : key.substring(arrow + ARROW.length()));
            pairs.addCalls(caller, callee, costs.get("ct").times(1), time, memory);
            pairs.addSelf(callee, time, memory);
            if (caller != null) {
                pairs.addSelf(caller, -time, -memory);
            }
        }
        return pairs.toProfile(Unit.NANOSECONDS, hasMemory);
    }

    /** Of the request only what is named here is kept: the rest may hold secrets. */
    static Trace xhgui(JsonValue document, String source) {
        JsonValue meta = document.get("meta");
        JsonValue server = meta.get("SERVER");
        String url = meta.get("url").text();
        String method = server.get("REQUEST_METHOD").text();
        Attributes attributes = method.isEmpty() && !url.startsWith("/")
                ? Attributes.NONE.with(Attributes.SOURCE, "console").with(Attributes.ACTION, command(url))
                : Attributes.NONE.withRequest(method, url);
        JsonValue time = meta.get(meta.get("request_ts_micro").exists() ? "request_ts_micro" : "request_ts");
        long start = time.get("sec").times(Numbers.SECOND) + time.get("usec").times(Numbers.MICROSECOND);
        return Trace.of(Format.XHGUI, profile(document.get("profile"), source))
                .with(attributes
                        .with("hostname", server.get("SERVER_NAME").text())
                        .with("user_ip", server.get("REMOTE_ADDR").text())
                        .with("user_agent", server.get("HTTP_USER_AGENT").text()))
                .startingAt(start > 0 ? Instant.EPOCH.plusNanos(start) : null);
    }

    /** The script and its first argument, unless that is an option. */
    private static String command(String line) {
        return line.replaceFirst("(?s)^(\\S+(?: [^-\\s]\\S*)?).*", "$1");
    }
}
