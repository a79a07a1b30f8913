package dev.stoker.campaigns.audience;

import static dev.stoker.campaigns.store.Tables.CONTACTS;
import static dev.stoker.campaigns.store.Tables.ENROLMENTS;

import dev.stoker.campaigns.store.Limits;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.connect.mail.MailAddress;
import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.StokerException;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.SortField;
import org.jooq.UpdateSetMoreStep;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Finds and changes contacts. There is no deleting, because that would erase a wish not to be mailed. */
public final class Contacts {
    public static final int MAX_NAME = 100;
    private static final int WALK_PAGE = 1000;
    private static final Map<String, Field<String>> SORTABLE = Map.of(
            "email",
            CONTACTS.email,
            "name",
            CONTACTS.firstName,
            "status",
            CONTACTS.status,
            "source",
            CONTACTS.source,
            "subscribed",
            CONTACTS.subscribedAt);

    private final Store store;

    public record Tagged(Contact contact, List<String> tags) {}

    public Contacts(Store store) {
        this.store = store;
    }

    public long count(Selection contacts) {
        return store.read(sql -> sql.fetchCount(store.table(CONTACTS), contacts.condition(store)));
    }

    public Map<ContactStatus, Long> countByStatus() {
        Map<ContactStatus, Long> counts = new EnumMap<>(ContactStatus.class);
        store.read(sql -> sql.select(CONTACTS.status, DSL.count())
                        .from(store.table(CONTACTS))
                        .groupBy(CONTACTS.status)
                        .fetch())
                .forEach(row -> counts.merge(
                        ContactStatus.of(row.value1()), row.value2().longValue(), Long::sum));
        return counts;
    }

    /** The oldest ones. */
    public List<Contact> first(Selection contacts, int limit) {
        return store.read(sql -> Contact.select(store, sql, contacts.condition(store))
                .orderBy(CONTACTS.id)
                .limit(limit)
                .fetch(Contact::of));
    }

    public Optional<Contact> find(Selection contacts) {
        return first(contacts, 1).stream().findFirst();
    }

    /** The newest first, unless sorted by email, name, status, source or subscribed. */
    public Page<Tagged> page(Selection contacts, PageRequest request) {
        Selection found = contacts.and(Selection.searching(request.search()));
        Field<String> column = SORTABLE.get(request.sortBy());
        List<SortField<?>> order = column == null
                ? List.of(CONTACTS.id.desc())
                : List.of(request.descending() ? column.desc() : column.asc(), CONTACTS.id.asc());
        return store.read(sql -> new Page<>(
                withTags(Contact.select(store, sql, found.condition(store))
                        .orderBy(order)
                        .limit(request.limit())
                        .offset(request.offset())
                        .fetch(Contact::of)),
                count(found)));
    }

    public List<Tagged> withTags(List<Contact> contacts) {
        Map<Long, List<String>> tags =
                new Tags(store).heldBy(contacts.stream().map(Contact::id).toList());
        return contacts.stream()
                .map(contact -> new Tagged(contact, tags.getOrDefault(contact.id(), List.of())))
                .toList();
    }

    /** The next ones by ascending id, so that a walk through a changing list meets nobody twice. */
    public List<Contact> after(Selection contacts, long id) {
        return first(contacts.and(ignored -> CONTACTS.id.gt(id)), WALK_PAGE);
    }

    public void walk(Selection contacts, Consumer<List<Contact>> pages) {
        for (List<Contact> page = after(contacts, 0);
                !page.isEmpty();
                page = after(contacts, page.get(page.size() - 1).id())) {
            pages.accept(page);
        }
    }

    /** The custom fields of the newest thousand contacts that have any. */
    public SortedSet<String> customKeys() {
        return store
                .read(sql -> sql.select(CONTACTS.customFields)
                        .from(store.table(CONTACTS))
                        .where(CONTACTS.customFields.isNotNull())
                        .orderBy(CONTACTS.id.desc())
                        .limit(WALK_PAGE)
                        .fetch(CONTACTS.customFields))
                .stream()
                .flatMap(json -> StoredJson.object(json).keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** How many subscribed addresses are there more than once, in different letter case. */
    public int countSpeltTwice() {
        Field<String> plain = DSL.lower(DSL.trim(CONTACTS.email));
        Field<Integer> subscribed = DSL.max(
                DSL.when(Selection.SUBSCRIBED.condition(store), DSL.inline(1)).otherwise(DSL.inline(0)));
        return store.read(sql -> sql.fetchCount(DSL.selectOne()
                .from(store.table(CONTACTS))
                .groupBy(plain)
                .having(DSL.count().gt(1), subscribed.eq(1))));
    }

    public long add(String email, String firstName, String lastName, String source) {
        String address = MailAddress.require(email);
        return store.write("Add a contact", sql -> {
            find(Selection.withAddress(address)).ifPresent(known -> {
                throw new StokerException(
                        known.email() + " is already a contact, and is "
                                + known.status().stored() + ".",
                        "Search the list for it.");
            });
            return store.idOf(
                    sql,
                    store.insert(sql, CONTACTS)
                            .set(CONTACTS.email, address)
                            .set(CONTACTS.firstName, name("The first name", firstName))
                            .set(CONTACTS.lastName, name("The last name", lastName))
                            .set(CONTACTS.source, name("The source", source))
                            .set(CONTACTS.status, ContactStatus.SUBSCRIBED.stored())
                            .set(CONTACTS.unsubscribeToken, Store.token(64))
                            .set(CONTACTS.subscribedAt, store.now()));
        });
    }

    public void edit(Contact asRead, String firstName, String lastName, Map<String, Object> custom) {
        store.write("Change contact " + asRead.id(), sql -> {
            if (!find(Selection.of(List.of(asRead.id()))).equals(Optional.of(asRead))) {
                throw new ChangedSinceReadException("The contact");
            }
            return store.update(sql, CONTACTS)
                    .set(CONTACTS.firstName, name("The first name", firstName))
                    .set(CONTACTS.lastName, name("The last name", lastName))
                    .set(CONTACTS.customFields, custom.isEmpty() ? null : StoredJson.write(custom))
                    .where(CONTACTS.id.eq(asRead.id()))
                    .execute();
        });
    }

    /** Gives the status to those with a weaker one, and ends their drips. Returns how many changed. */
    public int stopMailing(Selection contacts, ContactStatus status) {
        List<String> weaker = Arrays.stream(ContactStatus.values())
                .filter(other -> other.compareTo(status) < 0)
                .map(ContactStatus::stored)
                .toList();
        return store.write("Mark contacts as " + status.stored(), sql -> {
            store.update(sql, ENROLMENTS)
                    .set(ENROLMENTS.status, "cancelled")
                    .where(ENROLMENTS.status.eq("active"), ENROLMENTS.contactId.in(contacts.ids(store)))
                    .execute();
            UpdateSetMoreStep<Record> update = store.update(sql, CONTACTS).set(CONTACTS.status, status.stored());
            return (status == ContactStatus.UNSUBSCRIBED ? update.set(CONTACTS.unsubscribedAt, store.now()) : update)
                    .where(contacts.condition(store), CONTACTS.status.in(weaker))
                    .execute();
        });
    }

    private static @Nullable String name(String what, String text) {
        return text.isBlank() ? null : Limits.optional(what, text, MAX_NAME);
    }
}
