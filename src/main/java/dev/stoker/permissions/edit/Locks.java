package dev.stoker.permissions.edit;

import dev.stoker.core.StokerException;
import dev.stoker.permissions.rules.Ordered;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The rules that Stoker shows but must not rewrite, each with a sentence that says why. */
public record Locks(Map<Key, String> reasons) {
    public static final Locks NONE = new Locks(Map.of());

    /** An empty entry stands for the whole part. */
    public record Key(Part part, String entry) {}

    public Locks with(Part part, String entry, String reason) {
        return new Locks(Ordered.with(reasons, new Key(part, entry), reason));
    }

    public Locks and(Locks others) {
        Map<Key, String> all = new LinkedHashMap<>(reasons);
        all.putAll(others.reasons);
        return new Locks(all);
    }

    public Optional<String> reason(Part part, String entry) {
        return Optional.ofNullable(reasons.getOrDefault(new Key(part, ""), reasons.get(new Key(part, entry))));
    }

    void check(Part part, String entry) {
        reason(part, entry).ifPresent(reason -> {
            throw new StokerException(reason, "It is read-only here. Change it where it is set, then reload.");
        });
    }
}
