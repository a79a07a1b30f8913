package dev.stoker.traces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Json;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.CallGraph.FunctionCost;
import dev.stoker.traces.profile.CallTree;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.read.TraceReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.msgpack.core.MessageBufferPacker;
import org.msgpack.core.MessagePack;

/** Small traces, and ways to look into them. */
public final class TestTraces {
    /** {main} calls foo twice, and the second foo calls strlen. */
    public static final String CACHEGRIND = """
            version: 1
            creator: xdebug 3.2.0 (PHP 8.2.0)
            cmd: /srv/shop/public/index.php
            part: 1
            positions: line

            events: Time_(10ns) Memory_(bytes)

            fl=(1) /srv/shop/app/Foo.php
            fn=(1) foo
            3 100 8

            fl=(2) php:internal
            fn=(2) php::strlen
            4 30 0

            fl=(1)
            fn=(1)
            3 200 16
            cfl=(2)
            cfn=(2)
            calls=1 0 0
            4 30 0

            fl=(3) /srv/shop/public/index.php
            fn=(3) {main}
            1 70 32
            cfl=(1)
            cfn=(1)
            calls=1 0 0
            7 100 8
            cfl=(1)
            cfn=(1)
            calls=1 0 0
            8 230 16

            summary: 400 4096

            """;

    public static final String FUNCTION_TRACE = """
            Version: 3.2.0
            File format: 4
            TRACE START [2026-01-31 12:00:00.000000]
            1\t0\t0\t0.000100\t1000\t{main}\t1\t\t/srv/a.php\t0\t0
            2\t1\t0\t0.000200\t1000\tlogin\t1\t\t/srv/a.php\t4\t1\t'hunter2'
            2\t1\t1\t0.000500\t1500
            2\t1\tR\t\t\t'hunter2'
            1\t0\t1\t0.000600\t1500
            \t\t\t0.000700\t900
            TRACE END   [2026-01-31 12:00:00.000700]
            """;

    public static final String XHGUI = """
            {"profile":{"main()":{"ct":1,"wt":90,"mu":64},"main()==>a":{"ct":2,"wt":60,"mu":32},"a==>a@1":{"ct":1,"wt":20,"mu":-8}},
             "meta":{"url":"/users/12?key=hunter2","env":{"DB":"hunter2"},"SERVER":{"REQUEST_METHOD":"GET"},
             "request_ts_micro":{"sec":1700000000,"usec":5}}}
            """;

    public static final String SERIALISED = "a:2:{s:6:\"main()\";a:2:{s:2:\"ct\";i:1;s:2:\"wt\";i:9;}"
            + "s:14:\"main()==>café\";a:2:{s:2:\"ct\";i:1;s:2:\"wt\";i:4;}}";

    public static final String SPEEDSCOPE = """
            {"shared":{"frames":[{"name":"a","file":"/srv/a.php","line":3},{"name":"b"}]},"profiles":[
             {"type":"sampled","name":"first","unit":"milliseconds","endValue":9,"samples":[[0],[0,1],[0]],"weights":[1,2.5,1]},
             {"type":"evented","name":"second","unit":"microseconds","endValue":8,"events":[
              {"type":"O","at":0,"frame":0},{"type":"O","at":2,"frame":1},{"type":"C","at":5,"frame":1},{"type":"C","at":8,"frame":0}]}]}
            """;

    public static final String TOOLBAR = """
            {"url":"http://shop.example.com/index.php/orders/7","method":"GET","startTime":1700000000.002,"totalTime":40,
             "totalMemory":"2.000","vars":{"response":{"statusCode":200},"cookies":{"ci_session":"hunter2"}},"collectors":[
              {"titleSafe":"timers","timelineData":[{"name":"Controller","start":1700000000.01,"duration":0.02}]},
              {"titleSafe":"database","display":{"queries":[{"trace-file":"APPPATH/Models/Order.php:17"}]},"timelineData":[
               {"name":"Query","start":1700000000.012,"duration":"0.004000",
                "query":"<strong>SELECT</strong> * <strong>FROM</strong> t <strong>WHERE</strong> a &gt; &#039;hunter2&#039;"}]}]}
            """;

