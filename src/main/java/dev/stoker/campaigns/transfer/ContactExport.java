package dev.stoker.campaigns.transfer;

import static dev.stoker.campaigns.store.Tables.CONTACTS;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Rule;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.core.Progress;
import dev.stoker.core.csv.CsvOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Contacts as CSV, ordered by id, with a column for each custom field. Their tokens stay out. */
public final class ContactExport {
    private static final List<String> COLUMNS = List.of(
            "id", "email", "first_name", "last_name", "status", "source", "tags", "subscribed_at", "unsubscribed_at");

    private ContactExport() {}

    /** Returns how many were written. */
    public static long write(Contacts contacts, Selection selection, CsvOutput csv, Progress progress) {
        SortedSet<String> keys = new TreeSet<>();
        contacts.walk(selection.and(store -> CONTACTS.customFields.isNotNull()), page -> {
            progress.stopIfCancelled();
            page.forEach(contact -> keys.addAll(contact.custom().keySet()));
        });
        csv.row(Stream.concat(COLUMNS.stream(), keys.stream().map(key -> Rule.CUSTOM + key))
                .toList());
        long total = contacts.count(selection);
        AtomicLong written = new AtomicLong();
        contacts.walk(selection, page -> {
            progress.stopIfCancelled();
            contacts.withTags(page).forEach(tagged -> csv.row(cells(tagged, keys)));
            progress.update("Exporting", written.addAndGet(page.size()), total);
        });
        return written.get();
    }

    private static List<Object> cells(Contacts.Tagged tagged, Set<String> keys) {
        Contact contact = tagged.contact();
        List<Object> cells = new ArrayList<>(List.of(
                contact.id(),
                contact.email(),
                contact.firstName(),
                contact.lastName(),
                contact.status().stored(),
                contact.source(),
                String.join(", ", tagged.tags()),
                contact.subscribedAt(),
                contact.unsubscribedAt()));
        Map<String, Object> custom = contact.custom();
        keys.forEach(key -> cells.add(StoredJson.shown(custom.get(key))));
        return cells;
    }
}
