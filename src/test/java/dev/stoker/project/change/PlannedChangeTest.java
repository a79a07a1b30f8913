package dev.stoker.project.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlannedChangeTest {
    private static final byte[] OLD = {'o', '\n'};
    private static final byte[] NEW = {'n', '\n'};

    @TempDir
    Path root;

    @Test
    void showsItsDiffAndAppliesOnce() {
        SafeFiles.write(root.resolve("a"), OLD);
        PlannedChange change = new PlannedChange(root.resolve("a"), "a", OLD, NEW);

        assertThat(change.format()).isEqualTo("--- a/a\n+++ b/a\n@@ -1,1 +1,1 @@\n-o\n+n\n");
        change.apply();
        assertThat(root.resolve("a")).hasBinaryContent(NEW);
        assertThatThrownBy(change::apply).isInstanceOf(ChangedSinceReadException.class);
    }

    @Test
    void aNewFileDoesNotReplaceOneThatAppearedMeanwhile() {
        SafeFiles.write(root.resolve("a"), OLD);

        assertThatThrownBy(new PlannedChange(root.resolve("a"), "a", null, NEW)::apply)
                .isInstanceOf(ChangedSinceReadException.class);
    }

    @Test
    void aFailedWriteTakesBackTheEarlierOnes() {
        SafeFiles.write(root.resolve("a"), OLD);
        List<PlannedChange> changes = List.of(
                new PlannedChange(root.resolve("a"), "a", OLD, NEW),
                new PlannedChange(root.resolve("b"), "b", null, NEW),
                new PlannedChange(root.resolve("b/c"), "b/c", null, NEW));

        assertThatThrownBy(() -> PlannedChange.applyAll(changes)).isInstanceOf(StokerException.class);
        assertThat(root.resolve("a")).hasBinaryContent(OLD);
        assertThat(root.resolve("b")).doesNotExist();
    }
}
