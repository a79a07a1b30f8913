package dev.stoker.campaigns.delivery;

import static dev.stoker.campaigns.store.Tables.CAMPAIGNS;
import static dev.stoker.campaigns.store.Tables.ENROLMENTS;
import static dev.stoker.campaigns.store.Tables.HOLDS;
import static dev.stoker.campaigns.store.Tables.SENDS;
import static dev.stoker.campaigns.store.Tables.STEPS;
import static java.util.Objects.requireNonNull;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.store.CourierConfig;
import dev.stoker.campaigns.store.Generation.Feature;
import dev.stoker.campaigns.store.Store;
import dev.stoker.connect.mail.Receipt;
import dev.stoker.core.Progress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the drip steps that are due. An enrolment moves on in the transaction that claims its send, and moves back
 * only if the server certainly did not take the message. So after a kill neither Stoker nor the cron sends it again.
 */
final class DripWork implements Work {
    /** The cron does not look at the time again for a row that it picked a moment ago, and would send the next step. */
    private static final Duration HOLD = Duration.ofSeconds(60);

    private static final int PAGE = 500;

    private final Store store;
    private final SendLog log;
    private final CourierConfig config;
    private final Map<Long, Sequence> sequences;
    private final boolean besideCron;
    private final Progress progress;
    private final Deque<Long> ahead = new ArrayDeque<>();
    private final Map<Long, Claim> claims = new HashMap<>();
    private final String startedAt;
    private final long total;
    private long lastId;
    private long done;

    /**
     * A campaign's steps by position.
     *
     * @param mailings without the steps that are left to the cron
     */
    record Sequence(Map<Integer, Step> steps, Map<Integer, Mailing> mailings) {}

    private record Enrolment(long id, long contactId, long campaignId, int position, int retries) {}

    /** The guard holds for as long as the enrolment is as this sender left it. */
    private record Claim(Parcel parcel, Enrolment before, Condition guard) {}

    DripWork(
            Store store,
            SendLog log,
            CourierConfig config,
            Map<Long, Sequence> sequences,
            boolean besideCron,
            Progress progress) {
        this.store = store;
        this.log = log;
        this.config = config;
        this.sequences = sequences;
        this.besideCron = besideCron;
        this.progress = progress;
        this.startedAt = store.now();
        this.total = store.read(sql -> sql.fetchCount(store.table(ENROLMENTS), due()));
    }

    /** Only the locks that Stoker wrote; a stale one of Courier's may belong to a slow batch. */
    static void releaseHolds(Store store, DSLContext sql) {
        Condition over = HOLDS.releaseAt.le(store.instant().getEpochSecond());
        Condition paused = ENROLMENTS.campaignId.in(
                DSL.select(CAMPAIGNS.id).from(store.table(CAMPAIGNS)).where(CAMPAIGNS.status.eq("paused")));
        sql.select(HOLDS.lockedAt, HOLDS.enrolmentId)
                .from(store.table(HOLDS))
                .where(over)
                .fetchGroups(HOLDS.lockedAt, HOLDS.enrolmentId)
                .forEach((lockedAt, ids) -> store.update(sql, ENROLMENTS)
                        .set(
                                ENROLMENTS.status,
                                DSL.when(paused, DSL.inline("paused")).otherwise(DSL.inline("active")))
                        .setNull(ENROLMENTS.lockedAt)
                        .where(
                                ENROLMENTS.id.in(ids),
                                ENROLMENTS.status.eq("processing"),
                                ENROLMENTS.lockedAt.eq(lockedAt))
                        .execute());
        sql.deleteFrom(store.table(HOLDS)).where(over).execute();
    }

