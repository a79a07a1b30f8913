package dev.stoker.demo.campaigns;

import static dev.stoker.campaigns.store.Tables.CAMPAIGNS;
import static dev.stoker.campaigns.store.Tables.STEPS;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.audience.Rule;
import dev.stoker.campaigns.audience.Segment;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.delivery.Delivery;
import dev.stoker.campaigns.delivery.Pace;
import dev.stoker.campaigns.delivery.SendingSettings;
import dev.stoker.campaigns.design.Look;
import dev.stoker.campaigns.render.GeneratedPhp;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.TableScript;
import dev.stoker.connect.Connections;
import dev.stoker.connect.Environment;
import dev.stoker.connect.Session;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.mail.Outbox;
import dev.stoker.connect.mail.Route;
import dev.stoker.connect.secrets.Keychain;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.demo.DemoFiles;
import dev.stoker.demo.DemoPart;
import dev.stoker.project.Project;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The shop's mailing list: a newsletter with results, a draft, and a welcome sequence under way. */
public final class CampaignsDemo implements DemoPart {
    private static final String BRAND = "Ember & Oak";
    private static final Look LOOK = new Look(
            BRAND, "#b4481f", "You receive this mail because you subscribed at shop.example.com.", Look.Style.BANNER);
    private static final String LAYOUT = "courier/stoker/shop-layout";
    private static final Duration SINCE_NEWSLETTER = Duration.ofDays(4);
    private static final int NEWCOMERS = 18;

    @Override
    public String step() {
        return "Adding contacts and campaigns";
    }

    @Override
    public void files(DemoFiles files) {
        files.bundle(CampaignsDemo.class, "campaigns.txt")
                .put("app/Views/" + LAYOUT + ".php", GeneratedPhp.layout(LOOK))
                .put(Outbox.MARKER, "While this file exists, Stoker delivers mail only to writable/outbox.\n")
                .requires("myth/courier", "1.0.0", "Myth\\Courier");
    }

    @Override
    public void data(Project project, StokerHome home) {
        try (Session session = new Connections(project, home, Keychain.NONE).open(Environment.LOCAL, Prompts.NONE)) {
            session.gate().run("Create the demo's campaigns", () -> {
                TableScript.create(session.database());
                Instant now = Instant.now().truncatedTo(ChronoUnit.MINUTES);
                Function<Duration, Campaigns> ago =
                        time -> new Campaigns(session, home, Clock.fixed(now.minus(time), ZoneOffset.UTC));
                Campaigns then = ago.apply(SINCE_NEWSLETTER);
                new DemoReaders(then.store()).subscribe();
                welcome(ago);
                newsletter(then);
                draft(ago.apply(Duration.ofHours(3)));
            });
        }
    }

    private static void welcome(Function<Duration, Campaigns> ago) {
        Campaigns start = ago.apply(SINCE_NEWSLETTER);
        Store store = start.store();
        long id = create(store, "Welcome series", "Welcome to Ember & Oak", null, null);
        store.write("Add the demo's steps", sql -> {
            store.insertAll(
                    sql,
                    STEPS,
                    List.of(STEPS.campaignId, STEPS.position, STEPS.subject, STEPS.view, STEPS.delayHours),
                    List.of(
                            List.of(id, 1, "Welcome to Ember & Oak", view("welcome"), 0),
                            List.of(id, 2, "Three ways to a better cup", view("brewing"), 48),
                            List.of(id, 3, "Ten percent off your next bag", view("discount"), 120)));
            return true;
        });
        List<Long> newest = start.contacts().page(Selection.SUBSCRIBED, PageRequest.first(NEWCOMERS)).rows().stream()
                .map(row -> row.contact().id())
                .toList();
        start.drips().enrol(Selection.of(newest.subList(0, 6)), id);
        deliverNowhere(start).sendDrips(true, Progress.NONE);
        Campaigns yesterday = ago.apply(Duration.ofDays(1));
        yesterday.drips().enrol(Selection.of(newest.subList(6, 14)), id);
        yesterday.delivery().sendDrips(true, Progress.NONE);
        new DemoReaders(yesterday.store()).react(id, Duration.ofDays(1));
        ago.apply(Duration.ofMinutes(10)).drips().enrol(Selection.of(newest.subList(14, NEWCOMERS)), id);
    }

    private static void newsletter(Campaigns campaigns) {
        long id = create(campaigns.store(), "Harvest newsletter", "The new harvest has landed", "harvest", null);
        deliverNowhere(campaigns).send(id, Set.of(), Progress.NONE);
        DemoReaders readers = new DemoReaders(campaigns.store());
        readers.react(id, SINCE_NEWSLETTER);
        readers.leave();
    }

    private static void draft(Campaigns campaigns) {
        campaigns
                .segments()
                .create(Segment.of(0, "Regulars", false, List.of(new Rule(Rule.CUSTOM + "orders", "gte", 8))));
        Segment espresso = campaigns
                .segments()
                .create(Segment.of(
                        0,
                        "Espresso at home",
                        false,
                        List.of(new Rule(Rule.TAG, "eq", "espresso"), new Rule(Rule.CUSTOM + "orders", "gte", 3))));
        create(campaigns.store(), "Grinder week", "A fifth off every grinder", "grinders", espresso.id());
    }

    /** Older mail would only crowd the outbox. */
    private static Delivery deliverNowhere(Campaigns campaigns) {
        return new Delivery(
                campaigns.store(),
                campaigns.config(),
                campaigns.urls(),
                () -> Route.NOWHERE,
                Pace.of(SendingSettings.USUAL.withPace(32, 0), Duration.ZERO));
    }

    /** The mails' files are already committed, so only rows are written. */
    private static long create(
            Store store, String name, String subject, @Nullable String mail, @Nullable Long segment) {
        return store.write(
                "Create a demo campaign",
                sql -> store.idOf(
                        sql,
                        store.insert(sql, CAMPAIGNS)
                                .set(CAMPAIGNS.name, name)
                                .set(CAMPAIGNS.subject, subject)
                                .set(CAMPAIGNS.type, mail == null ? "drip_sequence" : "blast")
                                .set(CAMPAIGNS.view, mail == null ? null : view(mail))
                                .set(CAMPAIGNS.layout, LAYOUT)
                                .set(CAMPAIGNS.segmentId, segment)
                                .set(CAMPAIGNS.fromName, BRAND)
                                .set(CAMPAIGNS.fromEmail, "hello@shop.example.com")));
    }

    private static String view(String mail) {
        return "courier/emails/" + mail + ".md";
    }
}
