package dev.stoker.patch.merge.settings;

import java.util.Map;
import java.util.Set;

/**
 * What became of the project's values for the settings that the framework moved out of one file.
 *
 * @param carried the settings whose values now stand in another file, and may go from this one
 * @param stranded for each setting whose value could not follow, the reason in a sentence
 */
public record Departures(Set<String> carried, Map<String, String> stranded) {
    public static final Departures NONE = new Departures(Set.of(), Map.of());
}
