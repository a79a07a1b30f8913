package dev.stoker.campaigns.tracking;

import static dev.stoker.campaigns.store.Tables.CONTACTS;
import static dev.stoker.campaigns.store.Tables.EVENTS;
import static dev.stoker.campaigns.store.Tables.LINKS;
import static dev.stoker.campaigns.store.Tables.SENDS;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Drips;
import dev.stoker.campaigns.catalog.MailFiles;
import dev.stoker.campaigns.catalog.MailRef;
import dev.stoker.campaigns.store.CourierConfig;
import dev.stoker.campaigns.store.Generation.Feature;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.core.StokerException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jooq.Field;
import org.jooq.Records;
import org.jspecify.annotations.Nullable;

/** What the open, click and unsubscribe routes do to the database. */
final class Tracker {
    private final Store store;
    private final CourierConfig config;

    /** Whose unsubscribe link it is. */
    record Leaver(long contactId, boolean expired) {}

    record Click(long sendId, @Nullable Long linkId, String target) {}

    Tracker(Store store, CourierConfig config) {
        this.store = store;
        this.config = config;
    }

    void open(String token) {
        store.read(sql -> sql.select(SENDS.id)
                        .from(store.table(SENDS))
                        .where(SENDS.openToken.eq(token))
                        .fetchOptional(SENDS.id))
                .ifPresent(sendId -> record(sendId, SENDS.openedAt, "open", Map.of()));
    }

    /** The first Courier carries the target in the address; it is followed only if the mail or the site has it. */
    Optional<Click> findClick(String token, String claimedTarget) {
        if (store.has(Feature.LINK_TOKENS)) {
            return store.read(sql -> sql.select(LINKS.sendId, LINKS.id, LINKS.url)
                    .from(store.table(LINKS))
                    .where(LINKS.linkToken.eq(token))
                    .fetchOptional(Records.mapping(Click::new)));
        }
        if (!store.has(Feature.CLICK_TOKEN)) {
            return Optional.empty();
        }
        return store.read(sql -> sql.select(SENDS.id, SENDS.campaignId, SENDS.contactId, SENDS.dripStepId)
                        .from(store.table(SENDS))
                        .where(SENDS.clickToken.eq(token))
                        .fetchOptional())
                .filter(send -> claimedTarget.startsWith(config.siteUrl())
                        || linksOf(send.value2(), send.value3(), send.value4()).contains(claimedTarget))
                .map(send -> new Click(send.value1(), null, claimedTarget));
    }

    void click(Click click, String address) {
        Map<String, String> metadata = new LinkedHashMap<>();
        if (click.linkId() == null) {
            metadata.put("url", click.target());
        }
        if (click.linkId() == null || config.trackIpAddress()) {
            metadata.put("ip", address);
        }
        Map<Field<?>, @Nullable Object> columns = new HashMap<>();
        columns.put(EVENTS.metadata, metadata.isEmpty() ? null : StoredJson.write(metadata));
        if (store.has(Feature.EVENT_LINKS)) {
            columns.put(EVENTS.linkId, click.linkId());
        }
        record(click.sendId(), SENDS.clickedAt, "click", columns);
    }

    /** A send's token is tried first, then a contact's, which never expires. */
    Optional<Leaver> findLeaver(String token) {
        return store.read(sql -> {
            Optional<Leaver> bySend = !store.has(Feature.SEND_TOKENS)
                    ? Optional.empty()
                    : sql.select(SENDS.contactId, SENDS.unsubscribeTokenExpiresAt)
                            .from(store.table(SENDS))
                            .where(SENDS.unsubscribeToken.eq(token))
                            .fetchOptional(row -> new Leaver(
                                    row.value1(),
                                    store.database()
                                            .instant(row.value2())
                                            .filter(store.instant()::isAfter)
                                            .isPresent()));
            return bySend.or(() -> sql.select(CONTACTS.id)
                    .from(store.table(CONTACTS))
                    .where(CONTACTS.unsubscribeToken.eq(token))
                    .fetchOptional(row -> new Leaver(row.value1(), false)));
        });
    }

    void unsubscribe(Leaver leaver) {
        new Contacts(store).stopMailing(Selection.of(List.of(leaver.contactId())), ContactStatus.UNSUBSCRIBED);
    }

    private void record(
            long sendId, Field<String> firstTime, String type, Map<Field<?>, ? extends @Nullable Object> columns) {
        store.writeConcurrently("Record a reader's " + type, sql -> {
            store.update(sql, SENDS)
                    .set(firstTime, store.now())
                    .where(SENDS.id.eq(sendId), firstTime.isNull())
                    .execute();
            return store.insert(sql, EVENTS)
                    .set(EVENTS.sendId, sendId)
                    .set(EVENTS.type, type)
                    .set(columns)
                    .execute();
        });
    }

    private List<String> linksOf(long campaignId, long contactId, @Nullable Long stepId) {
        try {
            Campaign campaign = Campaign.read(store, campaignId);
            Contact contact =
                    new Contacts(store).find(Selection.of(List.of(contactId))).orElse(Contact.SAMPLE);
            List<MailRef> mails = !campaign.isDrip()
                    ? List.of(campaign.mail())
                    : new Drips(store, config)
                            .steps(campaign).stream()
                                    .filter(step -> Objects.equals(step.id(), stepId))
                                    .map(campaign::mail)
                                    .toList();
            MailFiles files = new MailFiles(config, store.generation());
            return mails.stream()
                    .flatMap(mail -> files.template(mail, "").links(contact).stream())
                    .toList();
        } catch (StokerException unreadable) {
            return List.of();
        }
    }
}
