package dev.stoker.campaigns.schedule;

import static dev.stoker.campaigns.store.Tables.CAMPAIGNS;
import static dev.stoker.campaigns.store.Tables.OWNERS;
import static dev.stoker.campaigns.store.Tables.SENDS;

import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.delivery.Sender;
import dev.stoker.campaigns.store.Store;
import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.StokerException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * Decides who sends a blast. Courier's cron takes whatever is {@code scheduled} and delivers any pending row that it
 * finds, so a blast belongs wholly to the cron or wholly to Stoker, and changes hands only by a conditional update.
 */
public final class Ownership {
    /** A cron run reads its list once, so a blast that is nearly due may be in such a list already. */
    private static final Duration CRON_MARGIN = Duration.ofMinutes(5);

    private static final Duration QUIET = Duration.ofMinutes(2);

    private final Store store;

    private record Owner(
            @Nullable Long sendAt,
            @Nullable Long afterSendId,
            @Nullable String sender,
            @Nullable Long seenAt) {}

    public Ownership(Store store) {
        this.store = store;
    }

    public Phase phase(Campaign campaign) {
        if (campaign.isDrip()) {
            return campaign.is("paused") ? Phase.PAUSED : campaign.is("cancelled") ? Phase.CANCELLED : Phase.RUNNING;
        }
        return switch (campaign.status()) {
            case "scheduled" -> Phase.FOR_CRON;
            case "sent" -> Phase.SENT;
            case "cancelled" -> Phase.CANCELLED;
            case "sending", "paused" ->
                owner(campaign)
                        .filter(owner -> owner.afterSendId() != null)
                        .map(owner -> campaign.is("paused")
                                ? Phase.PAUSED
                                : Sender.isAlive(owner.sender(), owner.seenAt(), store.instant())
                                        ? Phase.SENDING
                                        : Phase.INTERRUPTED)
                        .orElse(Phase.ELSEWHERE);
            default -> owner(campaign).map(Owner::sendAt).isPresent() ? Phase.TIMED : Phase.DRAFT;
        };
    }

    /** The timed blasts whose time has come, and those that Stoker has begun, the oldest first. */
    public List<Campaign> due() {
        return Campaign.where(store, CAMPAIGNS.status.in("draft", "sending")).stream()
                .filter(this::isDue)
                .sorted(Comparator.comparingLong(Campaign::id))
                .toList();
    }

    /** A time that the clocks skip is refused; one that they pass twice means the first. */
    public Instant instantOf(LocalDateTime wallTime) {
        ZoneId zone = store.database().zone();
        if (zone.getRules().getValidOffsets(wallTime).isEmpty()) {
            throw new StokerException(
                    wallTime.toString().replace('T', ' ') + " does not exist in " + zone
                            + ", where the clocks go forward then.",
                    "Choose another time.");
        }
        return wallTime.atZone(zone).toInstant();
    }

    public void schedule(long id, Instant time, boolean forCron) {
        if (time.isBefore(store.instant())) {
            throw new StokerException(
                    store.database().timestamp(time) + " has passed in "
                            + store.database().zone() + ".",
                    "Choose a later time, or send now.");
        }
        change("Schedule campaign " + id + " for " + store.database().timestamp(time), id, (sql, campaign) -> {
            takeBack(sql, campaign);
            if (forCron && sql.fetchExists(store.table(SENDS), SENDS.campaignId.eq(id))) {
                throw new StokerException(
                        "Some contacts have had this campaign, and the cron may mail them again.",
                        "Schedule it for Stoker.");
            }
            store.update(sql, CAMPAIGNS)
                    .set(CAMPAIGNS.status, forCron ? "scheduled" : "draft")
                    .set(CAMPAIGNS.scheduledAt, store.database().timestamp(time))
                    .where(CAMPAIGNS.id.eq(id))
                    .execute();
            if (!forCron) {
                own(sql, campaign, time.getEpochSecond(), null);
            }
        });
    }

