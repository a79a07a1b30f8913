package dev.stoker.campaigns.audience;

import dev.stoker.campaigns.store.Store;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.core.StokerException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jooq.Condition;
import org.jooq.impl.DSL;

/**
 * Subscribers chosen by rules. Without rules it is all of them.
 *
 * @param id 0 until it is saved
 * @param storedRules the column as it was read
 */
public record Segment(long id, String name, boolean matchAny, String storedRules) implements Selection {
    public static Segment of(long id, String name, boolean matchAny, List<Rule> rules) {
        return new Segment(
                id,
                name,
                matchAny,
                StoredJson.write(rules.stream().map(Segment::stored).toList()));
    }

    public List<Rule> rules() {
        Object stored = StoredJson.read(storedRules).orElse(null);
        Collection<?> entries =
                stored instanceof Map<?, ?> keyed ? keyed.values() : stored instanceof List<?> list ? list : null;
        if (entries == null || !entries.stream().allMatch(Map.class::isInstance)) {
            throw new StokerException(
                    "The rules of the segment \"" + name + "\" are damaged.",
                    "Open the segment and set its rules again.");
        }
        return entries.stream()
                .map(entry -> (Map<?, ?>) entry)
                .map(entry -> new Rule(
                        Objects.toString(entry.get("field"), ""),
                        Objects.toString(entry.get("op"), "eq"),
                        Objects.<Object>requireNonNullElse(entry.get("value"), "")))
                .toList();
    }

    @Override
    public Condition condition(Store store) {
        List<Condition> conditions =
                rules().stream().map(rule -> rule.condition(store)).toList();
        return SUBSCRIBED
                .condition(store)
                .and(matchAny && !conditions.isEmpty() ? DSL.or(conditions) : DSL.and(conditions));
    }

    private static Map<String, Object> stored(Rule rule) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("field", rule.field());
        entry.put("op", rule.field().equals(Rule.TAG) ? "eq" : rule.op());
        entry.put("value", rule.value());
        return entry;
    }
}
