package dev.stoker.campaigns.catalog;

import static dev.stoker.campaigns.store.Tables.CAMPAIGNS;
import static dev.stoker.campaigns.store.Tables.CONTACTS;
import static dev.stoker.campaigns.store.Tables.ENROLMENTS;
import static dev.stoker.campaigns.store.Tables.SENDS;
import static dev.stoker.campaigns.store.Tables.STEPS;

import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.store.CourierConfig;
import dev.stoker.campaigns.store.Generation.Feature;
import dev.stoker.campaigns.store.Store;
import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.StokerException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record2;
import org.jooq.impl.DSL;

/** The steps of drip sequences, and who is enrolled in them. */
public final class Drips {
    /** An enrolment counts its steps in one byte on MySQL. */
    public static final int MAX_STEPS = 255;

    public static final int MAX_DELAY_HOURS = 87_600;
    private static final Condition UNDER_WAY = ENROLMENTS.status.in("active", "processing", "paused");

    private final Store store;
    private final CourierConfig config;

    /**
     * Where a sequence's contacts stand.
     *
     * @param waiting by the position of the step that they get next
     * @param ended by status: completed, cancelled or failed
     */
    public record Standing(Map<Integer, Integer> waiting, Map<String, Integer> ended) {}

    public Drips(Store store, CourierConfig config) {
        this.store = store;
        this.config = config;
    }

    /** By position. A missing or invalid YAML file is an error, where Courier would cancel the enrolments. */
    public List<Step> steps(Campaign campaign) {
        if (campaign.isFromYaml()) {
            YamlCampaign yaml = YamlCampaign.all(config.campaignsFolder()).stream()
                    .filter(file -> file.fileName().equals(campaign.sourceFile()))
                    .findFirst()
                    .orElseThrow(() -> brokenFile(campaign, "is missing."));
            if (!yaml.problems().isEmpty()) {
                throw brokenFile(campaign, "is invalid. " + String.join(" ", yaml.problems()));
            }
            return yaml.steps();
        }
        return store.read(sql -> sql.select(
                        STEPS.id,
                        STEPS.position,
                        STEPS.subject,
                        STEPS.view,
                        store.generation().since(Feature.MAILABLES, STEPS.mailable),
                        STEPS.delayHours)
                .from(store.table(STEPS))
                .where(STEPS.campaignId.eq(campaign.id()))
                .orderBy(STEPS.position, STEPS.id)
                .fetch(row -> new Step(
                        row.value1(),
                        row.value2(),
                        row.value3(),
                        row.value4(),
                        Campaign.text(row.value5()),
                        row.value6())));
    }

    public Standing standing(Campaign campaign) {
        return store.read(sql -> new Standing(
                countBy(sql, campaign, ENROLMENTS.currentStep, UNDER_WAY),
                countBy(sql, campaign, ENROLMENTS.status, UNDER_WAY.not())));
    }

    /** As in Courier, only subscribers are enrolled, and nobody a second time. Returns how many were. */
    public int enrol(Selection contacts, long campaignId) {
        return store.write("Enrol contacts in campaign " + campaignId, sql -> {
            Campaign campaign = Campaign.read(store, campaignId);
            Step first = (campaign.isDrip() ? steps(campaign) : List.<Step>of())
                    .stream()
                            .filter(step -> step.position() == 1)
                            .findFirst()
                            .orElseThrow(() -> new StokerException(
                                    "\"" + campaign.name() + "\" is not a drip sequence with a first step.",
                                    "Choose another campaign, or add a step."));
            Field<String> now = DSL.val(store.now());
            Field<String> due =
                    DSL.val(store.database().timestamp(store.instant().plus(Duration.ofHours(first.delayHours()))));
            return sql.insertInto(
                            store.table(ENROLMENTS),
                            ENROLMENTS.contactId,
                            ENROLMENTS.campaignId,
                            ENROLMENTS.currentStep,
                            ENROLMENTS.status,
                            ENROLMENTS.nextSendAt,
                            ENROLMENTS.createdAt,
                            ENROLMENTS.updatedAt)
                    .select(DSL.select(
                                    CONTACTS.id,
                                    DSL.inline(campaignId),
                                    DSL.inline(1),
                                    DSL.inline(campaign.is("paused") ? "paused" : "active"),
                                    due,
                                    now,
                                    now)
                            .from(store.table(CONTACTS))
                            .where(contacts.and(Selection.SUBSCRIBED).condition(store))
                            .andNotExists(DSL.selectOne()
                                    .from(store.table(ENROLMENTS))
                                    .where(
                                            ENROLMENTS.contactId.eq(store.at(CONTACTS, CONTACTS.id)),
                                            ENROLMENTS.campaignId.eq(campaignId))))
                    .execute();
        });
    }

