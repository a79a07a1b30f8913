package dev.stoker.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.run.Patch;
import dev.stoker.patch.run.state.PatchStatus;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;

/** Stoker and the git program take turns on one patch. */
class WithGitTest extends UpgradeFixture {
    @Test
    void gitFinishesWhatStokerBegan() {
        disagree();
        expect(1, upgrade());
        assertThat(project.git("status"))
                .contains("On branch tatter/patches", "cherry-pick", "both modified:   " + NOTES);
        assertThat(project.git("show", ":1:" + NOTES, ":2:" + NOTES, ":3:" + NOTES))
                .containsSubsequence("five", "mine", "theirs");

        project.git("checkout", "--theirs", NOTES);
        project.git("add", NOTES);
        project.git("cherry-pick", "--continue");

        assertThat(project.lastCommit().getShortMessage()).startsWith("Patch framework");
        expect(0, patch("--merge"));
        assertThat(project.git("status", "--porcelain", "--branch")).isEqualTo("## main\n");
        assertThat(project.git("fsck", "--strict", "--no-dangling", "--no-progress"))
                .isEmpty();
    }

    @Test
    void gitAbortsWhatStokerBeganAndStokerStartsAgain() {
        disagree();
        SortedMap<String, String> before = project.snapshot();
        expect(1, upgrade());

        assertThat(project.git("cherry-pick", "--abort")).isEmpty();

        assertThat(project.snapshot()).isEqualTo(before);
        expect(1, upgrade());
        expect(0, patch("--abort"));
        assertThat(project.branch()).isEqualTo("main");
    }

    @Test
    void stokerPicksUpAPatchThatWasBegunAndPartlyResolvedWithGit() {
        project.git("checkout", "--orphan", "tatter/scratch");
        project.commit("Stage framework")
                .file(NOTES, NINE_LINES.replace("five", "theirs"))
                .file("env", "theirs\n")
                .commit("Patch framework (v4.1.0 => v4.2.0)");
        project.git("checkout", "main");
        project.file(NOTES, NINE_LINES.replace("five", "mine"))
                .file("env", "mine\n")
                .commit("Customise");
        project.git("checkout", "-b", "tatter/patches");
        project.git("cherry-pick", "tatter/scratch");
        project.file("env", "settled\n").git("add", "env");

        Patch patch = upgrader().patch();
        PatchStatus status = patch.status().orElseThrow();

        assertThat(List.of(status.from(), status.to(), status.userBranch())).containsExactly("4.1.0", "4.2.0", "main");
        assertThat(status.open()).containsExactly(NOTES);
        assertThat(new MergedText(patch.conflict(NOTES).chunks(), List.of()).conflicts())
                .extracting(Chunk.Conflict::base, Chunk.Conflict::ours, Chunk.Conflict::theirs)
                .containsExactly(tuple("five\n", "mine\n", "theirs\n"));
        expect(0, patch("--theirs", NOTES));
        expect(0, patch("--continue"));
        expect(0, patch("--merge"));
        assertThat(project.git("show", "main:env")).isEqualTo("settled\n");
    }
}
