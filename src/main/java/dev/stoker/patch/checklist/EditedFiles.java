package dev.stoker.patch.checklist;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.text.TextFile;
import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.php.syntax.PhpSource;
import dev.stoker.project.code.SourceTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Applies edits to files in memory, keeping their encoding and line ends. */
final class EditedFiles {
    private EditedFiles() {}

    /**
     * The new bytes by path. A problem is left out whole if one of its edits overlaps an earlier one's, or would leave
     * a file that PHP cannot parse.
     *
     * @param applied gets the problems that are in the result
     */
    static Map<String, byte[]> of(SourceTree tree, List<CodeProblem> problems, List<CodeProblem> applied) {
        Set<String> refused = new HashSet<>();
        while (true) {
            applied.clear();
            Map<String, List<Edit>> byPath = new TreeMap<>();
            for (CodeProblem problem : problems) {
                if (problem.isFixable()
                        && problem.edits().stream()
                                .allMatch(edit -> !refused.contains(edit.path()) && isFree(edit, byPath))) {
                    applied.add(problem);
                    problem.edits()
                            .forEach(edit -> byPath.computeIfAbsent(edit.path(), path -> new ArrayList<>())
                                    .add(edit));
                }
            }
            Map<String, byte[]> files = new ConcurrentHashMap<>();
            Map<String, TextFile> originals = new HashMap<>();
            byPath.keySet()
                    .forEach(path ->
                            originals.put(path, TextFile.decode(tree.bytes(path).orElse(new byte[0]))));
            List.copyOf(byPath.entrySet()).parallelStream()
                    .forEach(file -> apply(file.getKey(), requireNonNull(originals.get(file.getKey())), file.getValue())
                            .ifPresent(bytes -> files.put(file.getKey(), bytes)));
            if (!refused.addAll(byPath.keySet().stream()
                    .filter(path -> !files.containsKey(path))
                    .toList())) {
                return new TreeMap<>(files);
            }
        }
    }

    /** The same edit may be wanted by several problems, and is then made once. */
    private static boolean isFree(Edit edit, Map<String, List<Edit>> taken) {
        return taken.getOrDefault(edit.path(), List.of()).stream()
                .noneMatch(other -> !other.equals(edit) && other.overlaps(edit));
    }

    private static Optional<byte[]> apply(String path, TextFile file, List<Edit> edits) {
        String text = Edit.applyAll(file.text(), edits);
        byte[] bytes = file.withText(text);
        int errors = path.endsWith(".php") ? PhpSource.parse(text).errors().size() : 0;
        boolean parses =
                errors == 0 || errors <= PhpSource.parse(file.text()).errors().size();
        return parses && TextFile.decode(bytes).text().equals(text) ? Optional.of(bytes) : Optional.empty();
    }
}
