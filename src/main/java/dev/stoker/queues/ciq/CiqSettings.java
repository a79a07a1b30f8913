package dev.stoker.queues.ciq;

import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What {@code Config\Queue} says about jobs.
 *
 * @param handler its name, as failed rows store it
 * @param metadata whether payloads carry {@code metadata}, as they do from April 2025
 * @param types the keys of {@code jobHandlers}; empty if they are not known
 */
public record CiqSettings(
        String handler,
        boolean metadata,
        boolean keepDone,
        boolean keepFailed,
        List<String> types,
        Map<String, List<String>> priorities,
        Map<String, String> defaultPriority,
        ZoneId zone) {
    static final String DEFAULT = "default";

    List<String> priorities(String queue) {
        return priorities.getOrDefault(queue, List.of(DEFAULT));
    }

    /** The configured priorities in their order, then the others. */
    List<String> ordered(String queue, Collection<String> found) {
        return Stream.concat(priorities(queue).stream(), found.stream())
                .distinct()
                .toList();
    }

    String priority(String queue, String chosen) {
        return chosen.isEmpty() ? defaultPriority.getOrDefault(queue, DEFAULT) : chosen;
    }
}
