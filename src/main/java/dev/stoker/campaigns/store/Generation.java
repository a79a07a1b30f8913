package dev.stoker.campaigns.store;

import static dev.stoker.campaigns.store.Tables.CAMPAIGNS;
import static dev.stoker.campaigns.store.Tables.CONTACTS;
import static dev.stoker.campaigns.store.Tables.CONTACT_TAGS;
import static dev.stoker.campaigns.store.Tables.ENROLMENTS;
import static dev.stoker.campaigns.store.Tables.EVENTS;
import static dev.stoker.campaigns.store.Tables.LINKS;
import static dev.stoker.campaigns.store.Tables.SEGMENTS;
import static dev.stoker.campaigns.store.Tables.SENDS;
import static dev.stoker.campaigns.store.Tables.STEPS;
import static dev.stoker.campaigns.store.Tables.TAGS;

import dev.stoker.connect.database.Database;
import dev.stoker.connect.database.settings.Driver;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.impl.DSL;

/** What the installed tables can do. Each feature is probed, because installations exist between releases. */
public record Generation(Set<Feature> features) {
    static final List<MailTable> FIRST_TABLES =
            List.of(CONTACTS, TAGS, CONTACT_TAGS, SEGMENTS, CAMPAIGNS, STEPS, ENROLMENTS, SENDS, EVENTS);

    public enum Feature {
        CLICK_TOKEN,
        YAML,
        LINK_TOKENS,
        EVENT_LINKS,
        EVENTS_WITHOUT_SEND,
        DRIP_RETRIES,
        SEND_TOKENS,
        /** With it came the status {@code suppressed} and one-click unsubscribing. */
        MAILABLES,
        DRIP_LOCKS,
        DEDUPE_INDEX,
        /** Courier's migrations stop at this point on MySQL and PostgreSQL. */
        FAILED_UPGRADE
    }

    public boolean has(Feature feature) {
        return features.contains(feature);
    }

    /** The column, or NULL under its name where the tables are too old for it. */
    public <T> Field<T> since(Feature feature, Field<T> column) {
        return has(feature) ? column : DSL.inline(null, column.getType()).as(column.getName());
    }

    static Generation probe(Database database) {
        return database.read(sql -> {
            Map<String, Boolean> nullable = new HashMap<>();
            for (MailTable table : List.of(CAMPAIGNS, ENROLMENTS, SENDS, LINKS, EVENTS)) {
                database.columns(table.name())
                        .forEach(column -> nullable.put(
                                table.name().replace("courier_", "") + "." + column.name(), column.nullable()));
            }
            Map<Feature, Boolean> found = new EnumMap<>(Feature.class);
            Map.of(
                            Feature.CLICK_TOKEN, "sends.click_token",
                            Feature.YAML, "campaigns.source_file",
                            Feature.LINK_TOKENS, "links.link_token",
                            Feature.EVENT_LINKS, "events.link_id",
                            Feature.DRIP_RETRIES, "drip_enrollments.retry_count",
                            Feature.SEND_TOKENS, "sends.unsubscribe_token",
                            Feature.MAILABLES, "campaigns.mailable",
                            Feature.DRIP_LOCKS, "drip_enrollments.locked_at")
                    .forEach((feature, column) -> found.put(feature, nullable.containsKey(column)));
            found.put(Feature.EVENTS_WITHOUT_SEND, nullable.getOrDefault("events.send_id", false));
            found.put(
                    Feature.DEDUPE_INDEX,
                    nullable.containsKey("sends.blast_dedupe_contact_id") || hasPartialIndex(database, sql));
            found.put(
                    Feature.FAILED_UPGRADE,
                    database.driver() != Driver.SQLITE
                            && nullable.containsKey("campaigns.source_file")
                            && nullable.containsKey("sends.click_token"));
            found.values().removeIf(present -> !present);
            return new Generation(Set.copyOf(found.keySet()));
        });
    }

    private static boolean hasPartialIndex(Database database, DSLContext sql) {
        String table = database.address().prefix() + SENDS.name();
        List<String> definitions = switch (database.driver()) {
            case SQLITE ->
                sql.fetch("SELECT coalesce(sql, '') FROM sqlite_master WHERE type = 'index' AND tbl_name = ?", table)
                        .getValues(0, String.class);
            case POSTGRES ->
                sql.fetch(
                                "SELECT indexdef FROM pg_indexes WHERE tablename = ? AND schemaname = ANY (current_schemas(false))",
                                table)
                        .getValues(0, String.class);
            case MYSQL -> List.of();
        };
        return definitions.stream()
                .map(definition -> definition.replaceAll("[\\s\"`]", "").toLowerCase(Locale.ROOT))
                .anyMatch(definition ->
                        definition.startsWith("createunique") && definition.contains("(campaign_id,contact_id)"));
    }
}
