package dev.stoker.queues.job;

import dev.stoker.core.StokerException;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time and counts, as people write and read them. */
public final class Times {
    public static final long DAY = 86_400;

    private static final Pattern PART = Pattern.compile(
            "\\G\\s*(\\d{1,9})\\s*(s|secs?|seconds?|m|mins?|minutes?|h|hours?|d|days?)\\b", Pattern.CASE_INSENSITIVE);

    private Times() {}

    /** Seconds, from {@code 90}, {@code 15m} or {@code 1 d 6 h}. */
    public static long parse(String text) {
        String spaced = text.strip().replaceFirst("^(\\d+)$", "$1s").replaceAll("(?<=\\p{Alpha})(?=\\d)", " ");
        Matcher part = PART.matcher(spaced);
        long seconds = 0;
        int end = 0;
        for (int parts = 0; parts < 4 && part.find(); parts++) {
            seconds += Long.parseLong(part.group(1))
                    * switch (Character.toLowerCase(part.group(2).charAt(0))) {
                        case 'd' -> DAY;
                        case 'h' -> 3600;
                        case 'm' -> 60;
                        default -> 1;
                    };
            end = part.end();
        }
        if (end == 0 || end < spaced.length()) {
            throw new StokerException("\"" + text + "\" is not a length of time.", "Write it like 90s, 15m, 2h or 7d.");
        }
        return seconds;
    }

    /** In the largest unit that loses nothing, for {@link #parse}. */
    public static String exact(long seconds) {
        return seconds == 0 || seconds % 60 != 0
                ? seconds + "s"
                : seconds % 3600 != 0
                        ? seconds / 60 + "m"
                        : seconds % DAY != 0 ? seconds / 3600 + "h" : seconds / DAY + "d";
    }

    /** Rounded down, such as "45 s", "12 min" or "3 h 5 min". */
    public static String rough(long seconds) {
        if (seconds < 3600) {
            return seconds < 60 ? seconds + " s" : seconds / 60 + " min";
        }
        long rest = seconds < DAY ? seconds % 3600 / 60 : seconds % DAY / 3600;
        return (seconds < DAY ? seconds / 3600 + " h" : seconds / DAY + " d")
                + (rest == 0 ? "" : " " + rest + (seconds < DAY ? " min" : " h"));
    }

    /** "in 5 min" or "2 h ago"; empty for a time that is not stored. */
    public static String relative(long time, long now) {
        return time == 0
                ? ""
                : time == now ? "now" : time > now ? "in " + rough(time - now) : rough(now - time) + " ago";
    }

    /** Any stored number is accepted, since a damaged record may hold one that is no date. */
    public static Instant instant(long seconds) {
        return Instant.ofEpochSecond(Math.max(0, Math.min(seconds, 253_402_300_799L)));
    }
}
