package dev.stoker.campaigns.transfer;

import static dev.stoker.campaigns.store.Tables.CONTACTS;
import static dev.stoker.campaigns.store.Tables.CONTACT_TAGS;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.audience.Tags;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.connect.mail.MailAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jspecify.annotations.Nullable;

/** Writes some rows of a file inside one transaction. */
final class ImportBatch {
    private static final int LOOKUP = 2000;
    private static final List<Field<?>> COLUMNS = List.of(
            CONTACTS.email,
            CONTACTS.firstName,
            CONTACTS.lastName,
            CONTACTS.status,
            CONTACTS.source,
            CONTACTS.unsubscribeToken,
            CONTACTS.subscribedAt,
            CONTACTS.unsubscribedAt,
            CONTACTS.customFields);

    private final Store store;
    private final DSLContext sql;
    private final KnownAddresses known;
    private final Map<String, Long> tagIds = new HashMap<>();
    private final List<List<Long>> newTags = new ArrayList<>();
    private final Map<ContactStatus, List<Long>> leaving = new EnumMap<>(ContactStatus.class);
    private long updated;
    private long keptOut;

    ImportBatch(Store store, DSLContext sql, KnownAddresses known) {
        this.store = store;
        this.sql = sql;
        this.known = known;
    }

    /** The rows are keyed by {@link MailAddress#key}. */
    ContactImport.Result write(Map<String, Incoming> rows) {
        known.catchUp();
        Map<String, Incoming> fresh = new LinkedHashMap<>(rows);
        List<Long> ids =
                rows.keySet().stream().flatMap(key -> known.ids(key).stream()).toList();
        Contacts contacts = new Contacts(store);
        for (int from = 0; from < ids.size(); from += LOOKUP) {
            List<Contacts.Tagged> found = contacts.withTags(contacts.first(
                    Selection.of(ids.subList(from, Math.min(from + LOOKUP, ids.size()))), LOOKUP));
            for (Contacts.Tagged existing : found) {
                String key = MailAddress.key(existing.contact().email());
                Incoming row = rows.get(key);
                if (row != null) {
                    fresh.remove(key);
                    update(existing, row);
                }
            }
        }
        insert(fresh);
        store.insertAll(sql, CONTACT_TAGS, List.of(CONTACT_TAGS.contactId, CONTACT_TAGS.tagId), newTags);
        leaving.forEach((status, leavers) -> contacts.stopMailing(Selection.of(leavers), status));
        return new ContactImport.Result(fresh.size(), updated, keptOut);
    }

    private void update(Contacts.Tagged existing, Incoming row) {
        Contact contact = existing.contact();
        if (row.status.compareTo(contact.status()) > 0) {
            leaving.computeIfAbsent(row.status, status -> new ArrayList<>()).add(contact.id());
            updated++;
            return;
        }
        if (contact.status() != ContactStatus.SUBSCRIBED) {
            keptOut++;
            return;
        }
        Map<Field<String>, String> changes = new HashMap<>();
        if (!row.firstName.isEmpty() && !row.firstName.equals(contact.firstName())) {
            changes.put(CONTACTS.firstName, row.firstName);
        }
        if (!row.lastName.isEmpty() && !row.lastName.equals(contact.lastName())) {
            changes.put(CONTACTS.lastName, row.lastName);
        }
        Map<String, Object> custom = contact.custom();
        row.custom.forEach((key, value) -> {
            // A value that reads the same keeps its type, so exporting and importing changes nothing.
            if (!StoredJson.shown(value).equals(StoredJson.shown(custom.get(key)))) {
                custom.put(key, value);
                changes.put(CONTACTS.customFields, StoredJson.write(custom));
            }
        });
        if (!changes.isEmpty()) {
            store.update(sql, CONTACTS)
                    .set(changes)
                    .where(CONTACTS.id.eq(contact.id()))
                    .execute();
        }
        Set<String> gained = new LinkedHashSet<>(row.tags);
        existing.tags().forEach(slug -> gained.remove(Tags.slugOf(slug).orElse(slug)));
        tag(contact.id(), gained);
        updated += changes.isEmpty() && gained.isEmpty() ? 0 : 1;
    }

    private void insert(Map<String, Incoming> fresh) {
        IntFunction<String> token = Store.neighbouringTokens();
        String now = store.now();
        List<List<@Nullable String>> values = new ArrayList<>();
        for (Incoming row : fresh.values()) {
            values.add(Arrays.asList(
                    row.email,
                    row.firstName.isEmpty() ? null : row.firstName,
                    row.lastName.isEmpty() ? null : row.lastName,
                    row.status.stored(),
                    row.source.isEmpty() ? "import" : row.source,
                    token.apply(64),
                    row.subscribedAt == null ? now : store.database().timestamp(row.subscribedAt),
                    row.unsubscribedAt != null
                            ? store.database().timestamp(row.unsubscribedAt)
                            : row.status == ContactStatus.UNSUBSCRIBED ? now : null,
                    row.custom.isEmpty() ? null : StoredJson.write(row.custom)));
        }
        store.insertAll(sql, CONTACTS, COLUMNS, values);
        if (fresh.values().stream().anyMatch(row -> !row.tags.isEmpty())) {
            known.unseen().forEach((id, email) -> {
                Incoming row = fresh.get(MailAddress.key(email));
                if (row != null) {
                    tag(id, new LinkedHashSet<>(row.tags));
                }
            });
        }
    }

    private void tag(long contactId, Set<String> slugs) {
        slugs.forEach(slug ->
                newTags.add(List.of(contactId, tagIds.computeIfAbsent(slug, name -> new Tags(store).idOf(sql, name)))));
    }
}
