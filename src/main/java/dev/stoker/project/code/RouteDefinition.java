package dev.stoker.project.code;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A call that defines routes, as it is written. Loops are not unrolled, and a resource is one entry.
 *
 * @param verb the method's name in lower case, such as {@code get}, {@code match} or {@code resource}
 * @param address with the prefixes of its groups; code that only PHP can compute stands in braces
 * @param handler as written; empty text for a closure or none
 * @param options the call's own, by name, each as code
 * @param groups the groups around it, outermost first
 */
public record RouteDefinition(
        String verb,
        String address,
        String handler,
        Map<String, String> options,
        List<Group> groups,
        String path,
        int offset) {

    /** A call of {@code group()}. Its options are null when it has no array of them. */
    public record Group(@Nullable Map<String, String> options, int offset) {}
}
