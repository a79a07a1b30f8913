package dev.stoker.traces.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A request body that is kept as it came, because its format is not public. The headers hold no credentials. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Upload(Map<String, String> headers, byte[] body) {
    private static final Pattern CREDENTIAL = Pattern.compile("(?i)auth|cookie|token|secret|key");

    public Upload {
        Map<String, String> kept = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        kept.putAll(headers);
        kept.keySet().removeIf(name -> CREDENTIAL.matcher(name).find());
        headers = Collections.unmodifiableMap(kept);
    }
}
