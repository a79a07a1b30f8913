package dev.stoker.connect.gate;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One line of the activity log.
 *
 * @param problem why it failed; null when it was done
 */
public record Activity(
        Instant time,
        String user,
        String environment,
        boolean production,
        String summary,
        @Nullable String problem) {

    /** As it is written in JSON. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("time", time.toString());
        fields.put("user", user);
        fields.put("environment", environment);
        fields.put("production", production);
        fields.put("summary", summary);
        fields.put("problem", problem);
        return fields;
    }
}
