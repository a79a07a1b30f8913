package dev.stoker.campaigns.delivery;

import static dev.stoker.campaigns.store.Tables.CONTACTS;
import static dev.stoker.campaigns.store.Tables.SENDS;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.store.Store;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Record1;
import org.jooq.SelectConditionStep;
import org.jooq.impl.DSL;

/** The contacts of an audience who have no send for the blast, by ascending id. It is read ahead, so it may be stale. */
final class Addressees {
    private static final int PAGE = 2000;

    private final Store store;
    private final Selection audience;
    private final long campaignId;
    private final Deque<Long> ahead = new ArrayDeque<>();
    private long lastId;
    private long lastSendId;
    private boolean exhausted;

    Addressees(Store store, Selection audience, long campaignId) {
        this.store = store;
        this.audience = audience;
        this.campaignId = campaignId;
    }

    /** Empty once the audience is used up. */
    List<Long> peek(int count) {
        while (ahead.isEmpty() && !exhausted) {
            store.read(this::readPage);
        }
        return ahead.stream().limit(count).toList();
    }

    void dropThrough(long id) {
        while (!ahead.isEmpty() && ahead.peek() <= id) {
            ahead.pop();
        }
    }

    /** Those of the ids who are in the audience and unmailed at this moment. */
    List<Contact> stillDue(DSLContext sql, List<Long> ids, int limit) {
        long first = ids.get(0);
        long last = ids.get(ids.size() - 1);
        // The first Courier has no index on sends, so only the rows that are newer than the page are searched.
        Condition unmailed = CONTACTS.id.notIn(mailedBetween(first, last).and(SENDS.id.gt(lastSendId)));
        return Contact.select(
                        store,
                        sql,
                        audience.condition(store).and(CONTACTS.id.in(ids)).and(unmailed))
                .orderBy(CONTACTS.id)
                .limit(limit)
                .fetch(Contact::of);
    }

    private boolean readPage(DSLContext sql) {
        List<Long> ids = sql.fetch(audience.ids(store)
                        .and(CONTACTS.id.gt(lastId))
                        .orderBy(CONTACTS.id)
                        .limit(PAGE))
                .getValues(CONTACTS.id);
        exhausted = ids.isEmpty();
        if (!exhausted) {
            lastId = ids.get(ids.size() - 1);
            lastSendId = sql.select(SENDS.id)
                    .from(store.table(SENDS))
                    .where(
                            SENDS.id.gt(lastSendId),
                            SENDS.campaignId.plus(DSL.inline(0)).eq(campaignId))
                    .orderBy(SENDS.id.desc())
                    .limit(1)
                    .fetchOptional(SENDS.id)
                    .orElse(lastSendId);
            Set<Long> mailed = sql.fetch(mailedBetween(ids.get(0), lastId)).intoSet(SENDS.contactId);
            ids.stream().filter(id -> !mailed.contains(id)).forEach(ahead::add);
        }
        return exhausted;
    }

    private SelectConditionStep<Record1<Long>> mailedBetween(long first, long last) {
        return DSL.select(SENDS.contactId)
                .from(store.table(SENDS))
                .where(SENDS.campaignId.eq(campaignId), SENDS.contactId.between(first, last));
    }
}
