package dev.stoker.campaigns.tracking;

import static java.util.Objects.requireNonNull;

import dev.stoker.campaigns.store.CourierConfig;
import dev.stoker.campaigns.store.Limits;
import dev.stoker.campaigns.store.Store;
import dev.stoker.connect.http.RateLimit;
import dev.stoker.connect.http.ServerSettings;
import dev.stoker.connect.http.WebRequest;
import dev.stoker.connect.http.WebResponse;
import dev.stoker.connect.http.WebServer;
import dev.stoker.core.Resources;
import dev.stoker.core.StokerException;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/** Answers Courier's open, click, unsubscribe and capture routes, for a site that does not. */
public final class TrackingServer {
    private static final Pattern ROUTE =
            Pattern.compile("(?:/.*)?/courier/(?:(open|click|unsubscribe)/([^/]*)|(capture))/?");
    private static final byte[] PIXEL =
            Base64.getDecoder().decode("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7");
    private static final int MAX_BODY_BYTES = 16 << 10;
    private static final String PAGE = Resources.text(TrackingServer.class, "page.html");

    private final Store store;
    private final Tracker tracker;
    private final Signup signup;
    private final String site;
    private final String origin;
    private final boolean behindProxy;
    private final ServerSettings settings;
    private final Predicate<String> requests;
    private final Predicate<String> captures;

    /** Behind a proxy, the client is the last address in {@code X-Forwarded-For}. */
    public TrackingServer(Store store, CourierConfig config, ServerSettings settings, boolean behindProxy) {
        this.store = store;
        this.tracker = new Tracker(store, config);
        this.signup = new Signup(store, config);
        this.site = TrackingUrls.ascii(config.siteUrl());
        this.origin = site.replaceFirst("^(\\w+://[^/]+).*", "$1");
        this.behindProxy = behindProxy;
        this.settings = settings;
        this.requests = perMinute(settings.requestsPerMinute());
        this.captures = perMinute(config.capturesPerMinute());
    }

    /** Serves for as long as the consumer runs. The activity log gets one entry for all of it. */
    public void serve(Consumer<WebServer> whileServing) {
        store.gate().run("Serve the tracking routes", () -> {
            Executor withinThisWrite = store.gate().shared();
            try (WebServer server =
                    WebServer.start(settings.withMaxBodyBytes(MAX_BODY_BYTES).withRequestsPerMinute(0), request -> {
                        AtomicReference<WebResponse> response = new AtomicReference<>();
                        withinThisWrite.execute(() -> response.set(answer(request)));
                        return requireNonNull(response.get())
                                .withHeader("Cache-Control", "no-store")
                                .withHeader("Referrer-Policy", "no-referrer");
                    })) {
                whileServing.accept(server);
            }
        });
    }

    private WebResponse answer(WebRequest request) {
        Matcher route = ROUTE.matcher(request.path());
        if (!route.matches()) {
            return page(404, "Not found", "There is nothing at this address.", "");
        }
        String name = Objects.requireNonNullElse(route.group(1), route.group(3));
        // Each route is limited on its own, so a flood of opens through a mail provider cannot block an unsubscribe.
        if (!requests.test(name + " " + client(request))) {
            return page(429, "Too many requests", "Try again in a minute.", "").withHeader("Retry-After", "60");
        }
        String token = route.group(2) != null && route.group(2).matches("[\\w-]{1,64}") ? route.group(2) : "-";
        return switch (request.method() + " " + name) {
            case "GET open", "HEAD open" -> open(request, token);
            case "GET click", "HEAD click" -> click(request, token);
            case "GET unsubscribe", "HEAD unsubscribe", "POST unsubscribe" -> unsubscribe(request, token);
            case "POST capture" -> capture(request).withHeader("Access-Control-Allow-Origin", origin);
            case "OPTIONS capture" ->
                WebResponse.text(200, "")
                        .withHeader("Access-Control-Allow-Origin", origin)
                        .withHeader("Access-Control-Allow-Headers", "X-Requested-With");
            default ->
                page(405, "Not allowed", "This address does not take that kind of request.", "")
                        .withHeader(
                                "Allow",
                                name.equals("capture") ? "POST" : name.equals("unsubscribe") ? "GET, POST" : "GET");
        };
    }

