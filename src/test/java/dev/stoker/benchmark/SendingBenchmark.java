package dev.stoker.benchmark;

import static dev.stoker.campaigns.store.Tables.SENDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.MailShop;
import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.design.Starter;
import dev.stoker.campaigns.store.Store;
import dev.stoker.connect.mail.Carrier;
import dev.stoker.connect.mail.Letter;
import dev.stoker.core.Progress;
import dev.stoker.testing.Benchmarks;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.mail.SmtpSink;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A blast through a server that takes 20 ms for each message. */
class SendingBenchmark {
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

            double loop = Benchmarks.millis(() -> oneAtATime(shop.campaigns(), looped, contacts / 5)) * 5;
            double stoker = Benchmarks.millis(() -> send(shop, pooled));

            assertThat(shop.campaigns().reports().funnel(pooled).sent()).isEqualTo(contacts);
            Benchmarks.figure(kind + ", one at a time", contacts * 1000 / loop, "messages/s");
            Benchmarks.figure(kind + ", Stoker", contacts * 1000 / stoker, "messages/s");
            Benchmarks.atLeast(kind + ", Stoker against one at a time", loop / stoker, 6, "times");
        }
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
}
