package dev.stoker.queues.job;

import dev.stoker.connect.redis.Bytes;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Where a job lies and its exact bytes. A write goes ahead only if they are still there.
 *
 * @param place the key or table
 * @param key what finds it in that place; empty in a list
 * @param order the distance from the old end of a list, or the id of a row; 0 elsewhere
 */
public record Stored(String place, Bytes key, List<Bytes> values, long order) {
    /** Changes whenever the job is rewritten or moved to another place, but not when a list shifts. */
    public long fingerprint() {
        long hash = key.fingerprint(0xcbf29ce484222325L ^ place.hashCode());
        for (Bytes value : values) {
            hash = value.fingerprint(hash);
        }
        return hash;
    }

    public long size() {
        long size = key.length();
        for (Bytes value : values) {
            size += value.length();
        }
        return size;
    }

    public Bytes value() {
        return values.get(0);
    }

    public String text() {
        return values.stream().map(Bytes::toString).collect(Collectors.joining("\n"));
    }
}
