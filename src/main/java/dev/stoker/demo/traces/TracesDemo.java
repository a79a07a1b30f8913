package dev.stoker.demo.traces;

import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.demo.DemoFiles;
import dev.stoker.demo.DemoPart;
import dev.stoker.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Two days of the shop's traces, as the recorder leaves them. Release 2.4.0 has made the order history slow. */
public final class TracesDemo implements DemoPart {
    private static final int TRACES = 140;
    private static final Duration APART = Duration.ofMinutes(20);
    private static final String HISTORY = "app/Controllers/OrderHistory.php";
    private static final String PAIRINGS = "app/Libraries/Pairings.php";

    @Override
    public String step() {
        return "Recording traces";
    }

    @Override
    public void files(DemoFiles files) {
        files.bundle(TracesDemo.class, "files.txt");
    }

    @Override
    public void data(Project project, StokerHome home) {
        Random random = new Random(7);
        Instant end = Instant.now();
        for (int number = 1; number <= TRACES; number++) {
            boolean newRelease = number > TRACES / 2;
            MadeUpRun run = new MadeUpRun(random);
            Map<String, String> attributes = new TreeMap<>(Map.of(
                    "environment",
                    number % 9 == 0 ? "staging" : "production",
                    "app_version",
                    newRelease ? "2.4.0" : "2.3.0",
                    "hostname",
                    "web" + (1 + number % 2),
                    "php_version",
                    "8.3.14",
                    "profiler",
                    "excimer",
                    "peak_memory",
                    String.valueOf(4_000_000 + random.nextInt(3_000_000))));
            switch (number % 20) {
                case 0, 4, 8, 12, 16 ->
                    request(
                            run,
                            attributes,
                            "GET /account/orders",
                            () -> history(run, newRelease, 18 + random.nextInt(8)));
                case 1, 6, 9, 14, 17 ->
                    request(run, attributes, "GET /products/(:num)", () -> product(run, newRelease));
                case 3, 11, 19 ->
                    request(run, attributes, "POST /checkout", () -> checkout(run, attributes, random.nextInt(7) == 0));
                case 10 -> report(run, attributes);
                default ->
                    request(
                            run,
                            attributes,
                            "GET /",
                            () -> run.call(
                                    "App\\Controllers\\Catalog::index", 0.9, () -> run.view("catalog", 3.5, () -> {})));
            }
            if (number % 4 == 0 || attributes.containsValue("POST /checkout")) {
                attributes.put("user_id", String.valueOf(1 + random.nextInt(12)));
            }
            Instant start = end.minus(APART.multipliedBy(TRACES - number)).minusSeconds(60 + random.nextInt(400));
            write(
                    project.paths().writable().resolve("traces/stoker_" + start.getEpochSecond() + ".json"),
                    run.toJson(attributes, start));
        }
    }

    private static void request(MadeUpRun run, Map<String, String> attributes, String action, Runnable controller) {
        attributes.putAll(Map.of(
                "source",
                "http",
                "action",
                action,
                "http_method",
                action.substring(0, action.indexOf(' ')),
                "http_url",
                "https://shop.example.com"
                        + action.substring(action.indexOf('/')).replace("(:num)", "12"),
                "http_status_code",
                "200"));
        run.call("CodeIgniter\\Boot::bootWeb", 0.4, () -> {
            run.span("Bootstrap", () -> {
                run.call("CodeIgniter\\Config\\DotEnv::load", 0.8);
                run.call(
                        "CodeIgniter\\Autoloader\\Autoloader::initialize",
                        1.2,
                        () -> run.call("Composer\\Autoload\\ClassLoader::loadClass", 3.4));
            });
            Runnable handle = () -> {
                run.span(
                        "Routing", () -> run.call("CodeIgniter\\Router\\Router::handle", 1.1, () -> run.autoload(0.9)));
                run.span(
                        "Before Filters",
                        () -> run.call("CodeIgniter\\Filters\\Filters::run", 0.5, () -> {
                            run.call("App\\Filters\\KeepCart::before", 1.4);
                            run.call(
                                    "CodeIgniter\\Shield\\Filters\\SessionAuth::before",
                                    0.6,
                                    () -> run.chain(
                                            0.7,
                                            () -> run.autoload(1.2),
                                            "CodeIgniter\\Config\\Services::session",
                                            "CodeIgniter\\Session\\Session::start"));
                        }));
                run.span("Controller", () -> run.call("CodeIgniter\\CodeIgniter::runController", 0.2, controller));
            };
            run.chain(
                    0.2,
                    handle,
                    "CodeIgniter\\Boot::runCodeIgniter",
                    "CodeIgniter\\CodeIgniter::run",
                    "CodeIgniter\\CodeIgniter::handleRequest");
            run.call("CodeIgniter\\HTTP\\Response::send", 0.5);
        });
    }

