package dev.stoker.patch.fixes.stock;

import dev.stoker.core.text.Change;
import dev.stoker.core.text.Diff;
import dev.stoker.core.text.Lines;
import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.FileMerge;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.merge.Sides;
import dev.stoker.project.code.SourceTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Brings along the framework's files outside app/ and public/ that a project has kept. It adds and deletes none. */
public final class StockFiles {
    private static final String RULE = "stock-files";
    private static final String PRELOAD = "preload.php";
    private static final List<String> PHPUNIT = List.of("phpunit.xml.dist", "phpunit.dist.xml");
    private static final Pattern BOOTSTRAP = Pattern.compile("(?<=\\sbootstrap=[\"'])[^\"'<>]*Test/bootstrap\\.php");
    private static final Pattern SYSTEM_FOLDER = Pattern.compile(
            "(?m)^\\s*public [\\w ]*\\$systemDirectory\\s*=\\s*__DIR__\\s*\\.\\s*['\"]/\\.\\./\\.\\./([\\w./-]+?)/?['\"];");

    private StockFiles() {}

    /** The old release is the one that the project's files come from. */
    public static List<CodeProblem> problems(SourceTree project, SourceTree oldRelease, SourceTree newRelease) {
        List<CodeProblem> problems = new ArrayList<>();
        for (String path : newRelease.paths()) {
            if ((path.equals(PRELOAD) || path.startsWith("tests/"))
                    && project.paths().contains(path)) {
                Sides sides = new Sides(path, text(oldRelease, path), text(project, path), text(newRelease, path));
                problems.addAll(stockFile(sides, project.text(path).orElseThrow()));
            }
        }
        for (String path : PHPUNIT) {
            project.text(path).ifPresent(own -> problems.addAll(phpunit(path, own, project, oldRelease, newRelease)));
        }
        return problems;
    }

    private static List<CodeProblem> stockFile(Sides sides, String own) {
        String path = sides.path();
        if (sides.base().isEmpty()) {
            // Without the original, nothing tells a stock file from the project's own of that name.
            String message = "The release that your files come from has no " + path
                    + ", so yours could not be merged. If you use it, compare it with the file in the new release.";
            return path.equals(PRELOAD) && !sides.ours().equals(sides.theirs())
                    ? List.of(new CodeProblem(RULE, path, 1, Risk.CHECK, message, List.of()))
                    : List.of();
        }
        MergedText merged = FileMerge.merge(sides);
        if (merged.isClean()) {
            return fix(path, own, merged.text(Chunk.Conflict::ours), followsRelease(path));
        }
        return path.endsWith(".php")
                ? List.of(conflict(path, own, merged, "Compare it with the file in the new release."))
                : List.of();
    }

    /** The releases name their own system/ folder, which is under vendor/ in most projects. */
    private static List<CodeProblem> phpunit(
            String path, String own, SourceTree project, SourceTree oldRelease, SourceTree newRelease) {
        String bootstrap = find(SYSTEM_FOLDER, text(project, "app/Config/Paths.php"), 1)
                .map(folder -> folder + "/Test/bootstrap.php")
                .or(() -> find(BOOTSTRAP, own, 0))
                .orElse("system/Test/bootstrap.php");
        String ours = pointedAt(bootstrap, own);
        String base = pointedAt(bootstrap, phpunitOf(oldRelease));
        String theirs = pointedAt(bootstrap, phpunitOf(newRelease));
        MergedText merged = base.isEmpty() || theirs.isEmpty()
                ? MergedText.settled(ours)
                : FileMerge.merge(new Sides("phpunit.xml", base, Lines.terminated(ours), theirs));
        if (merged.isClean()) {
            return fix(path, own, merged.text(Chunk.Conflict::ours), followsRelease(path));
        }
        List<CodeProblem> problems = new ArrayList<>(fix(
                path, own, ours, "PHPUnit must start from " + bootstrap + ", where this project has the framework."));
        problems.add(conflict(
                path,
                own,
                merged,
                "After Composer has updated PHPUnit, run \"vendor/bin/phpunit --migrate-configuration\"."));
        return problems;
    }

    private static String phpunitOf(SourceTree release) {
        return PHPUNIT.stream()
                .filter(release.paths()::contains)
                .findFirst()
                .map(path -> text(release, path))
                .orElse("");
    }

    private static String pointedAt(String bootstrap, String xml) {
        return BOOTSTRAP
                .matcher(xml)
                .replaceFirst(found ->
                        Matcher.quoteReplacement(found.group().equals("./" + bootstrap) ? found.group() : bootstrap));
    }

    private static Optional<String> find(Pattern pattern, String text, int group) {
        return pattern.matcher(text).results().findFirst().map(found -> found.group(group));
    }

    private static String followsRelease(String path) {
        return "CodeIgniter changed its " + path + ", and your copy needs the same changes.";
    }

    /** One edit for each run of changed lines, so that other fixes to the file need not overlap. */
    private static List<CodeProblem> fix(String path, String own, String result, String message) {
        List<String> before = Lines.split(own);
        List<String> after = Lines.split(own.endsWith("\n") ? result : result.stripTrailing());
        List<Change> changes = Lines.terminated(own).equals(result) ? List.of() : Diff.between(before, after);
        List<Edit> edits = new ArrayList<>();
        for (Change change : changes) {
            edits.add(new Edit(
                    path,
                    Lines.join(before.subList(0, change.oldStart())).length(),
                    Lines.join(before.subList(0, change.oldEnd())).length(),
                    Lines.join(after.subList(change.newStart(), change.newEnd()))));
        }
        return edits.isEmpty()
                ? List.of()
                : List.of(new CodeProblem(RULE, path, changes.get(0).oldStart() + 1, Risk.CHECK, message, edits));
    }

    private static CodeProblem conflict(String path, String own, MergedText merged, String advice) {
        int line = Lines.numberAt(own, own.indexOf(merged.conflicts().get(0).ours()));
        String message = "You and CodeIgniter both changed " + path + ", so its changes were not made. " + advice;
        return new CodeProblem(RULE, path, line, Risk.CHECK, message, List.of());
    }

    private static String text(SourceTree tree, String path) {
        return Lines.terminated(tree.text(path).orElse(""));
    }
}
