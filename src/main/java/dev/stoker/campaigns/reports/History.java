package dev.stoker.campaigns.reports;

import static dev.stoker.campaigns.store.Tables.CAMPAIGNS;
import static dev.stoker.campaigns.store.Tables.ENROLMENTS;
import static dev.stoker.campaigns.store.Tables.EVENTS;
import static dev.stoker.campaigns.store.Tables.SENDS;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.StoredJson;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;

/** What has happened to one contact. */
public final class History {
    private static final int LIMIT = 200;

    private final Store store;

    /** The time is the application's wall-clock time. */
    public record Entry(String time, String what, String detail) {}

    public History(Store store) {
        this.store = store;
    }

    /** The latest 200 entries, the newest first. */
    public List<Entry> of(Contact contact) {
        List<Entry> entries = new ArrayList<>();
        entries.add(new Entry(
                contact.subscribedAt().isEmpty() ? contact.createdAt() : contact.subscribedAt(),
                "Subscribed",
                contact.source()));
        store.read(sql -> {
            Map<Long, String> campaigns = sql.select(CAMPAIGNS.id, CAMPAIGNS.name)
                    .from(store.table(CAMPAIGNS))
                    .fetchMap(CAMPAIGNS.id, CAMPAIGNS.name);
            addEnrolments(sql, contact, campaigns, entries);
            addEvents(sql, contact, addSends(sql, contact, campaigns, entries), entries);
            return entries;
        });
        if (!contact.unsubscribedAt().isEmpty()) {
            entries.add(new Entry(contact.unsubscribedAt(), "Unsubscribed", ""));
        }
        Collections.reverse(entries);
        return entries.stream()
                .sorted(Comparator.comparing(Entry::time).reversed())
                .limit(LIMIT)
                .toList();
    }

    private void addEnrolments(DSLContext sql, Contact contact, Map<Long, String> campaigns, List<Entry> entries) {
        sql.select(ENROLMENTS.createdAt, ENROLMENTS.campaignId, ENROLMENTS.status, ENROLMENTS.currentStep)
                .from(store.table(ENROLMENTS))
                .where(ENROLMENTS.contactId.eq(contact.id()))
                .forEach(row -> entries.add(new Entry(
                        Objects.toString(row.value1(), ""),
                        "Enrolled",
                        campaigns.get(row.value2()) + " (" + row.value3() + ", step " + row.value4() + ")")));
    }

    /** Returns each send's campaign. */
    private Map<Long, String> addSends(
            DSLContext sql, Contact contact, Map<Long, String> campaigns, List<Entry> entries) {
        Map<Long, String> names = new HashMap<>();
        sql.select(SENDS.id, SENDS.campaignId, SENDS.status, DSL.coalesce(SENDS.sentAt, SENDS.updatedAt))
                .from(store.table(SENDS))
                .where(SENDS.contactId.eq(contact.id()))
                .orderBy(SENDS.id.desc())
                .limit(LIMIT)
                .forEach(row -> {
                    String name = campaigns.getOrDefault(row.value2(), "A single mail");
                    names.put(row.value1(), name);
                    entries.add(new Entry(
                            Objects.toString(row.value4(), ""),
                            row.value3().equals("sent") ? "Mailed" : "Mail " + row.value3(),
                            name));
                });
        return names;
    }

    private void addEvents(DSLContext sql, Contact contact, Map<Long, String> sends, List<Entry> entries) {
        // Courier ties a bounce to its contact only by the address in the event.
        Condition byAddress =
                EVENTS.sendId.isNull().and(EVENTS.metadata.containsIgnoreCase(StoredJson.write(contact.email())));
        sql.select(EVENTS.createdAt, EVENTS.type, EVENTS.sendId)
                .from(store.table(EVENTS))
                .where(EVENTS.sendId.in(sends.keySet()).or(byAddress))
                .orderBy(EVENTS.id.desc())
                .limit(LIMIT)
                .forEach(row -> entries.add(new Entry(
                        Objects.toString(row.value1(), ""),
                        title(row.value2()),
                        sends.getOrDefault(row.value3(), ""))));
    }

    private static String title(String type) {
        return switch (type) {
            case "open" -> "Opened";
            case "click" -> "Clicked";
            case "bounce" -> "Bounced";
            case "soft_bounce" -> "Bounced for now";
            case "complaint" -> "Complained";
            case "unsubscribe" -> "Unsubscribed";
            default -> type;
        };
    }
}