    private static void history(MadeUpRun run, boolean withTotals, int orders) {
        run.call("App\\Controllers\\OrderHistory::index", 1.2, () -> {
            run.query("SELECT * FROM orders WHERE customer_id = ? ORDER BY id DESC LIMIT ?", 6.5, HISTORY, 12);
            for (int order = 0; withTotals && order < orders; order++) {
                run.call(
                        "App\\Controllers\\OrderHistory::total",
                        0.15,
                        () -> run.query(
                                "SELECT SUM(quantity * unit_price) AS total FROM order_items WHERE order_id = ?",
                                2.6,
                                HISTORY,
                                24));
            }
            pairings(run, withTotals);
            Runnable rows = () -> {
                run.call(
                        "CodeIgniter\\I18n\\Time::toLocalizedString",
                        4,
                        () -> run.call("CodeIgniter\\I18n\\Time::setTimezone", 0.5, () -> run.autoload(2)));
                run.call(
                        "Laminas\\Escaper\\Escaper::escapeHtml",
                        5,
                        () -> run.chain(
                                0.6,
                                () -> {},
                                "Composer\\Autoload\\ClassLoader::loadClass",
                                "Composer\\Autoload\\ClassLoader::findFile"));
            };
            run.view(
                    "account/orders",
                    2,
                    () -> run.call(
                            "CodeIgniter\\View\\View::include", 0.4, () -> run.view("account/order_rows", 1, rows)));
        });
    }

    private static void product(MadeUpRun run, boolean cached) {
        run.call("App\\Controllers\\Catalog::show", 0.7, () -> {
            pairings(run, cached);
            run.view(
                    "product",
                    2.5,
                    () -> run.call(
                            "League\\CommonMark\\MarkdownConverter::convert",
                            3,
                            () -> run.call("League\\CommonMark\\Parser\\MarkdownParser::parse", 7)));
        });
    }

    private static void pairings(MadeUpRun run, boolean indexed) {
        run.call("App\\Libraries\\Pairings::suggest", 1.5, () -> {
            run.query(
                    "SELECT product_id, COUNT(*) AS bought FROM order_items GROUP BY product_id",
                    indexed ? 4 : 17,
                    PAIRINGS,
                    10);
            run.call("App\\Libraries\\Pairings::rank", 8, () -> run.call("App\\Libraries\\Pairings::score", 6));
        });
    }

    private static void checkout(MadeUpRun run, Map<String, String> attributes, boolean timesOut) {
        run.call("App\\Controllers\\Checkout::place", 2, () -> {
            run.call("CodeIgniter\\Validation\\Validation::run", 3.5);
            run.span(
                    "Payment",
                    () -> run.call(
                            "GuzzleHttp\\Client::post",
                            2,
                            () -> run.call("GuzzleHttp\\Handler\\CurlHandler::__invoke", timesOut ? 900 : 140)));
            if (timesOut) {
                attributes.put("exception", "RuntimeException: The payment service did not answer");
            } else {
                run.call("CodeIgniter\\Events\\Events::trigger", 9);
            }
            attributes.put("http_status_code", timesOut ? "500" : "303");
        });
    }

    private static void report(MadeUpRun run, Map<String, String> attributes) {
        attributes.putAll(Map.of("source", "console", "action", "shop:pairings", "exit_code", "0"));
        run.call("CodeIgniter\\CLI\\Commands::run", 12, () -> {
            for (int shelf = 0; shelf < 4; shelf++) {
                pairings(run, false);
            }
        });
    }

    /** Not through SafeFiles, whose wait for the disk would take most of the demo's time. */
    private static void write(Path file, String json) {
        try {
            Files.createDirectories(file.resolveSibling(""));
            Files.writeString(file, json);
        } catch (IOException failure) {
            throw StokerException.couldNot("write " + file, failure);
        }
    }
}