    public static final String OTLP_ROOT = otlp("""
            "spanId":"01","name":"GET","kind":2,"startTimeUnixNano":"1700000000000000001","endTimeUnixNano":1700000000000009001,
            "attributes":[{"key":"http.request.method","value":{"stringValue":"GET"}},
             {"key":"http.route","value":{"stringValue":"/cart"}},{"key":"http.response.status_code","value":{"intValue":"503"}},
             {"key":"url.full","value":{"stringValue":"https://shop.example.com/cart?key=hunter2"}}]""");

    public static final String OTLP_CHILD = otlp("""
            "spanId":"02","parentSpanId":"01","name":"SELECT","startTimeUnixNano":"1700000000000001001",
            "endTimeUnixNano":"1700000000000003001",
            "attributes":[{"key":"db.query.text","value":{"stringValue":"SELECT 1 WHERE a = 'hunter2'"}}]""");

    private TestTraces() {}

    private static String otlp(String span) {
        return """
                {"resourceSpans":[{"resource":{"attributes":[{"key":"service.version","value":{"stringValue":"2.0"}}]},
                 "scopeSpans":[{"spans":[{"traceId":"AB12",%s}]}]}]}""".formatted(span);
    }

    /** What the recorder writes for a request with no profiler. The attributes are names and values in turn. */
    public static String recorded(long epochSecond, long millis, String... attributes) {
        Map<String, String> all = new HashMap<>(Map.of("source", "http", "action", "GET /orders"));
        for (int at = 0; at < attributes.length; at += 2) {
            all.put(attributes[at], attributes[at + 1]);
        }
        return Json.write(Map.of("stoker", 1, "attributes", all, "start", epochSecond, "duration", millis * 1_000_000));
    }

    public static List<Trace> readAll(byte[] content) {
        return TraceReader.whole().read(content, "test", 64 << 20);
    }

    public static List<Trace> readAll(String text) {
        return readAll(text.getBytes(UTF_8));
    }

    public static Trace read(String text) {
        List<Trace> traces = readAll(text);
        assertThat(traces).hasSize(1);
        return traces.get(0);
    }

    public static FunctionCost function(Trace trace, String name) {
        return trace.requireProfile().graph().functions().stream()
                .filter(function -> function.frame().name().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No function " + name));
    }

    /** Each call, in order, as its stack and self cost. */
    public static List<String> stacks(CallTree tree) {
        List<String> stacks = new ArrayList<>();
        List<String> path = new ArrayList<>();
        tree.walk(
                node -> {
                    path.add(tree.frame(node).name());
                    stacks.add(String.join(";", path) + " " + tree.self(node, Metric.COST));
                },
                node -> path.remove(path.size() - 1));
        return stacks;
    }

    public static byte[] gzip(byte[] content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    /** A Brotli stream that holds up to 64 KB uncompressed. */
    public static byte[] brotli(byte[] content) {
        int header = ((content.length - 1) << 4) | (1 << 20);
        return ByteBuffer.allocate(content.length + 4)
                .put(new byte[] {(byte) header, (byte) (header >> 8), (byte) (header >> 16)})
                .put(content)
                .put((byte) 3)
                .array();
    }

    /** Made up: the real layout is not public. */
    public static byte[] perfbaseBody() {
        try (MessageBufferPacker out = MessagePack.newDefaultBufferPacker()) {
            out.packMapHeader(2)
                    .packString("a")
                    .packMapHeader(1)
                    .packString("action")
                    .packString("GET users");
            out.packString("x").packArrayHeader(2).packInt(7).packNil();
            return brotli(out.toByteArray());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
