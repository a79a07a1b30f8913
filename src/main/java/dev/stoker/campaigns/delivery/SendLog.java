package dev.stoker.campaigns.delivery;

import static dev.stoker.campaigns.store.Tables.ATTEMPTS;
import static dev.stoker.campaigns.store.Tables.LINKS;
import static dev.stoker.campaigns.store.Tables.SENDS;
import static java.util.Objects.requireNonNull;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.render.Escape;
import dev.stoker.campaigns.render.MailTemplate;
import dev.stoker.campaigns.store.Generation.Feature;
import dev.stoker.campaigns.store.Limits;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.tracking.TrackingUrls;
import dev.stoker.connect.mail.Receipt;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.impl.DSL;

/** Writes each send before it is delivered and its outcome afterwards, in the form that the installed Courier reads. */
final class SendLog {
    private static final int MAX_LINK = 2048;

    private final Store store;
    private final TrackingUrls urls;
    private final long tokenDays;
    private final String sender = Sender.newName();

    SendLog(Store store, TrackingUrls urls, long tokenDays) {
        this.store = store;
        this.urls = urls;
        this.tokenDays = tokenDays;
    }

    String sender() {
        return sender;
    }

    Parcel open(DSLContext sql, Mailing mailing, Contact contact) {
        Map<Field<String>, String> tokens = tokens(mailing);
        long sendId = store.idOf(
                sql,
                store.insert(sql, SENDS)
                        .set(SENDS.contactId, contact.id())
                        .set(SENDS.campaignId, mailing.campaign().id())
                        .set(SENDS.dripStepId, mailing.stepId())
                        .set(SENDS.status, "pending")
                        .set(tokens));
        sql.insertInto(store.table(ATTEMPTS))
                .set(ATTEMPTS.sendId, sendId)
                .set(ATTEMPTS.campaignId, mailing.campaign().id())
                .set(ATTEMPTS.sender, sender)
                .set(ATTEMPTS.seenAt, store.instant().getEpochSecond())
                .execute();
        return parcel(sql, sendId, mailing, contact, tokens);
    }

    /** Empty unless the send is still failed. It keeps its tokens, in case an earlier copy arrived after all. */
    Optional<Parcel> reopen(DSLContext sql, long sendId, Mailing mailing, Contact contact) {
        Map<Field<String>, String> tokens = tokens(mailing);
        Record earlier = sql.select(tokens.keySet())
                .from(store.table(SENDS))
                .where(SENDS.id.eq(sendId))
                .fetchSingle();
        tokens.replaceAll(
                (column, fresh) -> column.equals(SENDS.messageId) || column.equals(SENDS.unsubscribeTokenExpiresAt)
                        ? fresh
                        : Objects.requireNonNullElse(earlier.get(column), fresh));
        if (store.update(sql, SENDS)
                        .set(SENDS.status, "pending")
                        .set(tokens)
                        .where(SENDS.id.eq(sendId), SENDS.status.eq("failed"))
                        .execute()
                == 0) {
            return Optional.empty();
        }
        sql.update(store.table(ATTEMPTS))
                .set(ATTEMPTS.sender, sender)
                .set(ATTEMPTS.seenAt, store.instant().getEpochSecond())
                .setNull(ATTEMPTS.retryAt)
                .where(ATTEMPTS.sendId.eq(sendId))
                .execute();
        return Optional.of(parcel(sql, sendId, mailing, contact, tokens));
    }

    /** An uncertain send stays pending. */
    void record(DSLContext sql, List<Parcel.Result> results) {
        List<Long> accepted = new ArrayList<>();
        for (Parcel.Result result : results) {
            long sendId = result.parcel().sendId();
            if (result.receipt().fate() == Receipt.Fate.ACCEPTED) {
                accepted.add(sendId);
                continue;
            }
            if (result.receipt().fate() != Receipt.Fate.UNCERTAIN) {
                store.update(sql, SENDS)
                        .set(SENDS.status, "failed")
                        .where(SENDS.id.eq(sendId), SENDS.status.eq("pending"))
                        .execute();
            }
            sql.update(store.table(ATTEMPTS))
                    .setNull(ATTEMPTS.sender)
                    .set(ATTEMPTS.problem, Limits.cut(result.receipt().reply(), 500))
                    .where(ATTEMPTS.sendId.eq(sendId))
                    .execute();
        }
        if (!accepted.isEmpty()) {
            store.update(sql, SENDS)
                    .set(SENDS.status, "sent")
                    .set(SENDS.sentAt, store.now())
                    .where(SENDS.id.in(accepted))
                    .execute();
            sql.deleteFrom(store.table(ATTEMPTS))
                    .where(ATTEMPTS.sendId.in(accepted))
                    .execute();
        }
    }