    /** Those who already wait for the step keep their time. */
    public void setDelay(Campaign campaign, Step step, int hours) {
        store.write("Change a delay in " + campaign.name(), sql -> {
            current(campaign, step);
            return store.update(sql, STEPS)
                    .set(STEPS.delayHours, checkDelay(hours))
                    .where(STEPS.id.eq(step.id()))
                    .execute();
        });
    }

    /** Enrolments remember a position, so a move across one would repeat one mail and skip another. */
    public void move(Campaign campaign, Step step, int toIndex) {
        store.write("Reorder " + campaign.name(), sql -> {
            List<Step> steps = current(campaign, step);
            int other = steps.get(toIndex).position();
            int between = sql.fetchCount(
                    store.table(ENROLMENTS),
                    ENROLMENTS.campaignId.eq(campaign.id()),
                    UNDER_WAY,
                    ENROLMENTS.currentStep.between(
                            Math.min(other, step.position()) + 1, Math.max(other, step.position())));
            if (between > 0) {
                throw new StokerException(
                        between + (between == 1 ? " contact has" : " contacts have")
                                + " had one of these steps and not the other, and would get it twice.",
                        "Wait until they are past both, or add a new step at the end.");
            }
            steps.remove(step);
            steps.add(toIndex, step);
            renumber(sql, steps);
            return true;
        });
    }

    public void delete(Campaign campaign, Step step) {
        store.write("Delete a step of " + campaign.name(), sql -> {
            List<Step> steps = current(campaign, step);
            if (sql.fetchExists(store.table(SENDS), SENDS.dripStepId.eq(step.id()))) {
                throw new StokerException(
                        "This step has been mailed, and Courier's records of that depend on it.",
                        "Change its mail instead.");
            }
            sql.deleteFrom(store.table(STEPS)).where(STEPS.id.eq(step.id())).execute();
            store.update(sql, ENROLMENTS)
                    .set(ENROLMENTS.currentStep, ENROLMENTS.currentStep.minus(1))
                    .where(
                            ENROLMENTS.campaignId.eq(campaign.id()),
                            UNDER_WAY,
                            ENROLMENTS.currentStep.gt(step.position()))
                    .execute();
            steps.remove(step);
            renumber(sql, steps);
            return true;
        });
    }

    /** Courier's cron ignores a sequence's status, so its enrolments are paused too. */
    public void setPaused(Campaign campaign, boolean paused) {
        store.write((paused ? "Pause " : "Resume ") + campaign.name(), sql -> {
            store.update(sql, CAMPAIGNS)
                    .set(CAMPAIGNS.status, paused ? "paused" : campaign.isFromYaml() ? "active" : "draft")
                    .where(CAMPAIGNS.id.eq(campaign.id()))
                    .execute();
            return store.update(sql, ENROLMENTS)
                    .set(ENROLMENTS.status, paused ? "paused" : "active")
                    .where(ENROLMENTS.campaignId.eq(campaign.id()), ENROLMENTS.status.eq(paused ? "active" : "paused"))
                    .execute();
        });
    }

    static int checkDelay(int hours) {
        if (hours < 0 || hours > MAX_DELAY_HOURS) {
            throw new StokerException(
                    "A delay of " + hours + " hours is out of range.", "Use anything from none to ten years.");
        }
        return hours;
    }

    private List<Step> current(Campaign campaign, Step step) {
        Editor.whyFixed(campaign).ifPresent(reason -> {
            throw new StokerException("The steps cannot be changed here. " + reason, "Edit that file.");
        });
        List<Step> steps = new ArrayList<>(steps(campaign));
        if (!steps.contains(step)) {
            throw new ChangedSinceReadException("The step");
        }
        return steps;
    }

    private void renumber(DSLContext sql, List<Step> steps) {
        for (int index = 0; index < steps.size(); index++) {
            if (steps.get(index).position() != index + 1) {
                store.update(sql, STEPS)
                        .set(STEPS.position, index + 1)
                        .where(STEPS.id.eq(steps.get(index).id()))
                        .execute();
            }
        }
    }

    private <K> Map<K, Integer> countBy(DSLContext sql, Campaign campaign, Field<K> key, Condition condition) {
        return sql.select(key, DSL.count())
                .from(store.table(ENROLMENTS))
                .where(ENROLMENTS.campaignId.eq(campaign.id()), condition)
                .groupBy(key)
                .fetchMap(Record2::value1, Record2::value2);
    }

    private static StokerException brokenFile(Campaign campaign, String fault) {
        return new StokerException(
                campaign.sourceFile() + ", which holds the steps of \"" + campaign.name() + "\", " + fault,
                "Repair it before the cron runs, or Courier cancels every enrolment that is due.");
    }
}
