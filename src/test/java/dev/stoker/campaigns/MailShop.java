package dev.stoker.campaigns;

import static dev.stoker.campaigns.store.Tables.CONTACTS;

import dev.stoker.campaigns.catalog.Editor;
import dev.stoker.campaigns.catalog.Envelope;
import dev.stoker.campaigns.delivery.Delivery;
import dev.stoker.campaigns.delivery.Pace;
import dev.stoker.campaigns.delivery.Run;
import dev.stoker.campaigns.design.Look;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.TableScript;
import dev.stoker.connect.Connections;
import dev.stoker.connect.Environment;
import dev.stoker.connect.ServiceOverride;
import dev.stoker.connect.Session;
import dev.stoker.connect.link.Prompts;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.Samples;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestSessions;
import dev.stoker.testing.mail.SmtpSink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A project in Amsterdam with Courier's tables, a scriptable SMTP server, and a clock that only the test moves. */
public final class MailShop implements AutoCloseable {
    public static final Instant START = Instant.parse("2026-07-01T06:00:00Z");
    public static final String TRACKING = "https://shop.example.com/courier";

    public final SmtpSink smtp;
    public final TestDatabase.Created database;
    public final TestProject project;
    public final StokerHome home;
    private final Map<String, Object> env = new LinkedHashMap<>();
    private final List<Session> sessions = new ArrayList<>();
    private final String prefix;
    private Instant now = START;
    private Session session;

    private MailShop(TestDatabase kind, Path folder, String prefix) throws IOException {
        this.prefix = prefix;
        smtp = new SmtpSink();
        database = kind.create(folder);
        home = StokerHome.under(folder.resolve("home"));
        project = database.configure(TestProject.in(folder.resolve("shop")), "'DBPrefix' => '" + prefix + "'")
                .config(
                        "App",
                        "public string $baseURL = 'https://shop.example.com/';\npublic string $appTimezone = 'Europe/Amsterdam';")
                .config("Email", """
                        public string $protocol = 'smtp', $SMTPHost = '127.0.0.1', $SMTPCrypto = '', $SMTPUser = '', $SMTPPass = '';
                        public int $SMTPPort = %d;""".formatted(smtp.port()));
        set("CI_ENVIRONMENT", "development");
    }

    /** With the tables that Stoker creates, under a prefix. */
    public static MailShop on(TestDatabase kind, Path folder) throws IOException {
        MailShop shop = withoutTables(kind, folder);
        TableScript.run(shop.session());
        return shop;
    }

    public static MailShop in(Path folder) throws IOException {
        return on(TestDatabase.SQLITE, folder);
    }

    public static MailShop withoutTables(TestDatabase kind, Path folder) throws IOException {
        return new MailShop(kind, folder, "shop_");
    }

    /** With the tables that Courier's own migrations made, such as {@code beta1.sqlite}. */
    public static MailShop migrated(String dump, Path folder) throws IOException {
        String script = Files.readString(Samples.folder("campaigns").resolve("schema-" + dump + ".sql"));
        TestDatabase kind = dump.endsWith("sqlite")
                ? TestDatabase.SQLITE
                : dump.endsWith("mariadb") ? TestDatabase.MARIADB : TestDatabase.POSTGRES;
        MailShop shop = new MailShop(kind, folder, "");
        shop.database.execute(Stream.of(script.replaceAll("(?m)^--.*", "").split(";"))
                .filter(statement -> !statement.isBlank())
                .toArray(String[]::new));
        return shop.withCourier();
    }

    public static List<String> addresses(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(MailShop::address).toList();
    }

    public static String address(int number) {
        return "reader" + number + "@example.com";
    }

    public MailShop withCourier() {
        String listing = "{\"packages\": [{\"name\": \"myth/courier\", \"version\": \"1.0.0\"}]}";
        project.file("composer.lock", listing).file("vendor/composer/installed.json", listing);
        session = null;
        return this;
    }

