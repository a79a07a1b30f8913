package dev.stoker.patch.checklist;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.text.Change;
import dev.stoker.core.text.Diff;
import dev.stoker.core.text.Lines;
import dev.stoker.core.text.TextFile;
import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.GitFile;
import dev.stoker.project.code.SourceTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A fix that is worked out, with the contents that its versions name, by their ids. */
public record PlannedFix(Fix fix, Map<String, byte[]> blobs) {

    static PlannedFix of(
            String id,
            String title,
            boolean on,
            List<CodeProblem> problems,
            Fix.@Nullable Setting setting,
            SourceTree before,
            Map<String, byte[]> after) {
        Map<String, byte[]> blobs = new HashMap<>();
        Function<byte[], String> store = bytes -> {
            String blob = new FileContent(GitFile.PLAIN, bytes).entry().id();
            blobs.put(blob, bytes);
            return blob;
        };
        List<Fix.Version> versions = new ArrayList<>();
        after.forEach((path, bytes) ->
                versions.add(new Fix.Version(path, before.bytes(path).map(store).orElse(null), store.apply(bytes))));
        List<CodeNote> places = problems.stream()
                .map(CodeNote::of)
                .distinct()
                .sorted(Comparator.comparing(CodeNote::path).thenComparingInt(CodeNote::line))
                .toList();
        return new PlannedFix(new Fix(id, title, on, places, setting, versions), blobs);
    }

    /** This fix with its places numbered as in the files that all the fixes lead to. */
    PlannedFix withLinesOf(SourceTree result) {
        Map<String, List<Change>> changes = new HashMap<>();
        for (Fix.Version file : fix.files()) {
            if (file.without() != null) {
                String before = TextFile.decode(requireNonNull(blobs.get(file.without())))
                        .text();
                changes.put(
                        file.path(),
                        Diff.between(
                                Lines.split(before),
                                Lines.split(result.text(file.path()).orElse(""))));
            }
        }
        List<CodeNote> places = fix.places().stream()
                .map(place -> new CodeNote(
                        place.path(),
                        moved(place.line(), changes.getOrDefault(place.path(), List.of())),
                        place.rule(),
                        place.message()))
                .toList();
        return new PlannedFix(new Fix(fix.id(), fix.title(), fix.on(), places, fix.setting(), fix.files()), blobs);
    }

    private static int moved(int line, List<Change> changes) {
        return line
                + changes.stream()
                        .filter(change -> change.oldEnd() < line)
                        .mapToInt(change -> change.newEnd() - change.oldEnd())
                        .reduce(0, (earlier, later) -> later);
    }

    /** The files with the fix made, by path. */
    public Map<String, byte[]> result() {
        return fix.files().stream()
                .collect(Collectors.toMap(Fix.Version::path, file -> requireNonNull(blobs.get(file.with()))));
    }
}
