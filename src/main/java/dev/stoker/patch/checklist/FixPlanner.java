package dev.stoker.patch.checklist;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.Finding;
import dev.stoker.core.Progress;
import dev.stoker.core.text.Lines;
import dev.stoker.patch.checks.SkeletonCheck;
import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.patch.fixes.api.ChangedMembers;
import dev.stoker.patch.fixes.api.DeletedFiles;
import dev.stoker.patch.fixes.api.OverriddenMembers;
import dev.stoker.patch.fixes.api.RemovedClasses;
import dev.stoker.patch.fixes.behaviour.MovedSettingUses;
import dev.stoker.patch.fixes.code.CodeCheck;
import dev.stoker.patch.fixes.code.ReleaseSpan;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.patch.fixes.composer.AddOnPackages;
import dev.stoker.patch.fixes.composer.ComposerCheck;
import dev.stoker.patch.fixes.rules.ReleaseRules;
import dev.stoker.patch.fixes.stock.FrontControllerCopies;
import dev.stoker.patch.fixes.stock.StockFiles;
import dev.stoker.patch.releases.Version;
import dev.stoker.project.code.SourceTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Runs every check on a project's code in memory. It reads and writes nothing else. */
public final class FixPlanner {
    static final String COMPOSER = "composer";

    private static final int MAX_NAMED = 5;

    private final List<CodeCheck> checks = new ArrayList<>();
    private final Surroundings surroundings;
    private final Progress progress;
    private UpgradeCode code;

    /**
     * What the checks need besides the project's tracked files.
     *
     * @param untracked {@code .env} and Composer's records, where git does not have them
     * @param env the path of {@code .env}
     */
    public record Surroundings(SourceTree untracked, String env, boolean manualInstall) {}

    public FixPlanner(UpgradeCode code, Surroundings surroundings, Progress progress) {
        this.code = code;
        this.surroundings = surroundings;
        this.progress = progress;
        ReleaseSpan span = code.span();
        checks.add(DeletedFiles.CHECK);
        checks.add(FrontControllerCopies.CHECK);
        checks.add(new CodeCheck(
                "stock-files",
                "Bring the stock tests and tool files along",
                now -> StockFiles.problems(
                        now.tree(), span.from().tree(), span.target().tree())));
        checks.add(new CodeCheck(
                COMPOSER,
                "Ask Composer for what the release needs",
                now -> ComposerCheck.problems(
                        withUntracked(now.tree()),
                        span.from().tree(),
                        span.target().tree(),
                        span.to().toString(),
                        surroundings.manualInstall())));
        checks.addAll(ReleaseRules.between(span));
        checks.addAll(
                List.of(MovedSettingUses.CHECK, RemovedClasses.CHECK, ChangedMembers.CHECK, OverriddenMembers.CHECK));
    }

    private SourceTree withUntracked(SourceTree tree) {
        Map<String, byte[]> files = new HashMap<>();
        surroundings
                .untracked()
                .paths()
                .forEach(path ->
                        files.put(path, surroundings.untracked().bytes(path).orElseThrow()));
        return tree.with(files);
    }

    /**
     * Works out the fixes one after the other, each on the result of those before it.
     *
     * @param frozen files that must not change, such as those with uncommitted edits
     */
    public List<PlannedFix> fix(Set<String> frozen) {
        List<PlannedFix> fixes = new ArrayList<>();
        Predicate<CodeProblem> allowed = problem -> problem.edits().stream()
                .noneMatch(edit -> frozen.contains(edit.path())
                        || surroundings.untracked().paths().contains(edit.path()));
        // Settings come first, since some rules ask what the application has switched on.
        for (PlannedFix kept : new KeptSettings(code, envText()).plan(allowed)) {
            fixes.add(kept);
            code = kept.fix().on() ? code.with(kept.result()) : code;
        }
        for (CodeCheck check : checks) {
            step(check);
            List<CodeProblem> applied = new ArrayList<>();
            Map<String, byte[]> files = EditedFiles.of(
                    code.tree(), check.find(code).stream().filter(allowed).toList(), applied);
            if (!files.isEmpty()) {
                fixes.add(PlannedFix.of(check.id(), check.title(), true, applied, null, code.tree(), files));
                code = code.with(files);
            }
        }
        return fixes.stream().map(fix -> fix.withLinesOf(code.tree())).toList();
    }

