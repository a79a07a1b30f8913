package dev.stoker.traces.profile;

import java.util.Arrays;

/** Numbers pairs of ints from 0, without an object for each: profiles have millions. */
final class PairIndex {
    private long[] pairs = new long[16];
    private int[] slots = new int[32];
    private int size;

    /** A new pair gets the number that {@link #size()} had. */
    int number(int first, int second) {
        long pair = ((long) first << 32) | Integer.toUnsignedLong(second);
        int slot = find(pair);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        pairs[size++] = pair;
        slots[slot] = size;
        if (size == pairs.length) {
            grow();
        }
        return size - 1;
    }

    int size() {
        return size;
    }

    int first(int number) {
        return (int) (pairs[number] >> 32);
    }

    int second(int number) {
        return (int) pairs[number];
    }

    private int find(long pair) {
        int mask = slots.length - 1;
        int slot = (int) ((pair * 0x9E3779B97F4A7C15L) >>> 33) & mask;
        while (slots[slot] != 0 && pairs[slots[slot] - 1] != pair) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        pairs = Arrays.copyOf(pairs, size * 2);
        slots = new int[size * 4];
        for (int number = 0; number < size; number++) {
            slots[find(pairs[number])] = number + 1;
        }
    }
}
