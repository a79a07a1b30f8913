package dev.stoker.testing;

import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** Waits for something that another process or thread brings about. */
public final class Eventually {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(90);

    private Eventually() {}

    public static void await(String what, Callable<Boolean> condition) {
        long start = System.nanoTime();
        try {
            while (!condition.call()) {
                if (System.nanoTime() - start > PATIENCE_NANOS) {
                    throw new AssertionError("Waited in vain for " + what);
                }
                Thread.sleep(10);
            }
        } catch (Exception failure) {
            throw new AssertionError("Failed while waiting for " + what, failure);
        }
    }
}
