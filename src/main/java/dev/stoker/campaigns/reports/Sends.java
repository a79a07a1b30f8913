package dev.stoker.campaigns.reports;

import static dev.stoker.campaigns.store.Tables.ATTEMPTS;
import static dev.stoker.campaigns.store.Tables.CONTACTS;
import static dev.stoker.campaigns.store.Tables.SENDS;

import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.delivery.Sender;
import dev.stoker.campaigns.store.Store;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import java.util.List;
import java.util.Objects;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Record3;
import org.jooq.impl.DSL;

/** The sends of a campaign that need a look. */
public final class Sends {
    private final Store store;

    /**
     * A send that failed, or whose delivery is uncertain.
     *
     * @param reason the server's words, where Stoker heard them
     */
    public record Trouble(long sendId, String email, boolean uncertain, String reason) {}

    public Sends(Store store) {
        this.store = store;
    }

    /** Pending, with no sender at work on it: it may or may not have been delivered. */
    public Condition uncertain(long campaignId) {
        List<Long> underWay = !store.own().exist()
                ? List.of()
                : store
                        .read(sql -> sql.select(ATTEMPTS.sendId, ATTEMPTS.sender, ATTEMPTS.seenAt)
                                .from(store.table(ATTEMPTS))
                                .where(ATTEMPTS.campaignId.eq(campaignId), ATTEMPTS.sender.isNotNull())
                                .fetch())
                        .stream()
                        .filter(row -> Sender.isAlive(row.value2(), row.value3(), store.instant()))
                        .map(Record3::value1)
                        .toList();
        return SENDS.status.eq("pending").and(SENDS.id.notIn(underWay));
    }

    /** Failed, and not waiting for another try. */
    Condition failed() {
        Condition failed = SENDS.status.eq("failed");
        return store.own().exist()
                ? failed.and(SENDS.id.notIn(
                        DSL.select(ATTEMPTS.sendId).from(store.table(ATTEMPTS)).where(ATTEMPTS.retryAt.isNotNull())))
                : failed;
    }

    public Page<Trouble> troubles(long campaignId, PageRequest request) {
        return store.read(sql -> {
            Condition troubled = SENDS.campaignId.eq(campaignId).and(failed().or(uncertain(campaignId)));
            Condition found = request.search().isEmpty()
                    ? troubled
                    : troubled.and(SENDS.contactId.in(
                            Selection.searching(request.search()).ids(store)));
            Field<String> email = DSL.field(DSL.select(CONTACTS.email)
                    .from(store.table(CONTACTS))
                    .where(store.at(CONTACTS, CONTACTS.id).eq(SENDS.contactId)));
            Field<String> reason = store.own().exist()
                    ? DSL.field(DSL.select(ATTEMPTS.problem)
                            .from(store.table(ATTEMPTS))
                            .where(ATTEMPTS.sendId.eq(SENDS.id)))
                    : DSL.inline(null, String.class);
            List<Trouble> rows = sql.select(SENDS.id, email, SENDS.status, reason)
                    .from(store.table(SENDS))
                    .where(found)
                    .orderBy(SENDS.id)
                    .limit(request.limit())
                    .offset(request.offset())
                    .fetch(row -> {
                        boolean uncertain = row.value3().equals("pending");
                        String usual = uncertain
                                ? "The sender stopped before it had an answer."
                                : "Courier recorded no reason.";
                        return new Trouble(
                                row.value1(),
                                Objects.toString(row.value2(), ""),
                                uncertain,
                                Objects.requireNonNullElse(row.value4(), usual));
                    });
            return new Page<>(rows, sql.fetchCount(store.table(SENDS), found));
        });
    }
}
