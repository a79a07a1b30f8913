package dev.stoker.demo.traces;

import dev.stoker.core.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** Plays out a run that never happened, and writes it down as the recorder would. */
final class MadeUpRun {
    private static final String ROOT = "/var/www/shop/";
    private static final String SYSTEM = "vendor/codeigniter4/framework/system/";

    private static final String DATABASE = "CodeIgniter\\Database\\";

    private final Random random;
    private final double pace;
    private final Map<Map<String, String>, Integer> frames = new LinkedHashMap<>();
    private final List<Integer> stack = new ArrayList<>();
    private final List<List<Integer>> samples = new ArrayList<>();
    private final List<Long> weights = new ArrayList<>();
    private final List<Map<String, Object>> spans = new ArrayList<>();
    private long now;

    MadeUpRun(Random random) {
        this.random = random;
        pace = Math.exp(random.nextGaussian() * 0.14) * (random.nextInt(14) == 0 ? 1.7 : 1);
    }

    /** The function spends about this many milliseconds itself. */
    void call(String function, double millis, Runnable callees) {
        stack.add(frames.computeIfAbsent(
                Map.of("name", function, "file", ROOT + file(function)), added -> frames.size()));
        long nanos = Math.round(millis * 1e6 * pace * Math.exp(random.nextGaussian() * 0.18));
        samples.add(List.copyOf(stack));
        weights.add(nanos);
        now += nanos;
        callees.run();
        stack.remove(stack.size() - 1);
    }

    void call(String function, double millis) {
        call(function, millis, () -> {});
    }

    void span(String name, Runnable work) {
        timed(Map.of("name", name), work);
    }

    void query(String sql, double millis, String file, int line) {
        Runnable execute = () -> call(DATABASE + "SQLite3\\Connection::execute", millis);
        chain(
                0.03,
                () -> timed(Map.of("sql", sql, "file", ROOT + file, "line", line), execute),
                DATABASE + "BaseBuilder::get",
                DATABASE + "BaseConnection::query",
                DATABASE + "BaseConnection::simpleQuery");
        chain(
                millis / 20,
                () -> {},
                DATABASE + "BaseResult::getResultObject",
                DATABASE + "SQLite3\\Result::fetchObject");
    }

    /** Each function spends about this long itself and calls the next, and the last does the work. */
    void chain(double millis, Runnable work, String... functions) {
        call(
                functions[0],
                millis,
                functions.length == 1
                        ? work
                        : () -> chain(millis, work, Arrays.copyOfRange(functions, 1, functions.length)));
    }

    /** The first use of a class. */
    void autoload(double millis) {
        chain(
                millis / 3,
                () -> {},
                "CodeIgniter\\Autoloader\\Autoloader::loadClass",
                "CodeIgniter\\Autoloader\\Autoloader::loadInNamespace",
                "CodeIgniter\\Autoloader\\Autoloader::includeFile");
    }

    void view(String name, double millis, Runnable inside) {
        span("View: " + name, () -> call("CodeIgniter\\View\\View::render", millis, inside));
    }

    String toJson(Map<String, String> attributes, Instant start) {
        Map<String, Object> profile =
                Map.of("type", "sampled", "unit", "nanoseconds", "samples", samples, "weights", weights);
        return Json.write(Map.of(
                "stoker",
                1,
                "attributes",
                attributes,
                "start",
                start.getEpochSecond(),
                "duration",
                now,
                "spans",
                spans,
                "speedscope",
                Map.of("shared", Map.of("frames", List.copyOf(frames.keySet())), "profiles", List.of(profile))));
    }

    private void timed(Map<String, Object> fields, Runnable work) {
        long start = now;
        work.run();
        Map<String, Object> span = new HashMap<>(fields);
        span.put("start", start);
        span.put("duration", now - start);
        spans.add(span);
    }

    private static String file(String function) {
        String path = function.replaceFirst("::.*", "").replace('\\', '/') + ".php";
        if (path.startsWith("App/")) {
            return "app" + path.substring("App".length());
        }
        return path.startsWith("CodeIgniter/") && !path.startsWith("CodeIgniter/Shield/")
                ? SYSTEM + path.substring("CodeIgniter/".length())
                : "vendor/" + path.toLowerCase(Locale.ROOT);
    }
}
