package dev.stoker.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class UnifiedDiffTest {
    @Test
    void distantChangesGetAHunkEach() {
        String before = "a\nb\nc\nd\ne\nf\ng\nh\ni\nj\n";

        UnifiedDiff diff = UnifiedDiff.between(before, before.replace("a", "A") + "k\n");

        assertThat(diff.format()).isEqualTo("@@ -1,4 +1,4 @@\n-a\n+A\n b\n c\n d\n@@ -8,3 +8,4 @@\n h\n i\n j\n+k\n");
    }

    @Test
    void equalTextsHaveNoHunk() {
        assertThat(UnifiedDiff.between("a\n", "a\n").hunks()).isEmpty();
    }
}
