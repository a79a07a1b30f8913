package dev.stoker.campaigns.catalog;

import static dev.stoker.campaigns.store.Tables.CAMPAIGNS;
import static dev.stoker.campaigns.store.Tables.ENROLMENTS;
import static dev.stoker.campaigns.store.Tables.SENDS;
import static dev.stoker.campaigns.store.Tables.STEPS;

import dev.stoker.campaigns.audience.Segments;
import dev.stoker.campaigns.design.Look;
import dev.stoker.campaigns.render.Escape;
import dev.stoker.campaigns.store.Limits;
import dev.stoker.campaigns.store.Store;
import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.StokerException;
import dev.stoker.project.change.PlannedChange;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.UpdateSetMoreStep;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Creates and changes campaigns together with their files. Each change is first an {@link Edit} to look at. */
public final class Editor {
    private static final int MAX_SUBJECT = 500;

    private final Store store;
    private final MailFiles files;

    /**
     * What a mail says.
     *
     * @param look null to leave the layout as it is
     */
    public record Content(
            String subject, String markdown, @Nullable Look look) {}

    /**
     * A mail as it was when the user began to change it.
     *
     * @param step null for a blast
     * @param design null when there is no mail yet
     */
    public record Opened(
            Campaign campaign,
            @Nullable Step step,
            @Nullable Design design) {
        public MailRef mail() {
            return step == null ? campaign.mail() : campaign.mail(step);
        }
    }

    /** Files and rows that are written together. */
    public final class Edit {
        private final String summary;
        private final List<PlannedChange> changes;
        private final Function<DSLContext, Long> rows;

        private Edit(String summary, List<PlannedChange> changes, Function<DSLContext, Long> rows) {
            this.summary = summary;
            this.changes = changes;
            this.rows = rows;
        }

        public List<PlannedChange> files() {
            return changes;
        }

        /** Returns the campaign's id. If a file cannot be written, the rows stay as they were. */
        public long apply() {
            AtomicBoolean written = new AtomicBoolean();
            return store.write(summary, sql -> {
                long id = rows.apply(sql);
                if (!written.getAndSet(true)) {
                    PlannedChange.applyAll(changes);
                }
                return id;
            });
        }
    }

    public Editor(Store store, MailFiles files) {
        this.store = store;
        this.files = files;
    }

    /** Throws {@link UnrenderableException} for a mail that is PHP. */
    public Opened open(Campaign campaign, @Nullable Step step) {
        MailRef mail = new Opened(campaign, step, null).mail();
        boolean empty = mail.view().isEmpty() && mail.mailable().isEmpty();
        return new Opened(campaign, step, empty ? null : files.design(mail, campaign.fromName()));
    }

    /** Empty when the campaign can be changed. */
    public static Optional<String> whyFixed(Campaign campaign) {
        if (campaign.isFromYaml()) {
            return Optional.of("It is defined in " + campaign.sourceFile() + ", which Courier would restore it from.");
        }
        boolean open = campaign.isDrip() || campaign.is("draft") || campaign.is("paused");
        return open ? Optional.empty() : Optional.of("It is " + campaign.status() + ".");
    }

    /** A drip sequence gets the content as its first step, to be sent at once. */
    public Edit create(Envelope envelope, boolean drip, Content content) {
        Map<Field<?>, @Nullable Object> columns = envelope.columns();
        String subject = subject(content);
        MailFiles.Plan plan = plan(new MailRef("", "", "", null), files.freeName(envelope.name()), content);
        return new Edit("Create the campaign " + envelope.name(), plan.changes(), sql -> {
            long id = store.idOf(
                    sql,
                    store.insert(sql, CAMPAIGNS)
                            .set(columns)
                            .set(CAMPAIGNS.subject, subject)
                            .set(CAMPAIGNS.type, drip ? "drip_sequence" : "blast")
                            .set(CAMPAIGNS.status, "draft")
                            .set(CAMPAIGNS.view, drip ? null : plan.view())
                            .set(CAMPAIGNS.layout, plan.layout()));
            if (drip) {
                insertStep(sql, id, 1, subject, plan.view(), 0);
            }
            return id;
        });
    }

    public Edit addStep(Campaign campaign, Content content, int delayHours) {
        String subject = subject(content);
        MailFiles.Plan plan =
                plan(new MailRef("", "", "", campaign.layout()), files.freeName(campaign.name()), content);
        return new Edit("Add a step to " + campaign.name(), plan.changes(), sql -> {
            requireUnchanged(campaign);
            int position = sql.select(DSL.coalesce(DSL.max(STEPS.position), 0))
                            .from(store.table(STEPS))
                            .where(STEPS.campaignId.eq(campaign.id()))
                            .fetchSingle()
                            .value1()
                    + 1;
            if (position > Drips.MAX_STEPS) {
                throw new StokerException(
                        "A sequence can have " + Drips.MAX_STEPS + " steps.", "Start another sequence.");
            }
            store.update(sql, CAMPAIGNS)
                    .set(CAMPAIGNS.layout, plan.layout())
                    .where(CAMPAIGNS.id.eq(campaign.id()))
                    .execute();
            insertStep(sql, campaign.id(), position, subject, plan.view(), Drips.checkDelay(delayHours));
            return campaign.id();
        });
    }

