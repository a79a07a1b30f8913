package dev.stoker.campaigns.delivery;

import static dev.stoker.campaigns.store.Tables.ATTEMPTS;
import static dev.stoker.campaigns.store.Tables.CAMPAIGNS;
import static dev.stoker.campaigns.store.Tables.CONTACTS;
import static dev.stoker.campaigns.store.Tables.OWNERS;
import static dev.stoker.campaigns.store.Tables.SENDS;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.schedule.Ownership;
import dev.stoker.campaigns.store.Generation.Feature;
import dev.stoker.campaigns.store.Store;
import dev.stoker.connect.mail.Receipt;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Record2;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Hands out a blast's recipients: first all who have no send, then the failed sends that are due for another try. */
final class BlastWork implements Work {
    /** How far to look past the recipients that other senders have taken. */
    private static final int LOOK_AHEAD = 24;

    private final Store store;
    private final SendLog log;
    private final Mailing mailing;
    private final Pace pace;
    private final Progress progress;
    private final long id;
    private final Addressees addressees;
    private final long total;
    private long done;
    private long checkedSendId;
    private Instant lastSign = Instant.EPOCH;
    private @Nullable StokerException problem;

    private record Claimed(Turn turn, long throughContactId) {}

    BlastWork(
            Store store,
            SendLog log,
            Mailing mailing,
            Selection audience,
            long afterSendId,
            Pace pace,
            Progress progress) {
        this.store = store;
        this.log = log;
        this.mailing = mailing;
        this.pace = pace;
        this.progress = progress;
        this.id = mailing.campaign().id();
        this.checkedSendId = afterSendId;
        this.addressees = new Addressees(store, audience, id);
        int rows = store.read(sql -> sql.fetchCount(store.table(SENDS), SENDS.campaignId.eq(id)));
        this.total = rows + new Contacts(store).count(audience.and(Selection.notMailed(id)));
        this.done = (long) rows - store.read(sql -> sql.fetchCount(store.table(ATTEMPTS), awaitingRetry()));
    }

    @Nullable
    StokerException problem() {
        return problem;
    }

    @Override
    public Turn exchange(List<Parcel.Result> results, int wanted) {
        List<Long> next = addressees.peek(wanted + LOOK_AHEAD);
        boolean sign = !store.instant().isBefore(lastSign.plus(Sender.HEARTBEAT));
        Claimed claimed = store.writeAlone("Send", sql -> {
            log.record(sql, results);
            results.forEach(result -> planRetry(sql, result));
            if (sign) {
                showAlive(sql);
            }
            if (!maySend(sql)) {
                return new Claimed(new Turn(List.of(), Outlook.DONE), 0);
            }
            return next.isEmpty() ? new Claimed(retries(sql, wanted), 0) : fresh(sql, next, wanted);
        });
        lastSign = sign ? store.instant() : lastSign;
        addressees.dropThrough(claimed.throughContactId());
        claimed.turn().parcels().forEach(parcel -> checkedSendId = Math.max(checkedSendId, parcel.sendId()));
        done += results.stream()
                .filter(result -> result.receipt().fate() == Receipt.Fate.ACCEPTED
                        || result.receipt().fate() == Receipt.Fate.REFUSED)
                .count();
        progress.update("Sending " + mailing.campaign().name(), Math.min(done, total), total);
        return claimed.turn();
    }

    void signOff() {
        store.writeAlone(
                "Send",
                sql -> sql.update(store.table(OWNERS))
                        .setNull(OWNERS.sender)
                        .where(OWNERS.campaignId.eq(id), OWNERS.sender.eq(log.sender()))
                        .execute());
    }

    private void showAlive(DSLContext sql) {
        log.showAlive(sql);
        sql.update(store.table(OWNERS))
                .set(OWNERS.sender, log.sender())
                .set(OWNERS.seenAt, store.instant().getEpochSecond())
                .where(OWNERS.campaignId.eq(id))
                .execute();
    }

    private boolean maySend(DSLContext sql) {
        Condition sending = CAMPAIGNS.id.eq(id).and(CAMPAIGNS.status.eq("sending"));
        // "+ 0" keeps the database on the primary key, where only the newest rows are read.
        Condition foreign = SENDS.id
                .gt(checkedSendId)
                .and(SENDS.campaignId.plus(DSL.inline(0)).eq(id))
                .and(DSL.coalesce(SENDS.messageId, DSL.inline("")).notLike("%" + Mailing.SIGNATURE + "%"));
        Record2<Boolean, Boolean> found = sql.select(
                        DSL.field(DSL.exists(
                                DSL.selectOne().from(store.table(SENDS)).where(foreign))),
                        DSL.field(DSL.exists(
                                DSL.selectOne().from(store.table(CAMPAIGNS)).where(sending))))
                .fetchSingle();
        if (found.value1()) {
            store.update(sql, CAMPAIGNS)
                    .set(CAMPAIGNS.status, "paused")
                    .where(sending)
                    .execute();
            new Ownership(store).release(sql, id);
            problem = new StokerException(
                    "Something other than Stoker is also sending \""
                            + mailing.campaign().name() + "\", so Stoker has stopped.",
                    "Look for a running courier:send-campaign. Once it has ended, take the campaign over.");
            return false;
        }
        return !store.gate().isLocked() && found.value2();
    }

