package dev.stoker.campaigns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.bounces.Bounces;
import dev.stoker.campaigns.bounces.SampleReports;
import dev.stoker.campaigns.reports.Funnel;
import dev.stoker.campaigns.reports.History;
import dev.stoker.campaigns.reports.Reports;
import dev.stoker.campaigns.store.Generation;
import dev.stoker.campaigns.tracking.TrackingServer;
import dev.stoker.connect.ServiceOverride;
import dev.stoker.connect.http.ServerSettings;
import dev.stoker.core.Progress;
import dev.stoker.testing.TestHttp;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.mail.ReadMail;
import dev.stoker.testing.mail.TestGreenMail;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From a CSV file to the report, through real SMTP, HTTP and IMAP, on each shape of tables. */
@Timeout(180)
class WholeCampaignTest {
    private static final String MAIL = """
            Hello {first_name}

            [Query](https://example.com/?a=1&b=2) and [Accent](https://example.com/café)

            <mail-button url="https://example.com/for?who={email}&copy=1">Mine</mail-button>
            """;

    @TempDir
    Path temp;

    @ParameterizedTest
    @EnumSource
    void onTheTablesThatStokerCreates(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            sendAndMeasure(shop);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"beta1.sqlite", "newest.sqlite", "newest.postgresql", "newest.mariadb"})
    void onTheTablesThatCourierCreates(String dump) throws Exception {
        try (MailShop shop = MailShop.migrated(dump, temp)) {
            assertThat(shop.campaigns().store().generation().features())
                    .containsExactlyInAnyOrderElementsOf(
                            dump.startsWith("beta1")
                                    ? Set.of(Generation.Feature.CLICK_TOKEN)
                                    : EnumSet.complementOf(EnumSet.of(
                                            Generation.Feature.CLICK_TOKEN, Generation.Feature.FAILED_UPGRADE)));
            sendAndMeasure(shop);
        }
    }

    private void sendAndMeasure(MailShop shop) throws Exception {
        try (TestGreenMail servers = new TestGreenMail()) {
            shop.set("email.SMTPPort", servers.smtpPort())
                    .set("email.SMTPUser", TestGreenMail.USER)
                    .set("email.SMTPPass", TestGreenMail.PASSWORD);
            Path csv = Files.writeString(
                    temp.resolve("list.csv"),
                    "E-Mail;First Name\nada@example.com;Zoë\nbo@example.com;Bo\ncy@example.com;Cy\ndi@example.com;Di\n");
            assertThat(shop.command("contacts", "import", csv).out()).startsWith("4 added");
            long id = shop.blast(MAIL);
            long drip = shop.drip(24);
            shop.campaigns().drips().enrol(Selection.EVERYONE, drip);

            assertThat(shop.send(id, 8).sent()).isEqualTo(4);

            assertThat(servers.count()).isEqualTo(4);
            read(shop, servers.mailTo("ada@example.com"));
            bounce(shop, servers);
            assertThat(shop.column("contacts", "status"))
                    .containsExactly("unsubscribed", "bounced", "complained", "subscribed");
            assertThat(shop.column("drip_enrollments", "status"))
                    .containsExactlyInAnyOrder("cancelled", "cancelled", "cancelled", "active");
            measure(shop.campaigns(), id);
            assertThat(shop.campaigns()
                            .delivery()
                            .sendDrips(true, Progress.NONE)
                            .run()
                            .sent())
                    .isOne();
        }
    }

    private static void read(MailShop shop, ReadMail mail) throws Exception {
        Campaigns campaigns = shop.campaigns();
        assertThat(mail.text())
                .startsWith("Hello Zoë")
                .contains("Query (https://example.com/?a=1&b=2)")
                .endsWith("Unsubscribe: " + mail.link("Unsubscribe"));
        assertThat(mail.header("List-Unsubscribe")).isEqualTo("<" + mail.link("Unsubscribe") + ">");
        assertThat(mail.header("List-Unsubscribe-Post"))
                .isEqualTo(campaigns.store().has(Generation.Feature.MAILABLES) ? "List-Unsubscribe=One-Click" : null);
        new TrackingServer(campaigns.store(), campaigns.config(), ServerSettings.loopback(0), false).serve(server -> {
            TestHttp http = TestHttp.to(server.uri());
            UnaryOperator<String> path = url -> url.replace(MailShop.TRACKING, "/courier");
            UnaryOperator<String> follow = label -> !mail.link(label).startsWith(MailShop.TRACKING)
                    ? mail.link(label)
                    : http.get(path.apply(mail.link(label)))
                            .headers()
                            .firstValue("Location")
                            .orElseThrow();

            assertThat(http.get(path.apply(mail.pixel())).headers().firstValue("Content-Type"))
                    .hasValue("image/gif");
            assertThat(Stream.of("Query", "Query", "Accent", "Mine").map(follow))
                    .containsExactly(
                            "https://example.com/?a=1&b=2",
                            "https://example.com/?a=1&b=2",
                            "https://example.com/caf%C3%A9",
                            "https://example.com/for?who=ada%40example.com&copy=1");
            assertThat(http.post(path.apply(mail.link("Unsubscribe")), "List-Unsubscribe=One-Click"))
                    .returns(200, answer -> answer.statusCode())
                    .returns(List.of("close"), answer -> answer.headers().allValues("Connection"));
        });
    }

    private static void bounce(MailShop shop, TestGreenMail servers) throws Exception {
        servers.putInMailbox(SampleReports.bounce("BO@example.com", "failed", "5.1.1", "<unknown@example.com>"));
        servers.putInMailbox(
                SampleReports.complaint(servers.mailTo("cy@example.com").header("Message-ID")));
        servers.putInMailbox(SampleReports.bounce("di@example.com", "failed", "5.2.2", ""));
        servers.putInMailbox(SampleReports.bounce("stranger@example.com", "failed", "5.1.1", ""));
        servers.putInMailbox("From: di@example.com\nSubject: Away\n\nBack on Monday.\n");
        ServiceOverride mailbox = new ServiceOverride(
                "imap",
                Map.of(
                        "host",
                        "127.0.0.1",
                        "port",
                        "" + servers.imapPort(),
                        "security",
                        "None",
                        "user",
                        TestGreenMail.USER),
                true);
        Campaigns campaigns = shop.campaigns(shop.with(mailbox));

        assertThat(campaigns.readBounces(Progress.NONE)).isEqualTo(new Bounces.Summary(5, 1, 1, 1, 1));
        assertThat(campaigns.readBounces(Progress.NONE))
                .extracting(Bounces.Summary::bounced, Bounces.Summary::softBounces)
                .containsOnly(0);
    }

    private static void measure(Campaigns campaigns, long id) {
        assertThat(campaigns.reports().funnel(id)).isEqualTo(new Funnel(4, 4, 0, 0, 1, 1, 2, 1));
        assertThat(campaigns.reports().topLinks(id, 2))
                .containsExactly(
                        new Reports.Link("https://example.com/?a=1&b=2", 2, 1),
                        new Reports.Link("https://example.com/café", 1, 1));
        assertThat(campaigns.reports().activity(id))
                .extracting(Reports.Hour::start, Reports.Hour::opens)
                .containsExactly(tuple(MailShop.START, 1));
        Function<String, List<String>> history = address -> new History(campaigns.store())
                .of(campaigns.contacts().find(Selection.withAddress(address)).orElseThrow()).stream()
                        .map(History.Entry::what)
                        .toList();
        assertThat(history.apply("ada@example.com"))
                .contains("Subscribed", "Enrolled", "Mailed", "Opened", "Clicked", "Unsubscribed");
        assertThat(history.apply("bo@example.com")).contains("Bounced").doesNotContain("Opened");
    }
}
