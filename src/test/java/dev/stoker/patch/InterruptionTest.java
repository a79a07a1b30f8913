package dev.stoker.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.Progress;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.run.Author;
import dev.stoker.patch.run.state.Phase;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A step is cut off at each of its stages, with the lock that a killed process leaves behind. */
class InterruptionTest extends UpgradeFixture {
    private static final class Killed extends RuntimeException {}

    static IntStream stages() {
        return IntStream.range(0, 5);
    }

    private void kill(int stage, Consumer<Progress> work) {
        assertThatThrownBy(() -> work.accept((step, done, total) -> {
                    if (total > 0 && done == stage) {
                        throw new Killed();
                    }
                }))
                .isInstanceOf(Killed.class);
        project.file(".git/index.lock", "");
        assertThat(upgrader().patch().status().orElseThrow().phase()).isEqualTo(Phase.INTERRUPTED);
    }

    private void killStart(int stage) {
        PatchPlan plan = plan();
        kill(stage, progress -> upgrader().start(plan, Author.FROM_GIT, progress));
    }

    @ParameterizedTest
    @MethodSource("stages")
    void everyStepOfAnUpgradeCanBeResumed(int stage) {
        disagree();
        killStart(stage);
        expect(1, patch("--continue"));
        expect(0, patch("--theirs", NOTES));

        kill(stage, progress -> upgrader().patch().commit(Author.FROM_GIT, progress));
        expect(0, patch("--continue"));

        kill(stage, upgrader().patch()::mergeIntoUserBranch);
        expect(0, patch("--continue"));

        assertThat(project.branch()).isEqualTo("main");
        assertThat(project.snapshot()).isEqualTo(framework.snapshot());
        assertThat(project.isClean()).isTrue();
        assertThat(upgrader().patch().status()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("stages")
    void aStartCanBeAbortedEvenIfTheAbortIsKilledToo(int stage) {
        disagree();
        SortedMap<String, String> before = project.snapshot();
        String head = project.commitOf("main");
        killStart(stage);

        kill(4 - stage, upgrader().patch()::abort);
        expect(0, patch("--abort"));

        assertThat(project.snapshot()).isEqualTo(before);
        assertThat(project.branch()).isEqualTo("main");
        assertThat(project.commitOf("main")).isEqualTo(head);
        assertThat(project.commitOf("tatter/patches")).isNull();
        assertThat(project.isClean()).isTrue();
    }

    @Test
    void editsMadeAfterTheInterruptionAreRescued() {
        disagree();
        killStart(2);
        project.file(INDEX, "edited meanwhile\n");

        assertThat(expect(1, patch("--continue")).err()).contains("refs/stoker/rescued");

        assertThat(project.git("show", "refs/stoker/rescued:" + INDEX)).isEqualTo("edited meanwhile\n");
    }
}
