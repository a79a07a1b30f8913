package dev.stoker.connect.http;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** Allows each key a number of uses per period, refilled evenly. Remembers the most recent keys only. */
public final class RateLimit {
    private static final int REMEMBERED_KEYS = 50_000;

    private final int uses;
    private final long periodNanos;
    private final LongSupplier nanoClock;
    private final Map<String, Allowance> allowances = new LinkedHashMap<>(16, 0.75f, true);

    public RateLimit(int uses, Duration period) {
        this(uses, period, System::nanoTime);
    }

    RateLimit(int uses, Duration period, LongSupplier nanoClock) {
        this.uses = uses;
        this.periodNanos = period.toNanos();
        this.nanoClock = nanoClock;
    }

    /** Counts one use, if there is one left. */
    public synchronized boolean allows(String key) {
        long now = nanoClock.getAsLong();
        Allowance before = allowances.getOrDefault(key, new Allowance(uses, now));
        double left = Math.min(uses, before.left() + (double) (now - before.at()) * uses / periodNanos);
        allowances.put(key, new Allowance(left >= 1 ? left - 1 : left, now));
        if (allowances.size() > REMEMBERED_KEYS) {
            allowances.remove(allowances.keySet().iterator().next());
        }
        return left >= 1;
    }

    private record Allowance(double left, long at) {}
}
