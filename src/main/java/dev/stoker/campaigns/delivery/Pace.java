package dev.stoker.campaigns.delivery;

import java.time.Duration;
import java.util.List;

/**
 * How fast a run sends, and how patient it is.
 *
 * @param interval the least time between two messages, over all connections
 * @param retryDelays before each further attempt for a recipient whom the server deferred
 * @param reconnectDelays before each further attempt to reach a server that has gone
 */
public record Pace(int connections, Duration interval, List<Duration> retryDelays, List<Duration> reconnectDelays) {
    /** The slower of the rate limit and Courier's pause between messages applies. */
    public static Pace of(SendingSettings settings, Duration throttle) {
        Duration limit = settings.perMinute() == 0
                ? Duration.ZERO
                : Duration.ofMinutes(1).dividedBy(settings.perMinute());
        return new Pace(
                settings.connections(),
                limit.compareTo(throttle) > 0 ? limit : throttle,
                List.of(Duration.ofSeconds(2), Duration.ofSeconds(15)),
                List.of(Duration.ofMillis(200), Duration.ofSeconds(1), Duration.ofSeconds(4)));
    }
}
