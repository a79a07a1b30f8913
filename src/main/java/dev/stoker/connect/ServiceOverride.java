package dev.stoker.connect;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Replaces what the project says about one {@link ServiceKind}.
 *
 * @param projectPassword log in with the project's own password; otherwise it comes from the keychain or the user
 */
public record ServiceOverride(String service, Map<String, String> settings, boolean projectPassword) {
    public ServiceOverride {
        service = Objects.requireNonNullElse(service, "");
        settings = settings == null ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(settings));
    }
}
