package dev.stoker.traces.flame;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.traces.TestTraces;
import dev.stoker.traces.profile.CallTree;
import org.junit.jupiter.api.Test;

class FunctionTreesTest {
    private final CallTree tree = TestTraces.read("main;a;f;g;f 1\nmain;a;f 2\nmain;b;f;h 4\nmain;b 8\n")
            .requireProfile()
            .tree();
    private final int f =
            tree.frames().stream().map(frame -> frame.name()).toList().indexOf("f");

    @Test
    void calleesKeepEachOutermostCall() {
        assertThat(TestTraces.stacks(FunctionTrees.callees(tree, f)))
                .containsExactly("f 2", "f;g 0", "f;g;f 1", "f 0", "f;h 4");
    }

    @Test
    void callersCountRecursionOnce() {
        assertThat(TestTraces.stacks(FunctionTrees.callers(tree, f)))
                .containsExactly("f 0", "f;a 0", "f;a;main 3", "f;b 0", "f;b;main 4");
    }
}