    /** What is left to do in the code as it is now, given the fixes that were made or offered. */
    public Checklist checklist(boolean fixesMade, List<Fix> fixes) {
        List<CodeProblem> problems = new ArrayList<>();
        for (CodeCheck check : checks) {
            step(check);
            problems.addAll(check.find(code));
        }
        problems.addAll(envProblems(envText()));
        Version to = code.span().to();
        if (code.span().crosses(new Version(to.major(), to.minor(), 0, ""))) {
            problems.addAll(AddOnPackages.problems(
                    withUntracked(code.treeBefore()), withUntracked(code.tree()), to.toString()));
        }
        fixes.stream()
                .filter(Fix::on)
                .flatMap(fix -> fix.places().stream())
                .filter(place -> place.rule().equals(OverriddenMembers.UNPROVEN_RETURN))
                .forEach(place -> problems.add(new CodeProblem(
                        place.rule(), place.path(), place.line(), Risk.CHECK, place.message(), List.of())));
        if (code.span().target().exists()) {
            for (Finding finding : SkeletonCheck.obstacles(
                    code.tree(), code.span().target().tree(), code.span().to().toString())) {
                boolean boots = !finding.check().endsWith("entry-script");
                String message = finding.problem()
                        + (boots
                                ? " Copy what is missing from the release."
                                : " Take the release's file, and put your changes back into it.");
                problems.add(new CodeProblem(
                        finding.check().replace("patch.", ""),
                        String.valueOf(finding.file()),
                        1,
                        boots ? Risk.CHECK : Risk.BREAKS,
                        message,
                        List.of()));
            }
        }
        List<Fix> settings = fixesMade ? fixes : settings();
        for (Fix fix : settings) {
            if (fix.setting() != null
                    && (fixesMade
                            ? fix.setting().needsLook() && !fix.on()
                            : fix.setting().needsLook() || fix.on())) {
                CodeNote place = fix.places().get(0);
                problems.add(new CodeProblem(
                        place.rule(), place.path(), place.line(), Risk.CHECK, place.message(), List.of()));
            }
        }
        return new Checklist(
                fixesMade,
                fixes,
                attention(problems),
                ComposerCheck.requirements(code.span().target().tree()).orElse(null),
                notChecked());
    }

    /** The fixes that would keep the application's behaviour. */
    List<Fix> settings() {
        return new KeptSettings(code, envText())
                .plan(problem -> true).stream().map(PlannedFix::fix).toList();
    }

    List<CodeProblem> envProblems(String text) {
        return MovedSettingUses.inEnv(code, surroundings.env(), text);
    }

    private String envText() {
        return withUntracked(code.tree()).text(surroundings.env()).orElse("");
    }

    /** A rule and the comparison of the releases may both find one place; the rule's advice is the better one. */
    private List<Attention> attention(List<CodeProblem> problems) {
        Set<String> broken = new HashSet<>();
        Map<String, Integer> seen = new HashMap<>();
        Map<String, List<String>> lines = new HashMap<>();
        SourceTree tree = withUntracked(code.tree());
        List<Attention> items = new ArrayList<>();
        for (CodeProblem problem : problems.stream().distinct().toList()) {
            CodeNote note = CodeNote.of(problem);
            boolean general = problem.rule().matches("member-.*|class-.*");
            boolean repeated = !broken.add(note.place() + note.message()) || (!broken.add(note.place()) && general);
            if (!repeated) {
                List<String> text = lines.computeIfAbsent(
                        note.path(), path -> Lines.split(tree.text(path).orElse("")));
                // Of .env, nothing is hashed that could be a secret.
                String line = note.line() <= text.size() && !note.path().equals(surroundings.env())
                        ? text.get(note.line() - 1).strip()
                        : "";
                String key = note.rule() + note.path() + line + note.message();
                String id = Integer.toHexString((key + seen.merge(key, 1, Integer::sum)).hashCode());
                items.add(new Attention(
                        id,
                        note,
                        problem.risk() == Risk.BREAKS,
                        problem.isFixable() && !note.path().equals(surroundings.env()),
                        false));
            }
        }
        items.sort(Comparator.comparing((Attention item) -> !item.breaks())
                .thenComparing(item -> item.note().path())
                .thenComparingInt(item -> item.note().line()));
        return items;
    }

    private List<String> notChecked() {
        List<String> notes = new ArrayList<>();
        if (code.span().running() == null) {
            notes.add(
                    "Stoker does not know which release the application ran on, so it applied the rules of all releases.");
        }
        if (!code.span().target().exists()) {
            notes.add(
                    "The framework source has no system/ folder, so your code was not compared with the release's classes.");
        }
        List<String> unread = code.index().files().stream()
                .filter(file -> file.error() != null
                        && !code.span().target().tree().paths().contains(file.path()))
                .map(file -> file.path() + ":" + requireNonNull(file.error()).line())
                .toList();
        if (!unread.isEmpty()) {
            notes.add("These files have code that Stoker cannot read, so it may have missed something there: "
                    + String.join(", ", unread.subList(0, Math.min(MAX_NAMED, unread.size())))
                    + (unread.size() > MAX_NAMED ? " and " + (unread.size() - MAX_NAMED) + " more." : "."));
        }
        return notes;
    }

    private void step(CodeCheck check) {
        progress.stopIfCancelled();
        progress.update("Checking the project's code", checks.indexOf(check), checks.size());
    }
}
