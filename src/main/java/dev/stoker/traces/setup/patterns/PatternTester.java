package dev.stoker.traces.setup.patterns;

import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.profile.Unit;
import dev.stoker.traces.setup.Framework;
import dev.stoker.traces.setup.Setting;
import dev.stoker.traces.setup.Tool;
import dev.stoker.traces.setup.ToolSettings;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Answers "would GET /health be profiled, and by which rule?".
 *
 * @param indexPage what stands before every path that Perfbase sees in CodeIgniter, or empty
 */
public record PatternTester(ToolSettings settings, String indexPage) {
    private static final Pattern REQUEST = Pattern.compile("(?:([A-Za-z]+)\\s+)?(?:https?://[^/]+)?(/[^?#]*).*");

    /**
     * The subject is a request such as {@code GET /health}, or else a command's name.
     *
     * @param route the request's route as a regular expression, or empty
     * @param handler its {@code Controller::method}, or empty
     */
    public Verdict test(String subject, String route, String handler) {
        Matcher request = REQUEST.matcher(subject.strip());
        boolean http = request.matches();
        List<String> names = http
                ? names(
                        Objects.requireNonNullElse(request.group(1), "GET").toUpperCase(Locale.ROOT),
                        request.group(2),
                        route.strip(),
                        handler.strip())
                : List.of(subject.strip());
        Setting include = http ? Setting.INCLUDE_HTTP : Setting.INCLUDE_CONSOLE;
        Setting exclude = http ? Setting.EXCLUDE_HTTP : Setting.EXCLUDE_CONSOLE;
        for (Setting needed : List.of(Setting.ENABLED, Setting.SAMPLE_RATE, include, exclude)) {
            if (!settings.get(needed).known()) {
                return new Verdict(
                        Verdict.Answer.UNKNOWN,
                        key(needed) + " is not known (" + settings.get(needed).origin() + ").",
                        names);
            }
        }
        Optional<String> included = match(include, names);
        Optional<String> excluded = match(exclude, names);
        double rate = settings.sampleRate().orElse(0.0);
        String rule = included.isEmpty()
                ? key(include)
                        + (settings.get(include).items().isEmpty()
                                ? " is empty, which includes nothing."
                                : " has no pattern that matches.")
                : excluded.orElse(included.get());
        if (included.isEmpty() || excluded.isPresent()) {
            return new Verdict(Verdict.Answer.NO, rule, names);
        } else if (!settings.isEnabled() || rate == 0) {
            String cause =
                    !settings.isEnabled() ? "profiling is not enabled" : "the sample rate is not above 0 and at most 1";
            return new Verdict(Verdict.Answer.NO, rule + " But " + cause + ".", names);
        }
        String share = rate == 1
                ? " Every run is sampled."
                : " " + Unit.percent(Math.round(rate * 1e6), 1_000_000) + " of runs are sampled.";
        String codes = settings.get(Setting.STATUS_CODES).text();
        boolean byStatus = http && settings.tool() == Tool.PERFBASE && settings.framework() == Framework.CODEIGNITER;
        String kept = byStatus
                ? " Later packages keep it only if its status is "
                        + (codes.isEmpty() ? "2xx or 5xx" : "one of " + codes) + "."
                : "";
        return new Verdict(Verdict.Answer.YES, rule + share + kept, names);
    }

    private List<String> names(String method, String typed, String route, String handler) {
        String bare = typed.replaceFirst("^/index\\.php(?=/|$)/?", "/");
        String path = indexPage.isEmpty() ? bare : "/" + indexPage + bare;
        Set<String> names = new LinkedHashSet<>(List.of(path, method + " " + path));
        if (settings.tool() == Tool.RECORDER && settings.framework() != Framework.CODEIGNITER) {
            String folded = Attributes.NONE.withRequest("", path).get(Attributes.ACTION);
            names.addAll(List.of(folded, method + " " + folded));
            return List.copyOf(names);
        }
        if (!route.isEmpty()) {
            names.addAll(List.of(route, method + " " + route));
        }
        if (!handler.isEmpty()) {
            String full =
                    handler.contains("\\") ? handler.replaceFirst("^\\\\?", "\\\\") : "\\App\\Controllers\\" + handler;
            names.addAll(List.of(full.split("::", -1)));
            names.add(full);
        }
        return List.copyOf(names);
    }

    private Optional<String> match(Setting patterns, List<String> names) {
        return settings.get(patterns).items().stream()
                .flatMap(pattern -> names.stream()
                        .filter(new NamePattern(pattern)::matches)
                        .map(name -> key(patterns) + " has the pattern " + pattern + ", which matches " + name + "."))
                .findFirst();
    }

    private String key(Setting setting) {
        return setting.key(settings.tool());
    }
}
