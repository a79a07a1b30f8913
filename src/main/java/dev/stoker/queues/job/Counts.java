package dev.stoker.queues.job;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Counts of jobs in words. */
public final class Counts {
    private Counts() {}

    public static String number(long count) {
        return String.format(Locale.ENGLISH, "%,d", count);
    }

    public static String jobs(long count) {
        return number(count) + (count == 1 ? " job" : " jobs");
    }

    /** Such as "12 ready, 3 failed". */
    public static String byState(Map<JobState, Long> counts) {
        return new TreeMap<>(counts)
                .entrySet().stream()
                        .filter(count -> count.getValue() > 0)
                        .map(count -> number(count.getValue()) + " "
                                + count.getKey().label().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(", "));
    }
}
