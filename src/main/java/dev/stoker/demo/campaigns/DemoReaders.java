package dev.stoker.demo.campaigns;

import static dev.stoker.campaigns.store.Tables.CONTACTS;
import static dev.stoker.campaigns.store.Tables.EVENTS;
import static dev.stoker.campaigns.store.Tables.LINKS;
import static dev.stoker.campaigns.store.Tables.SENDS;

import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.audience.Tags;
import dev.stoker.campaigns.bounces.Bounces;
import dev.stoker.campaigns.bounces.Notice;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.StoredJson;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jspecify.annotations.Nullable;

/** Made-up subscribers, and what they do with their mail. */
final class DemoReaders {
    private static final List<String> FIRST_NAMES = List.of(
            "Amara", "Bram", "Chloé", "Diego", "Elif", "Femke", "Goran", "Hana", "Idris", "Jonas", "Keiko", "Lars",
            "Maya", "Noor", "Oscar", "Priya", "Ruben");
    private static final List<String> LAST_NAMES = List.of(
            "Bakker",
            "Costa",
            "Dubois",
            "Eriksen",
            "Fischer",
            "García",
            "Haddad",
            "Ito",
            "Jansen",
            "Kowalski",
            "Lindqvist",
            "Moreau",
            "Novak",
            "Okafor");
    private static final List<String> SOURCES = List.of("checkout", "footer", "checkout", "market stall");
    private static final List<String> CITIES = List.of("Amsterdam", "Utrecht", "Ghent", "Cologne", "Leiden");

    private final Store store;
    private final Random random = new Random(7);

    DemoReaders(Store store) {
        this.store = store;
    }

    void subscribe() {
        // The two lists' lengths share no factor, so every pair of names comes once.
        int count = FIRST_NAMES.size() * LAST_NAMES.size();
        List<List<String>> rows = IntStream.range(0, count)
                .mapToObj(number -> contact(number, Duration.ofHours(31L * (count - number))))
                .toList();
        store.write("Add the demo's contacts", sql -> {
            store.insertAll(
                    sql,
                    CONTACTS,
                    List.of(
                            CONTACTS.email,
                            CONTACTS.firstName,
                            CONTACTS.lastName,
                            CONTACTS.source,
                            CONTACTS.unsubscribeToken,
                            CONTACTS.subscribedAt,
                            CONTACTS.customFields),
                    rows);
            Map.of("espresso", 3, "filter", 2, "wholesale", 19).entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(tag -> new Tags(store).add(every(tag.getValue()), tag.getKey()));
            return true;
        });
    }

    /** About half open the campaign's mail within that time, most of them early, and some follow a link. */
    void react(long campaignId, Duration within) {
        store.write("Add the demo's opens and clicks", sql -> {
            sql
                    .select(SENDS.id, SENDS.sentAt)
                    .from(store.table(SENDS))
                    .where(SENDS.campaignId.eq(campaignId))
                    .orderBy(SENDS.id)
                    .fetch()
                    .stream()
                    .filter(send -> random.nextInt(100) < 56)
                    .forEach(send -> read(
                            sql,
                            send.value1(),
                            store.database()
                                    .instant(send.value2())
                                    .orElseThrow()
                                    .plusSeconds(
                                            (long) (within.toSeconds() * 0.9 * Math.pow(random.nextDouble(), 3)))));
            return true;
        });
    }

    void leave() {
        Contacts contacts = new Contacts(store);
        contacts.stopMailing(every(41), ContactStatus.UNSUBSCRIBED);
        contacts.first(every(67), 3)
                .forEach(contact -> new Bounces(store).record(new Notice(Notice.Kind.BOUNCE, contact.email(), "")));
    }

    private void read(DSLContext sql, long sendId, Instant time) {
        event(sql, sendId, "open", SENDS.openedAt, time, null);
        List<Long> links = sql.select(LINKS.id)
                .from(store.table(LINKS))
                .where(LINKS.sendId.eq(sendId))
                .orderBy(LINKS.id)
                .fetch(LINKS.id);
        if (!links.isEmpty() && random.nextInt(100) < 38) {
            long link = links.get(Math.min(random.nextInt(links.size()), random.nextInt(links.size())));
            event(sql, sendId, "click", SENDS.clickedAt, time.plusSeconds(40), link);
        }
    }

    private void event(
            DSLContext sql, long sendId, String type, Field<String> firstTime, Instant time, @Nullable Long linkId) {
        String at = store.database().timestamp(time);
        store.update(sql, SENDS).set(firstTime, at).where(SENDS.id.eq(sendId)).execute();
        store.insert(sql, EVENTS)
                .set(EVENTS.createdAt, at)
                .set(EVENTS.sendId, sendId)
                .set(EVENTS.type, type)
                .set(EVENTS.linkId, linkId)
                .execute();
    }

    private List<String> contact(int number, Duration age) {
        String first = FIRST_NAMES.get(number % FIRST_NAMES.size());
        String last = LAST_NAMES.get(number % LAST_NAMES.size());
        return List.of(
                Tags.slugOf(first + " " + last).orElseThrow().replace('-', '.') + "@example.com",
                first,
                last,
                SOURCES.get(random.nextInt(SOURCES.size())),
                Store.token(64),
                store.database().timestamp(store.instant().minus(age)),
                StoredJson.write(new TreeMap<>(
                        Map.of("city", CITIES.get(random.nextInt(CITIES.size())), "orders", random.nextInt(12)))));
    }

    private static Selection every(int nth) {
        return ignored -> CONTACTS.id.mod(nth).eq(0L);
    }
}
