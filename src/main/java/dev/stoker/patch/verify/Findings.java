package dev.stoker.patch.verify;

import dev.stoker.core.SecretNames;
import dev.stoker.patch.verify.copy.Observation.Failure;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers what the comparisons find, with the project's secrets masked. */
final class Findings {
    private final Collection<String> secrets;
    private final List<String> checked = new ArrayList<>();
    private final Set<Difference> differences = new LinkedHashSet<>();
    private final Set<String> notChecked = new LinkedHashSet<>();

    Findings(Collection<String> secrets) {
        this.secrets = secrets;
    }

    void checked(String sentence) {
        checked.add(sentence);
    }

    void notChecked(String sentence) {
        notChecked.add(masked(sentence));
    }

    void failed(Difference.Kind kind, String path, int line, String message) {
        differences.add(new Difference(path, line, kind, masked(message), true));
    }

    void changed(Difference.Kind kind, String path, int line, String message) {
        differences.add(new Difference(path, line, kind, masked(message), false));
    }

    /**
     * Decides whether a failure after the upgrade counts against it.
     *
     * @param what such as "GET /shop fails"
     * @param before the failure of the same thing before the upgrade
     * @param workedBefore false too when the old side could not run
     */
    void judge(Difference.Kind kind, String what, Failure now, @Nullable Failure before, boolean workedBefore) {
        if (!workedBefore && !now.excuse().isEmpty()) {
            notChecked(what + " in the copy, because " + now.excuse() + ": " + describe(now));
        } else if (before != null && gist(before).equals(gist(now))) {
            notChecked(what + ", as before the upgrade: " + describe(now));
        } else {
            failed(kind, now.path(), now.line(), what + ": " + sentence(now.message()));
        }
    }

    /** Releases word one error differently, and wrap it in different exceptions. */
    private static String gist(Failure failure) {
        return failure.message().replaceFirst("^\\w+: ", "").replaceAll("\\S+\\.php\\S*|\\d+|\\W", "");
    }

    static String describe(Failure failure) {
        return sentence(
                failure.message() + (failure.line() == 0 ? "" : " (" + failure.path() + ":" + failure.line() + ")"));
    }

    static String sentence(String text) {
        String line = text.strip().replaceAll("\\s+", " ");
        return line.endsWith(".") ? line : line + ".";
    }

    static String count(long number, String one, String many) {
        return number + " " + (number == 1 ? one : many);
    }

    /** The number of the line that holds this index; 0 for a negative one. */
    static int lineOf(String file, int index) {
        return index < 0
                ? 0
                : 1
                        + (int) file.substring(0, index)
                                .chars()
                                .filter(each -> each == '\n')
                                .count();
    }

    /** Masks before it cuts, so that no half of a secret is left. */
    String excerpt(String text, int longest) {
        String safe = masked(text);
        return safe.length() > longest ? safe.substring(0, longest) + "…" : safe;
    }

    private String masked(String text) {
        String safe = text;
        for (String secret : secrets) {
            safe = safe.replace(secret, SecretNames.MASK);
        }
        return safe;
    }

    Verification toVerification(String from, String to, String php) {
        return new Verification(
                from,
                to,
                php,
                List.copyOf(checked),
                differences.stream()
                        .sorted(Comparator.comparing((Difference each) -> !each.failure())
                                .thenComparing(Difference::kind))
                        .toList(),
                List.copyOf(notChecked),
                false);
    }
}