    private Claimed fresh(DSLContext sql, List<Long> ids, int wanted) {
        if (wanted == 0) {
            return new Claimed(new Turn(List.of(), Outlook.MORE), 0);
        }
        List<Contact> due = addressees.stillDue(sql, ids, wanted);
        long through = due.size() == wanted ? due.get(wanted - 1).id() : ids.get(ids.size() - 1);
        return new Claimed(new Turn(log.open(sql, mailing, due), Outlook.MORE), through);
    }

    private Turn retries(DSLContext sql, int wanted) {
        List<Long> due = sql.select(ATTEMPTS.sendId)
                .from(store.table(ATTEMPTS))
                .where(awaitingRetry(), ATTEMPTS.retryAt.le(store.instant().getEpochSecond()))
                .orderBy(ATTEMPTS.retryAt, ATTEMPTS.sendId)
                .limit(wanted + 1)
                .fetch(ATTEMPTS.sendId);
        if (!due.isEmpty()) {
            return new Turn(
                    due.stream()
                            .limit(wanted)
                            .flatMap(sendId -> retry(sql, sendId).stream())
                            .toList(),
                    Outlook.MORE);
        }
        boolean underWay = sql
                .select(ATTEMPTS.sender, ATTEMPTS.seenAt)
                .from(store.table(ATTEMPTS))
                .where(ATTEMPTS.campaignId.eq(id), ATTEMPTS.sender.isNotNull())
                .fetch()
                .stream()
                .anyMatch(row -> Sender.isAlive(row.value1(), row.value2(), store.instant()));
        if (underWay || sql.fetchExists(store.table(ATTEMPTS), awaitingRetry())) {
            return new Turn(List.of(), Outlook.WAIT);
        }
        store.update(sql, CAMPAIGNS)
                .set(CAMPAIGNS.status, "sent")
                .set(CAMPAIGNS.sentAt, DSL.coalesce(CAMPAIGNS.sentAt, DSL.val(store.now())))
                .where(CAMPAIGNS.id.eq(id), CAMPAIGNS.status.eq("sending"))
                .execute();
        new Ownership(store).release(sql, id);
        return new Turn(List.of(), Outlook.DONE);
    }

    private Optional<Parcel> retry(DSLContext sql, long sendId) {
        Selection recipient = ignored -> CONTACTS.id.in(DSL.select(SENDS.contactId)
                .from(store.table(SENDS))
                .where(SENDS.id.eq(sendId), SENDS.campaignId.eq(id)));
        Optional<Parcel> parcel = new Contacts(store)
                .find(recipient.and(Selection.SUBSCRIBED))
                .flatMap(contact -> log.reopen(sql, sendId, mailing, contact));
        if (parcel.isEmpty()) {
            sql.update(store.table(ATTEMPTS))
                    .setNull(ATTEMPTS.retryAt)
                    .where(ATTEMPTS.sendId.eq(sendId))
                    .execute();
            if (store.has(Feature.MAILABLES)) {
                store.update(sql, SENDS)
                        .set(SENDS.status, "suppressed")
                        .where(SENDS.id.eq(sendId), SENDS.status.eq("failed"))
                        .execute();
            }
        }
        return parcel;
    }

    private void planRetry(DSLContext sql, Parcel.Result result) {
        Condition row = ATTEMPTS.sendId.eq(result.parcel().sendId());
        switch (result.receipt().fate()) {
            case INTERRUPTED, BLOCKED ->
                sql.update(store.table(ATTEMPTS))
                        .set(ATTEMPTS.retryAt, store.instant().getEpochSecond())
                        .where(row)
                        .execute();
            case DEFERRED -> {
                int earlier = sql.select(ATTEMPTS.deferrals)
                        .from(store.table(ATTEMPTS))
                        .where(row)
                        .fetchOptional(ATTEMPTS.deferrals)
                        .orElse(0);
                sql.update(store.table(ATTEMPTS))
                        .set(ATTEMPTS.deferrals, earlier + 1)
                        .set(
                                ATTEMPTS.retryAt,
                                earlier < pace.retryDelays().size()
                                        ? store.instant()
                                                .plus(pace.retryDelays().get(earlier))
                                                .getEpochSecond()
                                        : null)
                        .where(row)
                        .execute();
            }
            case ACCEPTED, REFUSED, UNCERTAIN -> {}
        }
    }

    private Condition awaitingRetry() {
        return ATTEMPTS.campaignId.eq(id).and(ATTEMPTS.retryAt.isNotNull());
    }
}
