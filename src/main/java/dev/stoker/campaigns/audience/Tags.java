package dev.stoker.campaigns.audience;

import static dev.stoker.campaigns.store.Tables.CONTACTS;
import static dev.stoker.campaigns.store.Tables.CONTACT_TAGS;
import static dev.stoker.campaigns.store.Tables.TAGS;

import dev.stoker.campaigns.store.Store;
import dev.stoker.core.StokerException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** Tags, and which contacts hold them. */
public final class Tags {
    public static final Pattern SLUG = Pattern.compile("[a-z0-9][a-z0-9_-]{0,63}");

    private final Store store;

    public Tags(Store store) {
        this.store = store;
    }

    /** "Early access" becomes {@code early-access}. Empty if nothing usable is left. */
    public static Optional<String> slugOf(String name) {
        String slug = java.text.Normalizer.normalize(name, java.text.Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9_-]+", "-")
                .replaceAll("^[_-]+|-+$", "");
        return Optional.of(slug).filter(SLUG.asMatchPredicate());
    }

    public List<String> slugs() {
        return store.read(sql ->
                sql.select(TAGS.slug).from(store.table(TAGS)).orderBy(TAGS.slug).fetch(TAGS.slug));
    }

    /** The slugs of each of these contacts that has any. */
    public Map<Long, List<String>> heldBy(Collection<Long> contactIds) {
        return store.read(sql -> sql.select(CONTACT_TAGS.contactId, TAGS.slug)
                .from(store.table(CONTACT_TAGS))
                .join(store.table(TAGS))
                .on(store.at(TAGS, TAGS.id).eq(CONTACT_TAGS.tagId))
                .where(CONTACT_TAGS.contactId.in(
                        contactIds.stream().map(DSL::inline).toList()))
                .orderBy(TAGS.slug)
                .fetchGroups(CONTACT_TAGS.contactId, TAGS.slug));
    }

    /** Creates the tag if it is new. Returns how many contacts gained it. */
    public int add(Selection contacts, String name) {
        return store.write("Tag contacts with " + name, sql -> {
            long tag = idOf(sql, name);
            Field<String> now = DSL.val(store.now());
            Condition holds = DSL.exists(DSL.selectOne()
                    .from(store.table(CONTACT_TAGS))
                    .where(CONTACT_TAGS.contactId.eq(store.at(CONTACTS, CONTACTS.id)), CONTACT_TAGS.tagId.eq(tag)));
            return sql.insertInto(
                            store.table(CONTACT_TAGS),
                            CONTACT_TAGS.contactId,
                            CONTACT_TAGS.tagId,
                            CONTACT_TAGS.createdAt,
                            CONTACT_TAGS.updatedAt)
                    .select(DSL.select(CONTACTS.id, DSL.inline(tag), now, now)
                            .from(store.table(CONTACTS))
                            .where(contacts.condition(store))
                            .andNot(holds))
                    .execute();
        });
    }

    /** Returns how many contacts lost it. */
    public int remove(Selection contacts, String slug) {
        return store.write("Remove the tag " + slug + " from contacts", sql -> {
            // MySQL cannot delete from a table that the condition reads, unless that part is worked out first.
            Table<?> chosen = DSL.selectDistinct(CONTACTS.id)
                    .from(store.table(CONTACTS))
                    .where(contacts.condition(store))
                    .asTable("chosen");
            return sql.deleteFrom(store.table(CONTACT_TAGS))
                    .where(CONTACT_TAGS.tagId.in(
                            DSL.select(TAGS.id).from(store.table(TAGS)).where(TAGS.slug.eq(slug))))
                    .and(CONTACT_TAGS.contactId.in(DSL.select(CONTACTS.id).from(chosen)))
                    .execute();
        });
    }

    /** The tag of exactly that slug, or else of the slug that the name makes, which is created if need be. */
    public long idOf(DSLContext sql, String name) {
        return find(sql, name).orElseGet(() -> {
            String slug = slugOf(name)
                    .orElseThrow(() -> new StokerException(
                            "\"" + name + "\" cannot be a tag.", "Use up to 64 Latin letters, digits, - and _."));
            String label = Pattern.compile("(?<![^ ])[a-z]")
                    .matcher(slug.replaceAll("[-_]", " "))
                    .replaceAll(first -> first.group().toUpperCase(Locale.ROOT));
            return find(sql, slug)
                    .orElseGet(() -> store.idOf(
                            sql, store.insert(sql, TAGS).set(TAGS.slug, slug).set(TAGS.label, label)));
        });
    }

    private Optional<Long> find(DSLContext sql, String slug) {
        return sql.select(TAGS.id)
                .from(store.table(TAGS))
                .where(TAGS.slug.eq(slug))
                .fetchOptional(TAGS.id);
    }
}
