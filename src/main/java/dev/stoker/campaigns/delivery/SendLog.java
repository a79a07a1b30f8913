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
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Writes each send before it is delivered and its outcome afterwards, in the form that the installed Courier reads. */
final class SendLog {
    private static final int MAX_LINK = 2048;
    private static final List<Field<?>> LINK_COLUMNS = List.of(LINKS.sendId, LINKS.linkToken, LINKS.url);

    private final Store store;
    private final TrackingUrls urls;
    private final long tokenDays;
    private final String sender;
    private IntFunction<String> newToken = Store.neighbouringTokens();

    SendLog(Store store, Sender sender, TrackingUrls urls, long tokenDays) {
        this.sender = sender.name();
        this.store = store;
        this.urls = urls;
        this.tokenDays = tokenDays;
    }

    String sender() {
        return sender;
    }

    /** Four statements, however many contacts there are. */
    List<Parcel> open(DSLContext sql, Mailing mailing, List<Contact> contacts) {
        if (contacts.isEmpty()) {
            return List.of();
        }
        newToken = Store.neighbouringTokens();
        List<Map<Field<String>, String>> tokens =
                contacts.stream().map(contact -> tokens(mailing)).toList();
        List<Long> ids = insertPending(sql, mailing, contacts, tokens);
        long now = store.instant().getEpochSecond();
        store.insertAll(
                sql,
                ATTEMPTS,
                List.of(ATTEMPTS.sendId, ATTEMPTS.campaignId, ATTEMPTS.sender, ATTEMPTS.seenAt),
                ids.stream()
                        .map(id -> List.of(id, mailing.campaign().id(), sender, now))
                        .toList());
        List<List<Object>> linkRows = new ArrayList<>();
        List<Parcel> parcels = new ArrayList<>();
        for (int index = 0; index < ids.size(); index++) {
            parcels.add(parcel(ids.get(index), mailing, contacts.get(index), tokens.get(index), linkRows));
        }
        store.insertAll(sql, LINKS, LINK_COLUMNS, linkRows);
        return parcels;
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
        List<List<Object>> linkRows = new ArrayList<>();
        Parcel parcel = parcel(sendId, mailing, contact, tokens, linkRows);
        store.insertAll(sql, LINKS, LINK_COLUMNS, linkRows);
        return Optional.of(parcel);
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

    /** Returns the ids in the contacts' order. */
    private List<Long> insertPending(
            DSLContext sql, Mailing mailing, List<Contact> contacts, List<Map<Field<String>, String>> tokens) {
        List<Field<?>> columns =
                new ArrayList<>(List.of(SENDS.contactId, SENDS.campaignId, SENDS.dripStepId, SENDS.status));
        columns.addAll(tokens.get(0).keySet());
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int index = 0; index < contacts.size(); index++) {
            List<@Nullable Object> row = new ArrayList<>(
                    Arrays.asList(contacts.get(index).id(), mailing.campaign().id(), mailing.stepId(), "pending"));
            row.addAll(tokens.get(index).values());
            rows.add(row);
        }
        store.insertAll(sql, SENDS, columns, rows);
        Map<Long, Long> byContact = sql.select(SENDS.contactId, SENDS.id)
                .from(store.table(SENDS))
                .where(SENDS.openToken.in(
                        tokens.stream().map(own -> own.get(SENDS.openToken)).toList()))
                .fetchMap(SENDS.contactId, SENDS.id);
        return contacts.stream()
                .map(contact -> requireNonNull(byContact.get(contact.id())))
                .toList();
    }

    private Map<Field<String>, String> tokens(Mailing mailing) {
        Map<Field<String>, String> tokens = new LinkedHashMap<>();
        tokens.put(SENDS.messageId, mailing.newMessageId());
        tokens.put(SENDS.openToken, newToken.apply(32));
        if (store.has(Feature.CLICK_TOKEN)) {
            tokens.put(SENDS.clickToken, newToken.apply(32));
        }
        if (store.has(Feature.SEND_TOKENS)) {
            tokens.put(SENDS.unsubscribeToken, newToken.apply(32));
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

    /** Adds the rows that its tracked links need. */
    private Parcel parcel(
            long sendId,
            Mailing mailing,
            Contact contact,
            Map<Field<String>, String> tokens,
            List<List<Object>> linkRows) {
        List<String> links = new ArrayList<>();
        for (String target : mailing.template().links(contact)) {
            String clickToken = tokens.get(SENDS.clickToken);
            if (target.length() <= MAX_LINK && store.has(Feature.LINK_TOKENS)) {
                String token = newToken.apply(32);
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

        MailTemplate.Addresses addresses = new MailTemplate.Addresses(
                urls.unsubscribe(tokens.getOrDefault(SENDS.unsubscribeToken, contact.token())),
                urls.open(requireNonNull(tokens.get(SENDS.openToken))),
                links);
        String messageId = requireNonNull(tokens.get(SENDS.messageId));
        return new Parcel(sendId, () -> mailing.letter(contact, addresses, messageId, store.has(Feature.MAILABLES)));
    }
}
