package dev.stoker.patch.fixes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.project.code.SourceTree;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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
    public static SourceTree fixed(SourceTree tree, List<Problem> problems) {
        List<Edit> edits = problems.stream()
                .flatMap(problem -> problem.edits().stream())
                .sorted(Comparator.comparingInt(Edit::start).reversed())
                .toList();
        SourceTree result = tree;
        for (Edit edit : edits) {
            assertThat(edits).filteredOn(edit::overlaps).isSubsetOf(edit);
            String text = result.text(edit.path()).orElseThrow();
            String edited = text.substring(0, edit.start()) + edit.text() + text.substring(edit.end());
            result = result.with(Map.of(edit.path(), edited.getBytes(UTF_8)));
        }
        return result;
    }
}
