package dev.stoker.campaigns.bounces;

import static dev.stoker.campaigns.store.Tables.EVENTS;
import static dev.stoker.campaigns.store.Tables.SENDS;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.store.Generation.Feature;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.connect.mail.Mail;
import dev.stoker.core.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Records;
import org.jspecify.annotations.Nullable;

/** Takes bounces and complaints from the mailbox to the contacts that they are about. */
public final class Bounces {
    private final Store store;

    /**
     * What a reading of the mailbox found.
     *
     * @param unmatched reports about somebody whom Courier's tables have never mailed
     */
    public record Summary(int messages, int bounced, int softBounces, int complaints, int unmatched) {
        public String sentence() {
            return "%d new messages: %d bounced, %d soft bounces, %d complaints, %d about nobody who was mailed."
                    .formatted(messages, bounced, softBounces, complaints, unmatched);
        }
    }

    private record Send(long id, long contactId) {}

    public Bounces(Store store) {
        this.store = store;
    }

    /** A message is marked only after its report is recorded, so an interruption loses none. */
    public Summary read(Mail mail, Progress progress) {
        List<Optional<Notice.Kind>> outcomes = new ArrayList<>();
        int messages = store.gate()
                .write(
                        "Read bounces and complaints",
                        () -> mail.readMailbox(
                                message -> {
                                    List<Notice> notices = ReportParser.parse(message);
                                    notices.forEach(notice -> outcomes.add(
                                            record(notice) ? Optional.of(notice.kind()) : Optional.empty()));
                                    return !notices.isEmpty();
                                },
                                progress));
        ToIntFunction<Notice.Kind> count = kind -> Collections.frequency(outcomes, Optional.of(kind));
        return new Summary(
                messages,
                count.applyAsInt(Notice.Kind.BOUNCE),
                count.applyAsInt(Notice.Kind.SOFT_BOUNCE),
                count.applyAsInt(Notice.Kind.COMPLAINT),
                Collections.frequency(outcomes, Optional.empty()));
    }

    /** False if no send matches. The message's id counts before the address, which forwarding may have changed. */
    public boolean record(Notice notice) {
        return store.writeConcurrently("Record a bounce or complaint", sql -> {
            String bareId = notice.messageId().replaceAll("[<>]", "");
            Optional<Send> exact =
                    bareId.isEmpty() ? Optional.empty() : latest(sql, SENDS.messageId.in(notice.messageId(), bareId));
            Optional<Send> send = exact.or(() -> latest(
                    sql,
                    SENDS.contactId.in(Selection.withAddress(notice.address()).ids(store))));
            Contacts contacts = new Contacts(store);
            Optional<Contact> contact = send.flatMap(found -> contacts.find(Selection.of(List.of(found.contactId()))));
            if (send.isEmpty() || contact.isEmpty()) {
                return false;
            }
            if (notice.kind() != Notice.Kind.SOFT_BOUNCE) {
                contacts.stopMailing(
                        Selection.withAddress(contact.get().email()),
                        notice.kind() == Notice.Kind.BOUNCE ? ContactStatus.BOUNCED : ContactStatus.COMPLAINED);
            }
            // The first Courier knows only the event "bounce", and no event without a send.
            if (notice.kind() == Notice.Kind.BOUNCE || store.has(Feature.LINK_TOKENS)) {
                addEvent(
                        sql,
                        notice.kind(),
                        store.has(Feature.EVENTS_WITHOUT_SEND)
                                ? null
                                : send.get().id(),
                        contact.get().email(),
                        notice.messageId());
            }
            return true;
        });
    }

    private void addEvent(DSLContext sql, Notice.Kind kind, @Nullable Long sendId, String email, String messageId) {
        store.insert(sql, EVENTS)
                .set(EVENTS.sendId, sendId)
                .set(EVENTS.type, kind.name().toLowerCase(Locale.ROOT))
                .set(EVENTS.metadata, StoredJson.write(new TreeMap<>(Map.of("email", email, "message_id", messageId))))
                .execute();
    }

    private Optional<Send> latest(DSLContext sql, Condition condition) {
        return sql.select(SENDS.id, SENDS.contactId)
                .from(store.table(SENDS))
                .where(condition)
                .orderBy(SENDS.id.desc())
                .limit(1)
                .fetchOptional(Records.mapping(Send::new));
    }
}
