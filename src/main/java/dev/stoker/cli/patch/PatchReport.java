package dev.stoker.cli.patch;

import dev.stoker.cli.Terminal;
import dev.stoker.patch.base.BaseEvidence;
import dev.stoker.patch.checks.PhpLint;
import dev.stoker.patch.merge.ChangedDefault;
import dev.stoker.patch.merge.Resolution;
import dev.stoker.patch.plan.ConflictKind;
import dev.stoker.patch.plan.FileDiff;
import dev.stoker.patch.plan.Outcome;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.run.state.PatchStatus;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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
        files(plan.files(), open, Map.of());
        return this;
    }

    /** The doubts say, by path, why an edited file still counts as open. */
    void status(PatchStatus status, Map<String, String> doubts) {
        heading(status.from(), status.to(), status.phase().name().toLowerCase(Locale.ROOT), status.evidence());
        files(status.files(), status.open(), doubts);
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

    private void files(List<PatchFile> files, Set<String> open, Map<String, String> doubts) {
        List<Map<String, Object>> listed = new ArrayList<>();
        for (PatchFile file : files) {
            listed.add(describe(file, open.contains(file.path())));
        }
        json.put("files", listed);
        List<String> counts = new ArrayList<>();
        for (Outcome outcome : Outcome.values()) {
            int count = 0;
            for (PatchFile file : files) {
                if (file.outcome() == outcome) {
                    boolean settled = outcome == Outcome.CONFLICT && !open.contains(file.path());
                    count += settled ? 0 : 1;
                    list(file, settled, doubts.get(file.path()));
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

    private void list(PatchFile file, boolean settled, @Nullable String doubt) {
        String base = file.baseRelease().equals(json.get("from")) ? "" : " (from " + file.baseRelease() + ")";
        line(settled ? "settled by you" : file.outcome().label(), file.path() + base);
        ConflictKind kind = file.conflict();
        if (kind != null && !settled && (doubt != null || kind != ConflictKind.TEXT)) {
            line("", "  " + Objects.requireNonNullElse(doubt, kind.explanation()));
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

    PatchReport defaults(List<ChangedDefault> defaults) {
        json.put("changedDefaults", defaults);
        if (!defaults.isEmpty()) {
            details.add("\nDefaults that change under you:");
        }
        for (ChangedDefault changed : defaults) {
            details.add(("  " + changed.path() + " " + changed.setting() + ": " + changed.oldValue() + " => "
                            + changed.newValue())
                    .replaceAll("\\n\\s*", " "));
        }
        return this;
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
