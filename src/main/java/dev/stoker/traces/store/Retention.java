package dev.stoker.traces.store;

import dev.stoker.core.StokerException;

/** How much a store keeps. Past any limit, the traces that were stored first go. */
public record Retention(int traces, int days, int megabytes) {
    public static final Retention USUAL = new Retention(5_000, 30, 1_024);

    public Retention {
        if (traces < 1 || days < 1 || megabytes < 1) {
            throw new StokerException(
                    "A retention limit is below 1.", "Keep at least one trace, one day and one megabyte.");
        }
    }

    public boolean isLowerThan(Retention other) {
        return traces < other.traces || days < other.days || megabytes < other.megabytes;
    }
}
