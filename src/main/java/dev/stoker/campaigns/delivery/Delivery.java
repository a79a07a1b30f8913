package dev.stoker.campaigns.delivery;

import static dev.stoker.campaigns.store.Tables.ATTEMPTS;
import static dev.stoker.campaigns.store.Tables.CAMPAIGNS;
import static dev.stoker.campaigns.store.Tables.ENROLMENTS;
import static dev.stoker.campaigns.store.Tables.HOLDS;
import static dev.stoker.campaigns.store.Tables.SENDS;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Drips;
import dev.stoker.campaigns.catalog.MailFiles;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.render.MailTemplate;
import dev.stoker.campaigns.reports.Sends;
import dev.stoker.campaigns.schedule.Ownership;
import dev.stoker.campaigns.store.CourierConfig;
import dev.stoker.campaigns.store.Generation.Feature;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.tracking.TrackingUrls;
import dev.stoker.connect.mail.Carrier;
import dev.stoker.connect.mail.Letter;
import dev.stoker.connect.mail.MailAddress;
import dev.stoker.connect.mail.Receipt;
import dev.stoker.connect.mail.Route;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Sends blasts, drip steps and tests. Any number of these may run at once, here or on other machines. */
public final class Delivery {
    private final Store store;
    private final CourierConfig config;
    private final MailFiles files;
    private final Ownership ownership;
    private final TrackingUrls urls;
    private final Supplier<Route> route;
    private final Pace pace;

    /** What a send of a blast may do besides mailing those who have not had it. */
    public enum Extra {
        /** The user has confirmed that no cron is sending it. */
        TAKE_OVER,
        RETRY_FAILED,
        /** The user accepts that some may get it twice. */
        RESEND_UNCERTAIN
    }

    /**
     * What a pass over the due drip steps did.
     *
     * @param skipped why steps that are due were left alone
     */
    public record DripRun(Run run, List<StokerException> skipped) {}

    public Delivery(Store store, CourierConfig config, TrackingUrls urls, Supplier<Route> route, Pace pace) {
        this.store = store;
        this.config = config;
        this.files = new MailFiles(config, store.generation());
        this.ownership = new Ownership(store);
        this.urls = urls;
        this.route = route;
        this.pace = pace;
    }

    public Delivery withPace(UnaryOperator<Pace> change) {
        return new Delivery(store, config, urls, route, change.apply(pace));
    }

    /** Begins or resumes a blast. Cancelling the progress stops it where it can be resumed. */
    public Run send(long id, Set<Extra> extras, Progress progress) {
        return send(id, extras, campaign -> true, progress);
    }

    /** The same, unless someone has paused it or moved its time since it was listed as due. */
    public Run sendIfDue(long id, Progress progress) {
        return send(id, Set.of(), ownership::isDue, progress);
    }

    /** With {@code cronIsOff} the user vouches that {@code courier:process-drips} does not run. */
    public DripRun sendDrips(boolean cronIsOff, Progress progress) {
        requireSoundTables(store);
        boolean besideCron =
                !cronIsOff && !(config.installed().isEmpty() && store.own().isStandalone());
        boolean held = store.own().exist()
                && store.read(sql -> sql.fetchExists(
                        store.table(HOLDS), HOLDS.releaseAt.le(store.instant().getEpochSecond())));
        if (held) {
            store.writeAlone("Release drip enrolments", sql -> {
                DripWork.releaseHolds(store, sql);
                return true;
            });
        }
        List<StokerException> skipped = new ArrayList<>();
        Map<Long, DripWork.Sequence> sequences = new HashMap<>();
        Condition due = CAMPAIGNS.id.in(DSL.select(ENROLMENTS.campaignId)
                .from(store.table(ENROLMENTS))
                .where(ENROLMENTS.status.eq("active"), ENROLMENTS.nextSendAt.le(store.now())));
        for (Campaign campaign : Campaign.where(store, due.and(CAMPAIGNS.status.notIn("paused", "cancelled")))) {
            try {
                sequences.put(campaign.id(), sequence(campaign, besideCron, skipped));
            } catch (StokerException unusable) {
                skipped.add(unusable);
            }
        }
        if (sequences.isEmpty()) {
            return new DripRun(Run.NOTHING, skipped);
        }
        Route way = route.get();
        return asSender("Send the drip steps that are due", log -> {
            DripWork work = new DripWork(store, log, config, sequences, besideCron, progress);
            return new DripRun(new Dispatcher(work, way, pace, progress).run(), skipped);
        });
    }

    /** One untracked copy as the contact would get it. Nothing is recorded, and its unsubscribe link is inert. */
    public String sendTest(Campaign campaign, @Nullable Step step, Contact as, String to) {
        Mailing mailing = Mailing.of(campaign, step, files, config);
        Contact harmless = as.withToken("test");
        Letter real = mailing.letter(
                harmless,
                new MailTemplate.Addresses(
                        urls.unsubscribe("test"), "", mailing.template().links(harmless)),
                mailing.newMessageId(),
                false);
        Letter test = new Letter(
                real.from(),
                new Letter.Party(MailAddress.require(to), ""),
                "[Test] " + real.subject(),
                real.html(),
                real.text(),
                real.messageId(),
                Map.of());
        Route way = route.get();
        return store.gate().write("Send a test of " + campaign.name(), () -> {
            try (Carrier carrier = way.carriers().get()) {
                Receipt receipt = carrier.deliver(test);
                if (receipt.fate() != Receipt.Fate.ACCEPTED) {
                    throw new StokerException(
                            "The server did not accept the test: " + receipt.reply(),
                            "Check the recipient and the sender.");
                }
                return way.description();
            }
        });
    }