    public Edit change(Opened opened, Content content) {
        Campaign campaign = opened.campaign();
        Step step = opened.step();
        Design design = opened.design();
        if (design != null && !design.equals(files.design(opened.mail(), campaign.fromName()))) {
            throw new ChangedSinceReadException(design.file());
        }
        String subject = subject(content);
        MailFiles.Plan plan =
                plan(opened.mail(), design == null ? files.freeName(campaign.name()) : design.file(), content);
        return new Edit("Change the mail of " + campaign.name(), plan.changes(), sql -> {
            requireUnchanged(campaign);
            UpdateSetMoreStep<Record> update = store.update(sql, CAMPAIGNS).set(CAMPAIGNS.layout, plan.layout());
            if (step == null) {
                update = update.set(CAMPAIGNS.subject, subject).set(CAMPAIGNS.view, plan.view());
            } else if (store.update(sql, STEPS)
                            .set(STEPS.subject, subject)
                            .set(STEPS.view, plan.view())
                            .where(STEPS.id.eq(step.id()), STEPS.subject.eq(step.subject()), STEPS.view.eq(step.view()))
                            .execute()
                    == 0) {
                throw new ChangedSinceReadException("The step");
            }
            update.where(CAMPAIGNS.id.eq(campaign.id())).execute();
            return campaign.id();
        });
    }

    public void address(Campaign campaign, Envelope envelope) {
        Map<Field<?>, @Nullable Object> columns = envelope.columns();
        store.write("Change the campaign " + campaign.name(), sql -> {
            requireUnchanged(campaign);
            Long segment = envelope.segmentId();
            if (segment != null && new Segments(store).find(segment).isEmpty()) {
                throw new ChangedSinceReadException("The segment");
            }
            return store.update(sql, CAMPAIGNS)
                    .set(columns)
                    .where(CAMPAIGNS.id.eq(campaign.id()))
                    .execute();
        });
    }

    /** Only one that has mailed nobody, because its sends are what keeps unsubscribe links working. The files stay. */
    public void delete(Campaign campaign) {
        store.write("Delete the campaign " + campaign.name(), sql -> {
            Campaign now = Campaign.read(store, campaign.id());
            if (now.is("scheduled")
                    || now.is("sending")
                    || sql.fetchExists(store.table(SENDS), SENDS.campaignId.eq(campaign.id()))) {
                throw new StokerException(
                        "\"" + campaign.name() + "\" is scheduled or has been mailed, so it cannot be deleted.",
                        "Cancel or pause it instead.");
            }
            sql.deleteFrom(store.table(ENROLMENTS))
                    .where(ENROLMENTS.campaignId.eq(campaign.id()))
                    .execute();
            sql.deleteFrom(store.table(STEPS))
                    .where(STEPS.campaignId.eq(campaign.id()))
                    .execute();
            return sql.deleteFrom(store.table(CAMPAIGNS))
                    .where(CAMPAIGNS.id.eq(campaign.id()))
                    .execute();
        });
    }

    private MailFiles.Plan plan(MailRef before, String file, Content content) {
        // An empty file would not be written, and Courier fails on a missing one.
        return files.plan(before, file, content.markdown().isEmpty() ? "\n" : content.markdown(), content.look());
    }

    private void requireUnchanged(Campaign campaign) {
        whyFixed(campaign).ifPresent(reason -> {
            throw new StokerException(
                    "\"" + campaign.name() + "\" cannot be changed. " + reason,
                    "Make a copy of it, or take it back first.");
        });
        if (!Campaign.read(store, campaign.id()).equals(campaign)) {
            throw new ChangedSinceReadException("The campaign");
        }
    }

    private void insertStep(
            DSLContext sql, long campaignId, int position, String subject, String view, int delayHours) {
        store.insert(sql, STEPS)
                .set(STEPS.campaignId, campaignId)
                .set(STEPS.position, position)
                .set(STEPS.subject, subject)
                .set(STEPS.view, view)
                .set(STEPS.delayHours, delayHours)
                .execute();
    }

    private static String subject(Content content) {
        return Limits.required("The subject", Escape.oneLine(content.subject()), MAX_SUBJECT);
    }
}
