package dev.stoker.benchmark;

import static dev.stoker.campaigns.store.Tables.SENDS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.Stoker;
import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.design.Starter;
import dev.stoker.campaigns.store.Store;
import dev.stoker.connect.mail.Carrier;
import dev.stoker.connect.mail.Letter;
import dev.stoker.core.Progress;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.csv.CsvOutput;
import dev.stoker.testing.Benchmarks;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.mail.SmtpSink;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sending against a slow server, and a list of a million contacts in a small heap. */
class CampaignsBenchmark {
    private static final String MAIL = Starter.NEWSLETTER.markdown("https://shop.example.com/");

    @TempDir
    Path temp;

    @ParameterizedTest
    @EnumSource
    void sending(TestDatabase kind) throws Exception {
        try (MailShop shop = MailShop.on(kind, temp)) {
            int contacts = 1500;
            shop.subscribe(contacts);
            // The first blast warms up, against a server that answers at once.
            send(shop, shop.blast(MAIL));
            shop.smtp.onMessage(to -> {
                Thread.sleep(20);
                return SmtpSink.OK;
            });
            long looped = shop.blast(MAIL);
            long pooled = shop.blast(MAIL);

            double loop = Benchmarks.millis(() -> oneAtATime(shop.campaigns(), looped, contacts / 3)) * 3;
            double stoker = Benchmarks.millis(() -> send(shop, pooled));

            assertThat(shop.campaigns().reports().funnel(pooled).sent()).isEqualTo(contacts);
            Benchmarks.figure(kind + ", one at a time", contacts * 1000 / loop, "messages/s");
            Benchmarks.figure(kind + ", Stoker", contacts * 1000 / stoker, "messages/s");
            Benchmarks.atLeast(kind + ", Stoker against one at a time", loop / stoker, 6, "times");
        }
    }

    /** Addressing is a send in test mode: every contact gets a row, tokens, links and a filled-in mail. */
    @Test
    void importingAndAddressing() throws Exception {
        double small = importAndAddress(100_000);
        Benchmarks.atMost(
                "1,000,000 contacts against 100,000, in 256 MB", importAndAddress(1_000_000) / small, 12, "times");
    }

    private static void send(MailShop shop, long id) {
        shop.campaigns().delivery().send(id, Set.of(), Progress.NONE);
    }

    /** Courier's loop at its best: one connection, kept open, and no rendering or link rows. */
    private static void oneAtATime(Campaigns campaigns, long id, int count) {
        Store store = campaigns.store();
        Letter.Party from = campaigns.find(id).sender(campaigns.config());
        store.gate().run("Send one at a time", () -> {
            try (Carrier carrier = campaigns.route().carriers().get()) {
                for (Contact contact : campaigns.contacts().first(Selection.SUBSCRIBED, count)) {
                    long send = store.writeConcurrently(
                            "Send",
                            sql -> store.idOf(
                                    sql,
                                    store.insert(sql, SENDS)
                                            .set(SENDS.campaignId, id)
                                            .set(SENDS.contactId, contact.id())));
                    carrier.deliver(new Letter(
                            from,
                            new Letter.Party(contact.email(), ""),
                            "News",
                            MAIL,
                            MAIL,
                            "<" + send + "@example.com>",
                            Map.of()));
                    store.writeConcurrently(
                            "Send",
                            sql -> store.update(sql, SENDS)
                                    .set(SENDS.status, "sent")
                                    .where(SENDS.id.eq(send))
                                    .execute());
                }
            }
        });
    }

    private double importAndAddress(int contacts) throws Exception {
        Path folder = temp.resolve("list" + contacts);
        try (MailShop shop = MailShop.in(folder).set("courier.testMode", true)) {
            Path file = folder.resolve("list.csv");
            CsvOutput.save(file, csv -> {
                csv.row("E-Mail", "First Name", "Plan", "Tags");
                IntStream.range(0, contacts)
                        .forEach(number -> csv.row(
                                "reader" + Integer.toHexString(number * 0x9E3779B1) + "@example.com",
                                "Zoë",
                                "pro",
                                number % 4 == 0 ? "vip" : ""));
            });
            long id = shop.blast(MAIL);

            double importing = command(shop, "contacts", "import", file);
            double addressing = command(shop, "campaigns", "send", id, "--yes", "--connections", 64);

            assertThat(shop.campaigns().reports().funnel(id).sent()).isEqualTo(contacts);
            Benchmarks.figure("importing " + contacts, importing / 1000, "s");
            Benchmarks.figure("addressing " + contacts, addressing / 1000, "s");
            return importing + addressing;
        }
    }

    private double command(MailShop shop, Object... args) throws Exception {
        Path log = temp.resolve("command.log");
        ProcessBuilder command = new ProcessBuilder(Benchmarks.java("256m", Stoker.class, args))
                .directory(shop.project.root().toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().put("STOKER_HOME", temp.resolve("home").toString());
        return Benchmarks.millis(() -> assertThat(command.start().waitFor())
                .as(() -> new String(SafeFiles.read(log).orElseThrow(), UTF_8))
                .isZero());
    }
}
