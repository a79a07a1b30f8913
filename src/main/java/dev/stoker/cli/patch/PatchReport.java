package dev.stoker.cli.patch;

import dev.stoker.cli.Terminal;
import dev.stoker.patch.base.BaseEvidence;
import dev.stoker.patch.checks.PhpLint;
import dev.stoker.patch.merge.ChangedDefault;
import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.merge.Resolution;
import dev.stoker.patch.plan.FileDiff;
import dev.stoker.patch.plan.FilePlan;
import dev.stoker.patch.plan.Outcome;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.run.state.PatchStatus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Gathers the result of {@code stoker patch}, and prints it as text or as one JSON object. */
final class PatchReport {
    private static final int LABEL_WIDTH = 20;

    private final Terminal terminal;
    private final boolean asJson;
    private final Map<String, Object> json = new LinkedHashMap<>();
    private final List<String> body = new ArrayList<>();
    private final List<String> details = new ArrayList<>();
    private final List<String> nextSteps = new ArrayList<>();

    PatchReport(Terminal terminal, boolean asJson) {
        this.terminal = terminal;
        this.asJson = asJson;
    }

    boolean isJson() {
        return asJson;
    }

    PatchReport state(String state) {
        json.put("state", state);
        return this;
    }

    PatchReport plan(PatchPlan plan, String state) {
        Set<String> open = new HashSet<>();
        plan.files().stream().filter(file -> file.conflict() != null).forEach(file -> open.add(file.path()));
        heading(plan.from().name(), plan.to().name(), state, plan.evidence());
        Map<String, List<String>> reasons = new HashMap<>();
        for (FilePlan file : plan.filePlans()) {
            reasons.put(
                    file.file().path(),
                    new MergedText(file.chunks(), List.of())
                            .conflicts().stream()
                                    .map(Chunk.Conflict::reason)
                                    .distinct()
                                    .toList());
        }
        files(plan.files(), open, reasons);
        return this;
    }

    /** The reasons say, by path, why a file is open. */
    void status(PatchStatus status, Map<String, List<String>> reasons) {
        heading(status.from(), status.to(), status.phase().name().toLowerCase(Locale.ROOT), status.evidence());
        files(status.files(), status.open(), reasons);
    }

    PatchReport ended(PatchStatus status, String state) {
        json.put("from", status.from());
        json.put("to", status.to());
        return state(state);
    }

    private void heading(String from, String to, String state, BaseEvidence evidence) {
        json.put("from", from);
        json.put("to", to);
        json.put("state", state);
        json.put("evidence", evidence);
        body.add("CodeIgniter " + from + " => " + to);
        body.add(evidence.summary());
        body.add("");
    }

    private void files(List<PatchFile> files, Set<String> open, Map<String, List<String>> reasons) {
        List<Map<String, Object>> listed = new ArrayList<>();
        for (PatchFile file : files) {
            Map<String, Object> described = describe(file, open.contains(file.path()));
            if (open.contains(file.path())) {
                described.put("reasons", reasonsFor(file, reasons));
            }
            listed.add(described);
        }
        json.put("files", listed);
        List<String> counts = new ArrayList<>();
        for (Outcome outcome : Outcome.values()) {
            int count = 0;
            for (PatchFile file : files) {
                if (file.outcome() == outcome) {
                    boolean settled = outcome == Outcome.CONFLICT && !open.contains(file.path());
                    count += settled ? 0 : 1;
                    list(file, settled, reasons);
                }
            }
            if (count > 0) {
                counts.add(count + " " + (outcome == Outcome.CONFLICT ? "in conflict" : outcome.label()));
            }
        }
        if (!counts.isEmpty()) {
            body.add("\n" + String.join(", ", counts) + ".");
        }
    }

    private static List<String> reasonsFor(PatchFile file, Map<String, List<String>> reasons) {
        List<String> known = reasons.getOrDefault(file.path(), List.of());
        return known.isEmpty() && file.conflict() != null
                ? List.of(file.conflict().explanation())
                : known;
    }

    private void list(PatchFile file, boolean settled, Map<String, List<String>> reasons) {
        String base = file.baseRelease().equals(json.get("from")) ? "" : " (from " + file.baseRelease() + ")";
        line(settled ? "settled by you" : file.outcome().label(), file.path() + base);
        if (file.conflict() != null && !settled) {
            reasonsFor(file, reasons).forEach(reason -> line("", "  " + reason));
        }
        for (Resolution resolution : file.resolutions()) {
            if (resolution.rule().worthReviewing() && !resolution.detail().isEmpty()) {
                line("", "  " + resolution.subject() + ": " + resolution.detail());
            }
        }
        if (file.warning() != null) {
            line("", "  Warning: " + file.warning());
        }
    }

    private void line(String label, String text) {
        body.add("  " + label + " ".repeat(LABEL_WIDTH - label.length()) + text);
    }

    private static Map<String, Object> describe(PatchFile file, boolean open) {
        Map<String, Object> described = new LinkedHashMap<>();
        described.put("path", file.path());
        described.put(
                "outcome",
                file.conflict() != null && !open ? "settled" : file.outcome().jsonName());
        described.put("base", file.baseRelease());
        if (file.conflict() != null) {
            described.put("conflict", file.conflict().jsonName());
        }
        if (!file.resolutions().isEmpty()) {
            described.put("resolutions", file.resolutions());
        }
        if (file.warning() != null) {
            described.put("warning", file.warning());
        }
        return described;
    }

    /** For scripts alone: people get the checklist, which says what becomes of each default. */
    PatchReport defaults(List<ChangedDefault> defaults) {
        json.put("changedDefaults", defaults);
        return this;
    }

    void add(Map<String, Object> fields, List<String> lines) {
        json.putAll(fields);
        details.addAll(lines);
    }

    void diffs(List<PatchFile> files, Function<String, FileDiff> diffOf) {
        Map<String, String> diffs = new LinkedHashMap<>();
        for (PatchFile file : files) {
            FileDiff diff = diffOf.apply(file.path());
            String text = diff.binary() ? "Binary file\n" : diff.diff().format();
            diffs.put(file.path(), text);
            details.add("\n=== " + file.path() + ": " + diff.caption() + "\n" + text.stripTrailing());
        }
        json.put("diffs", diffs);
    }

    PatchReport lint(PhpLint.Report lint) {
        json.put("checked", lint.checked());
        json.put("problems", lint.problems());
        lint.problems().forEach(problem -> body.add(problem.path() + ":" + problem.line() + ": " + problem.message()));
        body.add("php -l checked " + lint.checked() + " files, and "
                + lint.problems().size() + " failed.");
        return this;
    }

    PatchReport composer(Optional<String> command) {
        command.ifPresent(text -> {
            json.put("composer", text);
            nextSteps.add("Then install the framework itself: " + text);
        });
        return this;
    }

    PatchReport next(String sentence) {
        nextSteps.add(sentence);
        return this;
    }

    void print() {
        if (asJson) {
            terminal.printJson(json);
            nextSteps.forEach(terminal.err()::println);
            return;
        }
        for (List<String> part :
                List.of(body, details, details.isEmpty() ? List.<String>of() : List.of(""), nextSteps)) {
            part.forEach(terminal.out()::println);
        }
    }
}
