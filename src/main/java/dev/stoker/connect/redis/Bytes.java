package dev.stoker.connect.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A value exactly as a server stores it, which need not be valid UTF-8. */
public final class Bytes implements Comparable<Bytes> {
    public static final Bytes EMPTY = new Bytes(new byte[0]);

    private final byte[] value;

    Bytes(byte[] value) {
        this.value = value;
    }

    public static Bytes of(String text) {
        return new Bytes(text.getBytes(UTF_8));
    }

    public static Bytes copyOf(byte[] value) {
        return new Bytes(value.clone());
    }

    public int length() {
        return value.length;
    }

    /** Empty if the bytes are not UTF-8. */
    public Optional<String> validText() {
        String text = toString();
        return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), value)
                ? Optional.of(text)
                : Optional.empty();
    }

    /** A 64-bit FNV-1a hash that continues from the seed. */
    public long fingerprint(long seed) {
        long hash = seed;
        for (byte next : value) {
            hash = (hash ^ (next & 0xff)) * 0x100000001b3L;
        }
        return (hash ^ value.length) * 0x100000001b3L;
    }

    byte[] array() {
        return value;
    }

    /** The order of members with equal scores in a sorted set. */
    @Override
    public int compareTo(Bytes other) {
        return Arrays.compareUnsigned(value, other.value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes bytes && Arrays.equals(value, bytes.value);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(value);
    }

    /** As UTF-8, with a replacement character for what is not. */
    @Override
    public String toString() {
        return new String(value, UTF_8);
    }
}