    @Override
    public Turn exchange(List<Parcel.Result> results, int wanted) {
        if (ahead.isEmpty()) {
            ahead.addAll(store.read(sql -> sql.select(ENROLMENTS.id)
                    .from(store.table(ENROLMENTS))
                    .where(due(), ENROLMENTS.id.gt(lastId))
                    .orderBy(ENROLMENTS.id)
                    .limit(PAGE)
                    .fetch(ENROLMENTS.id)));
            lastId = ahead.isEmpty() ? lastId : ahead.getLast();
        }
        boolean more = !ahead.isEmpty() && !store.gate().isLocked();
        List<Long> next = ahead.stream().limit(more ? wanted : 0).toList();
        List<Claim> made = store.writeAlone("Send", sql -> {
            log.record(sql, results);
            log.showAlive(sql);
            results.forEach(result -> moveBack(
                    sql,
                    requireNonNull(claims.get(result.parcel().sendId())),
                    result.receipt().fate()));
            return next.stream().flatMap(id -> claim(sql, id).stream()).toList();
        });
        next.forEach(id -> ahead.pop());
        for (Parcel.Result result : results) {
            Claim claim = requireNonNull(claims.remove(result.parcel().sendId()));
            if (result.receipt().fate() == Receipt.Fate.INTERRUPTED) {
                ahead.add(claim.before().id());
                more = !store.gate().isLocked();
            }
        }
        made.forEach(claim -> claims.put(claim.parcel().sendId(), claim));
        done += next.size();
        progress.update("Sending drip steps", Math.min(done, total), total);
        return new Turn(made.stream().map(Claim::parcel).toList(), more ? Outlook.MORE : Outlook.DONE);
    }

    private Condition due() {
        return ENROLMENTS
                .status
                .eq("active")
                .and(ENROLMENTS.nextSendAt.le(startedAt))
                .and(DSL.or(
                        DSL.falseCondition(),
                        DSL.or(sequences.entrySet().stream()
                                .map(sequence -> ENROLMENTS
                                        .campaignId
                                        .eq(sequence.getKey())
                                        .and(ENROLMENTS.currentStep.notIn(sequence.getValue().steps().keySet().stream()
                                                .filter(position -> !sequence.getValue()
                                                        .mailings()
                                                        .containsKey(position))
                                                .toList())))
                                .toList())));
    }

    private Optional<Claim> claim(DSLContext sql, long id) {
        return sql.select(
                        ENROLMENTS.contactId,
                        ENROLMENTS.campaignId,
                        ENROLMENTS.currentStep,
                        store.generation().since(Feature.DRIP_RETRIES, ENROLMENTS.retryCount))
                .from(store.table(ENROLMENTS))
                .where(ENROLMENTS.id.eq(id), due())
                .fetchOptional(row -> new Enrolment(
                        id, row.value1(), row.value2(), row.value3(), Objects.requireNonNullElse(row.value4(), 0)))
                .flatMap(enrolment -> claim(sql, enrolment));
    }

    private Optional<Claim> claim(DSLContext sql, Enrolment enrolment) {
        Sequence sequence = requireNonNull(sequences.get(enrolment.campaignId()));
        Mailing mailing = sequence.mailings().get(enrolment.position());
        Optional<Contact> contact = new Contacts(store)
                .find(Selection.of(List.of(enrolment.contactId())).and(Selection.SUBSCRIBED));
        Condition unchanged = ENROLMENTS
                .id
                .eq(enrolment.id())
                .and(ENROLMENTS.currentStep.eq(enrolment.position()))
                .and(due());
        if (mailing == null
                && sql.fetchExists(
                        store.table(STEPS),
                        STEPS.campaignId.eq(enrolment.campaignId()),
                        STEPS.position.eq(enrolment.position()))) {
            // The step was added during this run.
            return Optional.empty();
        }
        if (mailing == null || contact.isEmpty()) {
            write(sql, enrolment, unchanged, "cancelled", enrolment.position(), null, enrolment.retries());
            return Optional.empty();
        }
        Step following = sequence.steps().get(enrolment.position() + 1);
        Optional<Condition> guard = following == null
                ? write(sql, enrolment, unchanged, "completed", enrolment.position(), null, 0)
                : hold(sql, enrolment, unchanged, following.position(), Duration.ofHours(following.delayHours()), 0);
        if (guard.isEmpty() || hasHad(sql, enrolment, mailing)) {
            return Optional.empty();
        }
        return Optional.of(new Claim(
                log.open(sql, mailing, List.of(contact.get())).get(0),
                enrolment,
                ENROLMENTS.id.eq(enrolment.id()).and(guard.get())));
    }

