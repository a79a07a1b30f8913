package dev.stoker.campaigns.delivery;

import dev.stoker.connect.mail.Receipt;
import dev.stoker.core.StokerException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one run of a sender did.
 *
 * @param problem why it stopped early, if a fault stopped it
 */
public record Run(
        Map<Receipt.Fate, Integer> attempts, @Nullable StokerException problem) {
    static final Run NOTHING = new Run(Map.of(), null);

    public int count(Receipt.Fate fate) {
        return attempts.getOrDefault(fate, 0);
    }

    public int sent() {
        return count(Receipt.Fate.ACCEPTED);
    }
}
