package dev.stoker.events.edit;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Finds priorities that put one listener strictly between its new neighbours, changing as few as possible. */
final class Priorities {
    static final long STEP = 10;

    private final long[] current;
    private final boolean[] adjustable;
    private final int moved;

    /** Both arrays are in the wanted order, in which only the listener at {@code moved} is out of place. */
    Priorities(long[] current, boolean[] adjustable, int moved) {
        this.current = current;
        this.adjustable = adjustable;
        this.moved = moved;
    }

    Optional<long[]> solve() {
        boolean first = moved == 0;
        boolean last = moved == current.length - 1;
        LongStream.Builder candidates = LongStream.builder().add(current[moved]);
        if (!first && !last) {
            candidates.add(above(current[moved - 1], current[moved + 1]));
        }
        if (!first) {
            candidates.add(current[moved - 1] + STEP).add(current[moved - 1] + 1);
        }
        if (!last) {
            candidates.add(below(current[moved + 1])).add(current[moved + 1] - 1);
        }
        // Of two equally small changes, the one to the moved listener is what the user expects.
        return candidates
                .build()
                .mapToObj(this::around)
                .filter(result -> changed(result).allMatch(i -> adjustable[i]))
                .min(Comparator.comparingLong((long[] result) -> changed(result).count())
                        .thenComparing(result -> result[moved] == current[moved]));
    }

    /** Pushes the others aside as far as needed. Those that shared a priority go on sharing one. */
    private long[] around(long priority) {
        long[] result = current.clone();
        result[moved] = priority;
        for (int i = moved + 1; i < result.length && result[i] <= result[i - 1]; i++) {
            boolean tied = i > moved + 1 && current[i] == current[i - 1];
            result[i] = tied
                    ? result[i - 1]
                    : above(result[i - 1], i + 1 < result.length ? current[i + 1] : Long.MAX_VALUE);
        }
        for (int i = moved - 1; i >= 0 && result[i] >= result[i + 1]; i--) {
            result[i] = i < moved - 1 && current[i] == current[i + 1] ? result[i + 1] : result[i + 1] - 1;
        }
        return result;
    }

    /** A round step above the floor, or halfway to the ceiling if that is nearer and leaves room. */
    private static long above(long floor, long ceiling) {
        return ceiling > floor + STEP || ceiling <= floor + 1 ? floor + STEP : floor + (ceiling - floor) / 2;
    }

    private static long below(long ceiling) {
        return ceiling > STEP ? ceiling - STEP : ceiling - 1;
    }

    private IntStream changed(long[] result) {
        return IntStream.range(0, result.length).filter(i -> result[i] != current[i]);
    }
}
