package dev.stoker.campaigns.reports;

import static dev.stoker.campaigns.store.Tables.CONTACTS;
import static dev.stoker.campaigns.store.Tables.EVENTS;
import static dev.stoker.campaigns.store.Tables.LINKS;
import static dev.stoker.campaigns.store.Tables.SENDS;

import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.store.Generation.Feature;
import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.StoredJson;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Records;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** What came of a campaign. */
public final class Reports {
    private final Store store;

    /** The opens and clicks of one hour. Repeats count. */
    public record Hour(Instant start, int opens, int clicks) {}

    public record Link(String url, int clicks, int readers) {}

    public Reports(Store store) {
        this.store = store;
    }

    public Funnel funnel(long campaignId) {
        return funnel(campaignId, DSL.noCondition());
    }

    /** Empty for a step from YAML, whose sends Courier does not tell apart. */
    public Optional<Funnel> funnel(long campaignId, Step step) {
        return Optional.ofNullable(step.id()).map(id -> funnel(campaignId, SENDS.dripStepId.eq(id)));
    }

    /** Only the hours in which something happened, in order. */
    public List<Hour> activity(long campaignId) {
        Field<String> hour = DSL.field("SUBSTR(CAST({0} AS CHAR(19)), 1, 13)", String.class, EVENTS.createdAt);
        return store
                .read(sql -> sql.select(hour, count(EVENTS.type.eq("open")), count(EVENTS.type.eq("click")))
                        .from(store.table(EVENTS))
                        .where(ofCampaign(campaignId), EVENTS.type.in("open", "click"))
                        .groupBy(hour)
                        .orderBy(hour)
                        .fetch())
                .stream()
                .flatMap(row -> store
                        .database()
                        .instant(row.value1() + ":00:00")
                        .map(start -> new Hour(start, row.value2(), row.value3()))
                        .stream())
                .toList();
    }

    public List<Link> topLinks(long campaignId, int limit) {
        Field<String> target = store.has(Feature.EVENT_LINKS)
                ? DSL.field(DSL.select(LINKS.url)
                        .from(store.table(LINKS))
                        .where(store.at(LINKS, LINKS.id).eq(EVENTS.linkId)))
                : DSL.inline(null, String.class);
        Map<String, Integer> clicks = new HashMap<>();
        Map<String, Set<Long>> readers = new HashMap<>();
        store.read(sql -> sql.select(target, EVENTS.metadata, EVENTS.sendId)
                        .from(store.table(EVENTS))
                        .where(ofCampaign(campaignId), EVENTS.type.eq("click"))
                        .fetch())
                .forEach(row -> {
                    String url = row.value1() != null ? row.value1() : urlIn(row.value2());
                    clicks.merge(url, 1, Integer::sum);
                    readers.computeIfAbsent(url, ignored -> new HashSet<>()).add(row.value3());
                });
        return clicks.entrySet().stream()
                .filter(link -> !link.getKey().isEmpty())
                .map(link -> new Link(
                        link.getKey(),
                        link.getValue(),
                        readers.getOrDefault(link.getKey(), Set.of()).size()))
                .sorted(Comparator.comparingInt(Link::clicks).reversed().thenComparing(Link::url))
                .limit(limit)
                .toList();
    }

    /** The first Courier keeps a click's target in the event, at times encoded twice. */
    static String urlIn(@Nullable String metadata) {
        String json = StoredJson.read(metadata).orElse(null) instanceof String inner ? inner : metadata;
        return StoredJson.shown(StoredJson.object(json).get("url"));
    }

    private Funnel funnel(long campaignId, Condition which) {
        Sends sends = new Sends(store);
        Condition sent = SENDS.status.eq("sent");
        return store.read(sql -> sql.select(
                        DSL.count(),
                        count(sent),
                        count(sends.failed()),
                        count(sends.uncertain(campaignId)),
                        DSL.count(SENDS.openedAt),
                        DSL.count(SENDS.clickedAt),
                        count(sent.and(
                                recipient(store.at(CONTACTS, CONTACTS.status).in("bounced", "complained")))),
                        count(sent.and(recipient(CONTACTS.unsubscribedAt.ge(SENDS.sentAt)))))
                .from(store.table(SENDS))
                .where(SENDS.campaignId.eq(campaignId), which)
                .fetchSingle(Records.mapping(Funnel::new)));
    }

    private Condition recipient(Condition condition) {
        return DSL.exists(DSL.selectOne()
                .from(store.table(CONTACTS))
                .where(store.at(CONTACTS, CONTACTS.id).eq(SENDS.contactId), condition));
    }

    private Condition ofCampaign(long campaignId) {
        return EVENTS.sendId.in(DSL.select(SENDS.id).from(store.table(SENDS)).where(SENDS.campaignId.eq(campaignId)));
    }

    private static Field<Integer> count(Condition condition) {
        return DSL.count(DSL.when(condition, DSL.inline(1)));
    }
}
