package dev.stoker.campaigns.transfer;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Finds numbers by a hash of an address, in 24 to 48 bytes an address. Courier's index knows only exact spellings, and
 * the strings of a million contacts would not fit in memory. A caller that must be sure compares the addresses.
 */
final class AddressIndex {
    private final long seed = ThreadLocalRandom.current().nextLong();
    private long[] hashes = new long[1024];
    private int[] numbers = new int[1024];
    private int size;

    /** The number is an unsigned 32-bit one, as Courier's ids are. */
    void add(String key, long number) {
        if (++size * 2 > hashes.length) {
            long[] oldHashes = hashes;
            int[] oldNumbers = numbers;
            hashes = new long[oldHashes.length * 2];
            numbers = new int[hashes.length];
            for (int slot = 0; slot < oldHashes.length; slot++) {
                if (oldHashes[slot] != 0) {
                    put(oldHashes[slot], oldNumbers[slot]);
                }
            }
        }
        put(hash(key), (int) number);
    }

    List<Long> find(String key) {
        long hash = hash(key);
        List<Long> found = new ArrayList<>(0);
        for (int slot = home(hash); hashes[slot] != 0; slot = next(slot)) {
            if (hashes[slot] == hash) {
                found.add(Integer.toUnsignedLong(numbers[slot]));
            }
        }
        return found;
    }

    private void put(long hash, int number) {
        int slot = home(hash);
        while (hashes[slot] != 0) {
            slot = next(slot);
        }
        hashes[slot] = hash;
        numbers[slot] = number;
    }

    private int home(long hash) {
        return (int) (hash >>> 32) & (hashes.length - 1);
    }

    private int next(int slot) {
        return (slot + 1) & (hashes.length - 1);
    }

    /** Never 0, which marks a free slot. */
    private long hash(String key) {
        long hash = seed;
        for (int index = 0; index < key.length(); index++) {
            hash = (hash ^ key.charAt(index)) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return hash * 0xBF58476D1CE4E5B9L | 1;
    }
}
