package dev.stoker.patch.fixes.code;

import dev.stoker.patch.fixes.CodeProblem;
import java.util.List;
import java.util.function.Function;

/**
 * One kind of problem, and how to find it. All its fixes make one commit.
 *
 * @param id a stable name for scripts
 * @param title what the fix does, as the subject of a commit
 */
public record CodeCheck(String id, String title, Function<UpgradeCode, List<CodeProblem>> finder) {

    public List<CodeProblem> find(UpgradeCode code) {
        return finder.apply(code);
    }
}