    private boolean hasHad(DSLContext sql, Enrolment enrolment, Mailing mailing) {
        return mailing.stepId() != null
                && sql.fetchExists(
                        store.table(SENDS),
                        SENDS.campaignId.eq(enrolment.campaignId()),
                        SENDS.contactId.eq(enrolment.contactId()),
                        SENDS.dripStepId.eq(mailing.stepId()),
                        SENDS.status.in("sent", "pending"));
    }

    private void moveBack(DSLContext sql, Claim claim, Receipt.Fate fate) {
        Enrolment before = claim.before();
        int retries = before.retries() + 1;
        boolean counted = store.has(Feature.DRIP_RETRIES);
        if (fate == Receipt.Fate.INTERRUPTED || fate == Receipt.Fate.BLOCKED) {
            log.withdraw(sql, claim.parcel().sendId());
            write(sql, before, claim.guard(), "active", before.position(), startedAt, before.retries());
        } else if (fate == Receipt.Fate.DEFERRED && (!counted || retries < config.maxRetries())) {
            hold(sql, before, claim.guard(), before.position(), config.retryDelay(), retries);
        } else if (fate == Receipt.Fate.DEFERRED || fate == Receipt.Fate.REFUSED) {
            write(sql, before, claim.guard(), counted ? "failed" : "cancelled", before.position(), null, retries);
        }
    }

    private Optional<Condition> hold(
            DSLContext sql, Enrolment enrolment, Condition guard, int position, Duration delay, int retries) {
        return write(
                sql,
                enrolment,
                guard,
                besideCron ? "processing" : "active",
                position,
                store.database().timestamp(store.instant().plus(delay)),
                retries);
    }

    /** Returns the guard for the next write, or empty if the row was no longer as expected. */
    private Optional<Condition> write(
            DSLContext sql,
            Enrolment enrolment,
            Condition guard,
            String status,
            int position,
            @Nullable String nextSendAt,
            int retries) {
        String lockedAt = status.equals("processing") ? store.now() : null;
        Map<Field<?>, @Nullable Object> values =
                new HashMap<>(Map.of(ENROLMENTS.status, status, ENROLMENTS.currentStep, position));
        if (nextSendAt != null) {
            values.put(ENROLMENTS.nextSendAt, nextSendAt);
        }
        if (store.has(Feature.DRIP_RETRIES)) {
            values.put(ENROLMENTS.retryCount, retries);
        }
        if (store.has(Feature.DRIP_LOCKS)) {
            values.put(ENROLMENTS.lockedAt, lockedAt);
        }
        if (store.update(sql, ENROLMENTS).set(values).where(guard).execute() != 1) {
            return Optional.empty();
        }
        Condition written = ENROLMENTS.status.eq(status).and(ENROLMENTS.currentStep.eq(position));
        if (lockedAt == null) {
            return Optional.of(written);
        }
        sql.deleteFrom(store.table(HOLDS))
                .where(HOLDS.enrolmentId.eq(enrolment.id()))
                .execute();
        sql.insertInto(store.table(HOLDS))
                .set(HOLDS.enrolmentId, enrolment.id())
                .set(HOLDS.lockedAt, lockedAt)
                .set(HOLDS.releaseAt, store.instant().plus(HOLD).getEpochSecond())
                .execute();
        return Optional.of(written.and(ENROLMENTS.lockedAt.eq(lockedAt)));
    }
}