    /** Sets a key of {@code .env}. */
    public MailShop set(String key, Object value) {
        env.put(key, value);
        project.file(
                ".env",
                env.entrySet().stream()
                        .map(entry -> entry.getKey() + " = " + entry.getValue() + "\n")
                        .collect(Collectors.joining()));
        session = null;
        return this;
    }

    public Session session() {
        if (session == null) {
            session = anotherSession();
        }
        return session;
    }

    /** As another machine would have it. */
    public Session anotherSession() {
        return keep(connections().open(Environment.LOCAL, Prompts.NONE));
    }

    /** A session in which that service is set under Connections. */
    public Session with(ServiceOverride service) {
        return keep(connections()
                .open(new Environment(Environment.LOCAL, false, List.of(), List.of(service), null, ""), Prompts.NONE));
    }

    public Connections connections() {
        return TestSessions.connections(project.open(), home);
    }

    private Session keep(Session opened) {
        sessions.add(opened);
        return opened;
    }

    public Campaigns campaigns() {
        return campaigns(session());
    }

    public Campaigns campaigns(Session through) {
        return new Campaigns(through, home, Clock.fixed(now, ZoneOffset.UTC));
    }

    public void pass(Duration time) {
        now = now.plus(time);
    }

    /** Their ids count from 1, as their addresses do. */
    public void subscribe(int count) {
        Store store = campaigns().store();
        store.write("Add readers", sql -> {
            store.insertAll(
                    sql,
                    CONTACTS,
                    List.of(CONTACTS.email, CONTACTS.unsubscribeToken),
                    addresses(count).stream()
                            .map(address -> List.of(address, Store.token(64)))
                            .toList());
            return true;
        });
    }

    public long blast() {
        return blast("Hello {first_name}, see the [offer](https://shop.example.com/offer).");
    }

    public long blast(String markdown) {
        return campaigns()
                .editor()
                .create(envelope("News"), false, content("July news", markdown))
                .apply();
    }

    /** The subjects are "Step 1" and so on. The first is sent at once, and each other after these hours. */
    public long drip(int... delays) {
        Campaigns campaigns = campaigns();
        long id = campaigns
                .editor()
                .create(envelope("Welcome"), true, content("Step 1", "Hello"))
                .apply();
        for (int index = 0; index < delays.length; index++) {
            campaigns
                    .editor()
                    .addStep(campaigns.find(id), content("Step " + (index + 2), "Again"), delays[index])
                    .apply();
        }
        return id;
    }

    public static Envelope envelope(String name) {
        return new Envelope(name, "Shop", "news@example.com", null, List.of());
    }

    public static Editor.Content content(String subject, String markdown) {
        return new Editor.Content(subject, markdown, Look.stock("Shop"));
    }

    /** It retries twice, and never waits. */
    public static Delivery delivery(Campaigns campaigns, int connections) {
        List<Duration> twice = List.of(Duration.ZERO, Duration.ZERO);
        return campaigns.delivery().withPace(usual -> new Pace(connections, usual.interval(), twice, twice));
    }

    public Run send(long id, int connections, Delivery.Extra... extras) {
        return delivery(campaigns(), connections).send(id, Set.of(extras), Progress.NONE);
    }

    public Delivery.DripRun sendDrips() {
        return delivery(campaigns(), 4).sendDrips(false, Progress.NONE);
    }

    public Phase phase(long id) {
        Campaigns campaigns = campaigns();
        return campaigns.ownership().phase(campaigns.find(id));
    }

    /** One column of one of Courier's tables, by id. */
    public List<String> column(String table, String column) {
        return database.column("SELECT " + column + " FROM " + prefix + "courier_" + table + " ORDER BY id");
    }

    /** In the statement, {@code #} stands for the start of a table's name. */
    public void execute(String statement) {
        database.execute(statement.replace("#", prefix + "courier_"));
    }

    public CommandRun command(Object... args) {
        return CommandRun.of(
                home,
                Stream.concat(Stream.of(args), Stream.of("--project", project.root()))
                        .toArray());
    }

    @Override
    public void close() throws IOException {
        sessions.forEach(Session::close);
        smtp.close();
    }
}
