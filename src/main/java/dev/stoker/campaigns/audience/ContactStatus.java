package dev.stoker.campaigns.audience;

import java.util.Arrays;
import java.util.Locale;

/** From the weakest to the strongest: a later one is never replaced by an earlier one, except by signing up again. */
public enum ContactStatus {
    SUBSCRIBED,
    UNSUBSCRIBED,
    BOUNCED,
    COMPLAINED;

    public String stored() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What Courier does not know counts as unsubscribed, since it is not mailed either. */
    public static ContactStatus of(String stored) {
        return Arrays.stream(values())
                .filter(status -> status.stored().equals(stored))
                .findFirst()
                .orElse(UNSUBSCRIBED);
    }
}
