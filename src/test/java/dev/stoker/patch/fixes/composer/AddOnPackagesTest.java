package dev.stoker.patch.fixes.composer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.FixedTrees;
import java.util.List;
import org.junit.jupiter.api.Test;

class AddOnPackagesTest {
    private static final String LOCK = """
            {"packages": [
                {"name": "codeigniter4/framework", "version": "v4.3.5"},
                {"name": "codeigniter4/shield", "version": "dev-develop", "source": {"reference": "aaa"}},
                {"name": "example/alerts", "version": "1.0.0", "keywords": ["CodeIgniter4"]},
                {"name": "example/pdf", "version": "2.0.0"}
            ], "packages-dev": [{"name": "codeigniter4/devkit", "version": "1.0.0"}]}
            """;

    private static List<Integer> flaggedLines(String lockNow) {
        return AddOnPackages.problems(
                        FixedTrees.tree("composer.lock", LOCK), FixedTrees.tree("composer.lock", lockNow), "4.7.2")
                .stream()
                .map(CodeProblem::line)
                .toList();
    }

    @Test
    void namesEachAddOnUntilItIsUpdated() {
        assertThat(flaggedLines(LOCK)).containsExactly(3, 4);
        assertThat(flaggedLines(LOCK.replace("aaa", "bbb"))).containsExactly(4);
    }
}