    /** For a drip step that never reached the server. Its next attempt gets a new row, and this one is no failure. */
    void withdraw(DSLContext sql, long sendId) {
        if (store.has(Feature.LINK_TOKENS)) {
            sql.deleteFrom(store.table(LINKS)).where(LINKS.sendId.eq(sendId)).execute();
        }
        sql.deleteFrom(store.table(ATTEMPTS)).where(ATTEMPTS.sendId.eq(sendId)).execute();
        sql.deleteFrom(store.table(SENDS)).where(SENDS.id.eq(sendId)).execute();
    }

    void showAlive(DSLContext sql) {
        sql.update(store.table(ATTEMPTS))
                .set(ATTEMPTS.seenAt, store.instant().getEpochSecond())
                .where(ATTEMPTS.sender.eq(sender))
                .execute();
    }

    /** Ids start again when Courier's tables are made anew, and would collide with what is remembered of the old ones. */
    int forgetVanishedSends(DSLContext sql) {
        return sql.deleteFrom(store.table(ATTEMPTS))
                .whereNotExists(DSL.selectOne().from(store.table(SENDS)).where(SENDS.id.eq(ATTEMPTS.sendId)))
                .execute();
    }

    private Map<Field<String>, String> tokens(Mailing mailing) {
        Map<Field<String>, String> tokens = new LinkedHashMap<>();
        tokens.put(SENDS.messageId, mailing.newMessageId());
        tokens.put(SENDS.openToken, Store.token(32));
        if (store.has(Feature.CLICK_TOKEN)) {
            tokens.put(SENDS.clickToken, Store.token(32));
        }
        if (store.has(Feature.SEND_TOKENS)) {
            tokens.put(SENDS.unsubscribeToken, Store.token(32));
            tokens.put(
                    SENDS.unsubscribeTokenExpiresAt,
                    store.database()
                            .timestamp(store.instant()
                                    .atZone(store.database().zone())
                                    .plusDays(tokenDays)
                                    .toInstant()));
        }
        return tokens;
    }

    private Parcel parcel(
            DSLContext sql, long sendId, Mailing mailing, Contact contact, Map<Field<String>, String> tokens) {
        List<List<Object>> linkRows = new ArrayList<>();
        List<String> links = new ArrayList<>();
        for (String target : mailing.template().links(contact)) {
            String clickToken = tokens.get(SENDS.clickToken);
            if (target.length() <= MAX_LINK && store.has(Feature.LINK_TOKENS)) {
                String token = Store.token(32);
                linkRows.add(List.of(sendId, token, target));
                links.add(urls.click(token));
            } else if (target.length() <= MAX_LINK
                    && clickToken != null
                    && !target.contains("%")
                    && !target.contains("+")) {
                // The first Courier decodes the target twice, which changes one with either of those signs.
                links.add(urls.click(clickToken) + "?url=" + Escape.urlPart(target));
            } else {
                links.add(target);
            }
        }
        store.insertAll(sql, LINKS, List.of(LINKS.sendId, LINKS.linkToken, LINKS.url), linkRows);
        MailTemplate.Addresses addresses = new MailTemplate.Addresses(
                urls.unsubscribe(tokens.getOrDefault(SENDS.unsubscribeToken, contact.token())),
                urls.open(requireNonNull(tokens.get(SENDS.openToken))),
                links);
        String messageId = requireNonNull(tokens.get(SENDS.messageId));
        return new Parcel(sendId, () -> mailing.letter(contact, addresses, messageId, store.has(Feature.MAILABLES)));
    }
}
