package dev.stoker.campaigns.audience;

import static dev.stoker.campaigns.store.Tables.CONTACTS;
import static dev.stoker.campaigns.store.Tables.CONTACT_TAGS;
import static dev.stoker.campaigns.store.Tables.TAGS;

import dev.stoker.campaigns.store.Store;
import java.util.List;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * Whom a blast goes to, worked out as Courier does: subscribers who are in the segment and hold every tag.
 *
 * @param segment null for no such condition
 */
public record Audience(@Nullable Segment segment, List<String> tags) implements Selection {
    @Override
    public Condition condition(Store store) {
        Condition base = (segment == null ? SUBSCRIBED : segment).condition(store);
        if (tags.isEmpty()) {
            return base;
        }
        Field<Integer> held = DSL.field(DSL.selectCount()
                .from(store.table(CONTACT_TAGS))
                .where(CONTACT_TAGS.contactId.eq(store.at(CONTACTS, CONTACTS.id)))
                .and(CONTACT_TAGS.tagId.in(
                        DSL.select(TAGS.id).from(store.table(TAGS)).where(TAGS.slug.in(tags)))));
        return base.and(held.eq(tags.size()));
    }

    public boolean isEveryone() {
        return segment == null && tags.isEmpty();
    }

    public String description() {
        String who = segment == null ? "All subscribers" : segment.name();
        return tags.isEmpty() ? who : who + ", tagged " + String.join(" and ", tags);
    }
}