    public void unschedule(long id) {
        change("Take back campaign " + id, id, this::takeBack);
    }

    /** Senders finish the messages that they hold, and stop. */
    public void pause(long id) {
        change("Pause campaign " + id, id, (sql, campaign) -> {
            require(campaign, "paused", Phase.SENDING, Phase.INTERRUPTED, Phase.PAUSED);
            move(sql, campaign, "paused");
        });
    }

    public void cancel(long id) {
        change("Cancel campaign " + id, id, (sql, campaign) -> {
            require(
                    campaign,
                    "cancelled",
                    Phase.DRAFT,
                    Phase.TIMED,
                    Phase.FOR_CRON,
                    Phase.SENDING,
                    Phase.INTERRUPTED,
                    Phase.PAUSED);
            if (campaign.is("scheduled")) {
                requireAhead(campaign);
            }
            move(sql, campaign, campaign.sentAt().isEmpty() ? "cancelled" : "sent");
        });
    }

    /**
     * Makes the blast Stoker's and {@code sending}; several senders may do so. Returns the id after which every send must
     * be Stoker's, or empty if there is nothing to send.
     *
     * @param takeOver the user has confirmed that no cron is sending it
     */
    public Optional<Long> claim(DSLContext sql, Campaign campaign, boolean takeOver) {
        Phase phase = phase(campaign);
        require(
                campaign,
                "sent",
                Phase.DRAFT,
                Phase.TIMED,
                Phase.FOR_CRON,
                Phase.SENDING,
                Phase.INTERRUPTED,
                Phase.PAUSED,
                Phase.ELSEWHERE,
                Phase.SENT);
        if (phase == Phase.SENT) {
            return Optional.empty();
        }
        if (phase == Phase.FOR_CRON && !takeOver) {
            requireAhead(campaign);
        } else if (phase == Phase.ELSEWHERE) {
            requireAbandoned(sql, campaign, takeOver);
        }
        boolean begun = phase == Phase.SENDING || phase == Phase.INTERRUPTED || phase == Phase.PAUSED;
        move(sql, campaign, "sending");
        if (!begun) {
            store.update(sql, CAMPAIGNS)
                    .setNull(CAMPAIGNS.sentAt)
                    .where(CAMPAIGNS.id.eq(campaign.id()))
                    .execute();
            own(sql, campaign, null, lastSendId(sql));
        }
        return owner(campaign).map(Owner::afterSendId);
    }

    /** Opens a finished blast for retries. It keeps {@code sent_at}, which tells a sender to address nobody new. */
    public void reopen(DSLContext sql, Campaign campaign) {
        move(sql, campaign, "sending");
        store.update(sql, CAMPAIGNS)
                .set(CAMPAIGNS.sentAt, store.now())
                .where(CAMPAIGNS.id.eq(campaign.id()), CAMPAIGNS.sentAt.isNull())
                .execute();
        own(sql, campaign, null, lastSendId(sql));
    }

    public void release(DSLContext sql, long id) {
        sql.deleteFrom(store.table(OWNERS)).where(OWNERS.campaignId.eq(id)).execute();
    }

    public boolean isDue(Campaign campaign) {
        return owner(campaign)
                .filter(owner -> campaign.is("sending")
                        ? owner.afterSendId() != null
                        : campaign.is("draft")
                                && owner.sendAt() != null
                                && owner.sendAt() <= store.instant().getEpochSecond())
                .isPresent();
    }

    public static StokerException notABlast(Campaign campaign) {
        return new StokerException(
                "\"" + campaign.name() + "\" is a drip sequence, whose steps go out as they fall due.",
                "Enrol contacts, then use: stoker campaigns run.");
    }

    private void change(String summary, long id, BiConsumer<DSLContext, Campaign> change) {
        store.gate().run(summary, () -> {
            store.own().ensure();
            store.writeAlone(summary, sql -> {
                change.accept(sql, Campaign.read(store, id));
                return true;
            });
        });
    }

