package dev.stoker.campaigns.catalog;

import static dev.stoker.campaigns.store.Tables.CAMPAIGNS;

import dev.stoker.campaigns.store.Limits;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.connect.mail.MailAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jooq.Field;
import org.jspecify.annotations.Nullable;

/**
 * What a campaign is called, and from and to whom it goes.
 *
 * @param segmentId null for no segment
 */
public record Envelope(
        String name,
        String fromName,
        String fromEmail,
        @Nullable Long segmentId,
        List<String> tags) {
    public static Envelope of(Campaign campaign) {
        return new Envelope(
                campaign.name(), campaign.fromName(), campaign.fromEmail(), campaign.segmentId(), campaign.tags());
    }

    Map<Field<?>, @Nullable Object> columns() {
        if (!fromEmail.isBlank()) {
            MailAddress.require(fromEmail);
        }
        Map<Field<?>, @Nullable Object> columns = new HashMap<>();
        columns.put(CAMPAIGNS.name, Limits.required("The campaign's name", name, 200));
        columns.put(CAMPAIGNS.fromName, Limits.optional("The sender's name", fromName, 100));
        columns.put(CAMPAIGNS.fromEmail, Limits.optional("The sender's address", fromEmail, 200));
        columns.put(CAMPAIGNS.segmentId, segmentId);
        // Courier matches nobody if a slug is there twice.
        columns.put(
                CAMPAIGNS.tagFilter,
                tags.isEmpty()
                        ? null
                        : StoredJson.write(tags.stream().distinct().toList()));
        return columns;
    }
}