    private WebResponse open(WebRequest request, String token) {
        recordIfPossible(request, () -> tracker.open(token));
        return WebResponse.of(200, "image/gif", PIXEL).withHeader("Pragma", "no-cache");
    }

    private WebResponse click(WebRequest request, String token) {
        Optional<Tracker.Click> click = tracker.findClick(token, request.query().getOrDefault("url", ""))
                .filter(found -> found.target().matches("(?s)https?://.+"));
        click.ifPresent(found -> recordIfPossible(request, () -> tracker.click(found, client(request))));
        return WebResponse.redirect(
                click.map(found -> TrackingUrls.ascii(found.target())).orElse(site));
    }

    /** Mail filters follow links, so only a POST unsubscribes. */
    private WebResponse unsubscribe(WebRequest request, String token) {
        Optional<Tracker.Leaver> leaver = tracker.findLeaver(token);
        if (leaver.isEmpty()) {
            return page(404, "This link does not work", "Use the link in the latest mail that you had from us.", "");
        }
        if (leaver.get().expired()) {
            return page(410, "This link has expired", "Use the link in the latest mail that you had from us.", "");
        }
        if (!request.method().equals("POST")) {
            return page(
                    200,
                    "Unsubscribe?",
                    "You will get no more of these mails.",
                    "<form method=\"post\"><button>Unsubscribe</button></form>");
        }
        tracker.unsubscribe(leaver.get());
        return page(200, "You are unsubscribed", "You will get no more of these mails.", "");
    }

    private WebResponse capture(WebRequest request) {
        boolean ajax = request.header("X-Requested-With").orElse("").equalsIgnoreCase("XMLHttpRequest");
        if (!captures.test(client(request))) {
            return refusal(ajax, 429, "rate_limit", "Too many requests. Try again in a minute.");
        }
        Map<String, String> form = request.form();
        Optional<String> problem = signup.submit(form);
        if (problem.isPresent()) {
            return refusal(ajax, 422, "email", problem.get());
        }
        if (ajax) {
            return WebResponse.json(200, new TreeMap<>(Map.of("success", true, "message", "Subscribed successfully.")));
        }
        String path = form.getOrDefault("courier_redirect", "/");
        return WebResponse.text(303, "")
                .withHeader("Location", TrackingUrls.ascii(origin + (path.matches("/(?![/\\\\]).*") ? path : "/")));
    }

    private static WebResponse refusal(boolean ajax, int status, String field, String problem) {
        return ajax
                ? WebResponse.json(status, new TreeMap<>(Map.of("success", false, "errors", Map.of(field, problem))))
                : page(status, "You were not subscribed", problem, "");
    }

    /** A reader gets the image or the page even while the database refuses. */
    private static void recordIfPossible(WebRequest request, Runnable record) {
        try {
            if (request.method().equals("GET")) {
                record.run();
            }
        } catch (StokerException failure) {
            LoggerFactory.getLogger(TrackingServer.class)
                    .warn("An open or click was not recorded: {}", failure.getMessage());
        }
    }

    private String client(WebRequest request) {
        return request.header("X-Forwarded-For")
                .filter(chain -> behindProxy)
                .map(chain ->
                        Limits.cut(chain.substring(chain.lastIndexOf(',') + 1).strip(), 45))
                .orElse(request.clientAddress());
    }

    private static Predicate<String> perMinute(int uses) {
        return uses <= 0 ? client -> true : new RateLimit(uses, Duration.ofMinutes(1))::allows;
    }

    private static WebResponse page(int status, String title, String text, String form) {
        return WebResponse.html(
                        status,
                        PAGE.replace("[[title]]", title)
                                .replace("[[text]]", text)
                                .replace("[[form]]", form))
                .withHeader(
                        "Content-Security-Policy",
                        "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'");
    }
}
