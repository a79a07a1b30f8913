package dev.stoker.campaigns.catalog;

import static dev.stoker.campaigns.store.Tables.CAMPAIGNS;

import dev.stoker.campaigns.audience.Audience;
import dev.stoker.campaigns.audience.Segments;
import dev.stoker.campaigns.store.CourierConfig;
import dev.stoker.campaigns.store.Generation.Feature;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.connect.mail.Letter;
import dev.stoker.core.StokerException;
import java.util.List;
import java.util.Map;
import org.jooq.Condition;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code courier_campaigns}. NULL is empty text, except where the difference matters.
 *
 * @param layout null for the configured one, empty for none
 */
public record Campaign(
        long id,
        String name,
        String subject,
        boolean isDrip,
        String status,
        String view,
        @Nullable String layout,
        String mailable,
        String sourceFile,
        @Nullable Long segmentId,
        @Nullable String tagFilter,
        String fromName,
        String fromEmail,
        String scheduledAt,
        String sentAt,
        String createdAt) {
    /** The newest first. */
    public static List<Campaign> where(Store store, Condition condition) {
        return store.read(sql -> sql.select(
                        CAMPAIGNS.id,
                        CAMPAIGNS.name,
                        CAMPAIGNS.subject,
                        CAMPAIGNS.type,
                        CAMPAIGNS.status,
                        CAMPAIGNS.view,
                        CAMPAIGNS.layout,
                        store.generation().since(Feature.MAILABLES, CAMPAIGNS.mailable),
                        store.generation().since(Feature.YAML, CAMPAIGNS.sourceFile),
                        CAMPAIGNS.segmentId,
                        CAMPAIGNS.tagFilter,
                        CAMPAIGNS.fromName,
                        CAMPAIGNS.fromEmail,
                        CAMPAIGNS.scheduledAt,
                        CAMPAIGNS.sentAt,
                        CAMPAIGNS.createdAt)
                .from(store.table(CAMPAIGNS))
                .where(condition)
                .orderBy(CAMPAIGNS.id.desc())
                .fetch(row -> new Campaign(
                        row.value1(),
                        row.value2(),
                        row.value3(),
                        row.value4().equals("drip_sequence"),
                        row.value5(),
                        text(row.value6()),
                        row.value7(),
                        text(row.value8()),
                        text(row.value9()),
                        row.value10(),
                        row.value11(),
                        row.value12(),
                        row.value13(),
                        text(row.value14()),
                        text(row.value15()),
                        text(row.value16()))));
    }

    public static Campaign read(Store store, long id) {
        return where(store, CAMPAIGNS.id.eq(id)).stream()
                .findFirst()
                .orElseThrow(() -> new StokerException(
                        "There is no campaign " + id + ".", "List them with: stoker campaigns list."));
    }

    public boolean is(String wanted) {
        return status.equals(wanted);
    }

    public boolean isFromYaml() {
        return !sourceFile.isEmpty();
    }

    /** Like Courier, this ignores a filter that is a JSON object. */
    public List<String> tags() {
        Object stored =
                tagFilter == null ? List.of() : StoredJson.read(tagFilter).orElse("");
        if (stored instanceof List<?> slugs) {
            return slugs.stream().map(StoredJson::shown).toList();
        }
        if (stored instanceof Map) {
            return List.of();
        }
        throw new StokerException(
                "The tag filter of \"" + name + "\" is not a JSON list, and Courier fails on it.",
                "Set its tag_filter to NULL or to a list of slugs.");
    }

    public Audience audience(Store store) {
        return new Audience(
                segmentId == null ? null : new Segments(store).find(segmentId).orElse(null), tags());
    }

    /** The mail of a blast. */
    public MailRef mail() {
        return new MailRef(subject, view, mailable, layout);
    }

    public MailRef mail(Step step) {
        boolean inherits = step.view().isEmpty() && step.mailable().isEmpty();
        return new MailRef(
                step.subject(), inherits ? view : step.view(), inherits ? mailable : step.mailable(), layout);
    }

    public Letter.Party sender(CourierConfig config) {
        return new Letter.Party(
                fromEmail.isEmpty() ? config.fromEmail() : fromEmail,
                fromName.isEmpty() ? config.fromName() : fromName);
    }

    static String text(@Nullable String column) {
        return column == null ? "" : column;
    }
}