    public static void requireSoundTables(Store store) {
        if (store.has(Feature.FAILED_UPGRADE)) {
            throw new StokerException(
                    "Courier's migrations stopped halfway, at 2026-05-22-120001, so its code and its tables disagree.",
                    "Drop the unique index and the column click_token of courier_sends by hand, and finish the migrations.");
        }
    }

    private Run send(long id, Set<Extra> extras, Predicate<Campaign> wanted, Progress progress) {
        requireSoundTables(store);
        Campaign seen = Campaign.read(store, id);
        boolean retrying = extras.contains(Extra.RETRY_FAILED) || extras.contains(Extra.RESEND_UNCERTAIN);
        if (seen.isDrip()) {
            throw Ownership.notABlast(seen);
        }
        if (seen.is("sent") && !retrying) {
            return Run.NOTHING;
        }
        Route way = route.get();
        return asSender("Send the campaign " + seen.name() + " to " + way.description(), log -> {
            Optional<Supplier<BlastWork>> begun = store.writeAlone("Send", sql -> {
                Campaign campaign = Campaign.read(store, id);
                return wanted.test(campaign) ? begin(sql, campaign, extras, log, progress) : Optional.empty();
            });
            if (begun.isEmpty()) {
                return Run.NOTHING;
            }
            BlastWork work = begun.get().get();
            Run run = new Dispatcher(work, way, pace, progress).run();
            work.signOff();
            return work.problem() == null ? run : new Run(run.attempts(), work.problem());
        });
    }

    /** Whatever refuses here rolls the claim back. */
    private Optional<Supplier<BlastWork>> begin(
            DSLContext sql, Campaign before, Set<Extra> extras, SendLog log, Progress progress) {
        if (queueRetries(sql, before, extras) > 0 && before.is("sent")) {
            ownership.reopen(sql, before);
        }
        return ownership
                .claim(sql, Campaign.read(store, before.id()), extras.contains(Extra.TAKE_OVER))
                .map(afterSendId -> {
                    Campaign campaign = Campaign.read(store, before.id());
                    Mailing mailing = Mailing.of(campaign, null, files, config);
                    Selection audience =
                            campaign.sentAt().isEmpty() ? campaign.audience(store) : Selection.of(List.of());
                    boolean empty = new Contacts(store).find(audience).isEmpty();
                    if (empty && !sql.fetchExists(store.table(SENDS), SENDS.campaignId.eq(campaign.id()))) {
                        throw new StokerException(
                                "Nobody is in the audience of \"" + campaign.name() + "\".",
                                "Check its segment and tags.");
                    }
                    return () -> new BlastWork(store, log, mailing, audience, afterSendId, pace, progress);
                });
    }

    private int queueRetries(DSLContext sql, Campaign campaign, Set<Extra> extras) {
        Sends sends = new Sends(store);
        Condition chosen = DSL.or(
                extras.contains(Extra.RETRY_FAILED) ? SENDS.status.eq("failed") : DSL.falseCondition(),
                extras.contains(Extra.RESEND_UNCERTAIN) ? sends.uncertain(campaign.id()) : DSL.falseCondition());
        List<Long> ids = sql.select(SENDS.id)
                .from(store.table(SENDS))
                .where(SENDS.campaignId.eq(campaign.id()), chosen)
                .fetch(SENDS.id);
        for (long sendId : ids) {
            store.update(sql, SENDS)
                    .set(SENDS.status, "failed")
                    .where(SENDS.id.eq(sendId), SENDS.status.eq("pending"))
                    .execute();
            sql.deleteFrom(store.table(ATTEMPTS))
                    .where(ATTEMPTS.sendId.eq(sendId))
                    .execute();
            sql.insertInto(store.table(ATTEMPTS))
                    .set(ATTEMPTS.sendId, sendId)
                    .set(ATTEMPTS.campaignId, campaign.id())
                    .set(ATTEMPTS.retryAt, 0L)
                    .execute();
        }
        return ids.size();
    }

    private <T> T asSender(String summary, Function<SendLog, T> run) {
        return store.gate().write(summary, () -> {
            store.own().ensure();
            try (Sender sender = Sender.begin()) {
                SendLog log = new SendLog(store, sender, urls, config.unsubscribeTokenDays());
                store.writeAlone("Send", log::forgetVanishedSends);
                return run.apply(log);
            }
        });
    }

    private DripWork.Sequence sequence(Campaign campaign, boolean besideCron, List<StokerException> skipped) {
        if (besideCron && !store.has(Feature.DRIP_LOCKS)) {
            throw new StokerException(
                    "This Courier cannot share \"" + campaign.name() + "\" with another sender.",
                    "Turn courier:process-drips off and pass --no-cron, or upgrade Courier.");
        }
        if (campaign.isFromYaml() && store.has(Feature.DEDUPE_INDEX)) {
            throw yamlCollides(campaign);
        }
        Map<Integer, Step> steps = new HashMap<>();
        Map<Integer, Mailing> mailings = new HashMap<>();
        for (Step step : new Drips(store, config).steps(campaign)) {
            if (steps.putIfAbsent(step.position(), step) == null) {
                try {
                    mailings.put(step.position(), Mailing.of(campaign, step, files, config));
                } catch (StokerException unusable) {
                    skipped.add(unusable);
                }
            }
        }
        return new DripWork.Sequence(steps, mailings);
    }

    public static StokerException yamlCollides(Campaign campaign) {
        return new StokerException(
                "\"" + campaign.name()
                        + "\" comes from YAML, and Courier's index on sends lets such a sequence mail each contact only once.",
                "Recreate it as a sequence whose steps are in the database.");
    }
}
