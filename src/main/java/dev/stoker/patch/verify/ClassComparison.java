package dev.stoker.patch.verify;

import dev.stoker.patch.verify.copy.Observation.Failure;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reports the classes that do not load. Those that fail for one cause, such as a broken parent, are reported once. */
final class ClassComparison {
    private ClassComparison() {}

    static void compare(ObservedCopy old, ObservedCopy now, Findings findings) {
        Map<String, Failure> before = new HashMap<>();
        old.seen().classFailures().forEach(failure -> before.put(failure.subject(), failure));
        Map<String, List<Failure>> byCause = now.seen().classFailures().stream()
                .collect(Collectors.groupingBy(
                        failure -> failure.message()
                                + before.containsKey(failure.subject())
                                + (failure.excuse().isEmpty() ? failure.path() + failure.line() : ""),
                        LinkedHashMap::new,
                        Collectors.toList()));
        for (List<Failure> failures : byCause.values()) {
            Failure first = failures.stream()
                    .filter(failure -> failure.path().endsWith(failure.subject().replaceFirst(".*\\\\", "/") + ".php"))
                    .findFirst()
                    .orElse(failures.get(0));
            Failure earlier = before.get(first.subject());
            findings.judge(
                    Difference.Kind.CLASS,
                    first.subject()
                            + (failures.size() == 1
                                    ? " does"
                                    : " and " + Findings.count(failures.size() - 1, "other class", "other classes")
                                            + " do")
                            + " not load",
                    first,
                    earlier,
                    old.starts() && earlier == null);
        }
        int all = now.seen().classes();
        findings.checked((all - now.seen().classFailures().size()) + " of the project's " + all + " classes load.");
    }
}