    private void takeBack(DSLContext sql, Campaign campaign) {
        require(campaign, "scheduled or taken back", Phase.DRAFT, Phase.TIMED, Phase.FOR_CRON);
        if (campaign.is("scheduled")) {
            requireAhead(campaign);
        }
        move(sql, campaign, "draft");
        store.update(sql, CAMPAIGNS)
                .setNull(CAMPAIGNS.scheduledAt)
                .where(CAMPAIGNS.id.eq(campaign.id()))
                .execute();
        release(sql, campaign.id());
    }

    private void move(DSLContext sql, Campaign campaign, String status) {
        if (store.update(sql, CAMPAIGNS)
                        .set(CAMPAIGNS.status, status)
                        .where(CAMPAIGNS.id.eq(campaign.id()), CAMPAIGNS.status.eq(campaign.status()))
                        .execute()
                != 1) {
            throw new ChangedSinceReadException("The campaign");
        }
    }

    private void require(Campaign campaign, String action, Phase... allowed) {
        Phase phase = phase(campaign);
        if (campaign.isDrip()) {
            throw notABlast(campaign);
        }
        if (!List.of(allowed).contains(phase)) {
            throw new StokerException(
                    "\"" + campaign.name() + "\" cannot be " + action + ": its state is \"" + phase.title() + "\".",
                    phase == Phase.ELSEWHERE
                            ? "Only ending its process stops Courier's sender."
                            : "Nothing was changed.");
        }
    }

    private void requireAhead(Campaign campaign) {
        if (store.database()
                .instant(campaign.scheduledAt())
                .filter(time -> time.isBefore(store.instant().plus(CRON_MARGIN)))
                .isPresent()) {
            throw new StokerException(
                    "\"" + campaign.name()
                            + "\" is due within five minutes or overdue, so Courier's cron may already have it.",
                    "Leave it to the cron. If no cron runs, send it with --take-over.");
        }
    }

    private void requireAbandoned(DSLContext sql, Campaign campaign, boolean confirmed) {
        if (!confirmed) {
            throw new StokerException(
                    "\"" + campaign.name()
                            + "\" was begun by something other than Stoker, which may still be sending it.",
                    "Make sure that courier:send-campaign is not running, then send it with --take-over.");
        }
        String recently = store.database().timestamp(store.instant().minus(QUIET));
        if (sql.fetchExists(store.table(SENDS), SENDS.campaignId.eq(campaign.id()), SENDS.updatedAt.gt(recently))) {
            throw new StokerException(
                    "The sends of \"" + campaign.name() + "\" have changed in the last two minutes.",
                    "Wait until they have stopped, and try again.");
        }
    }

    private long lastSendId(DSLContext sql) {
        return sql.select(DSL.coalesce(DSL.max(SENDS.id), 0L))
                .from(store.table(SENDS))
                .fetchSingle()
                .value1();
    }

    private void own(DSLContext sql, Campaign campaign, @Nullable Long sendAt, @Nullable Long afterSendId) {
        release(sql, campaign.id());
        sql.insertInto(store.table(OWNERS))
                .set(OWNERS.campaignId, campaign.id())
                .set(OWNERS.campaignCreated, campaign.createdAt())
                .set(OWNERS.sendAt, sendAt)
                .set(OWNERS.afterSendId, afterSendId)
                .execute();
    }

    /** The time of creation tells the campaign from an earlier one with the same id. */
    private Optional<Owner> owner(Campaign campaign) {
        return !store.own().exist()
                ? Optional.empty()
                : store.read(sql -> sql.select(OWNERS.sendAt, OWNERS.afterSendId, OWNERS.sender, OWNERS.seenAt)
                        .from(store.table(OWNERS))
                        .where(OWNERS.campaignId.eq(campaign.id()), OWNERS.campaignCreated.eq(campaign.createdAt()))
                        .fetchOptional(row -> new Owner(row.value1(), row.value2(), row.value3(), row.value4())));
    }
}
