package dev.stoker.patch.fixes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.project.code.SourceTree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Small trees of files, before and after their fixes. */
public final class FixedTrees {
    private FixedTrees() {}

    /** Each path is followed by its text. */
    public static SourceTree tree(String... pathsAndTexts) {
        Map<String, byte[]> files = new HashMap<>();
        for (int i = 0; i < pathsAndTexts.length; i += 2) {
            files.put(pathsAndTexts[i], pathsAndTexts[i + 1].getBytes(UTF_8));
        }
        return SourceTree.of(files);
    }

    /** Fails if two edits overlap. */
    public static SourceTree fixed(SourceTree tree, List<CodeProblem> problems) {
        List<Edit> edits = problems.stream()
                .flatMap(problem -> problem.edits().stream())
                .distinct()
                .toList();
        edits.forEach(edit -> assertThat(edits).filteredOn(edit::overlaps).isSubsetOf(edit));
        Map<String, byte[]> changed = new HashMap<>();
        edits.stream()
                .collect(Collectors.groupingBy(Edit::path))
                .forEach((path, ofFile) -> changed.put(
                        path,
                        Edit.applyAll(tree.text(path).orElseThrow(), ofFile).getBytes(UTF_8)));
        return tree.with(changed);
    }
}
