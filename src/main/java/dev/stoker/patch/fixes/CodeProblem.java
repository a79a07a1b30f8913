package dev.stoker.patch.fixes;

import java.util.List;

/**
 * One place in the project that the new release affects.
 *
 * @param rule a stable name for scripts, such as {@code request-method}
 * @param path relative to the project
 * @param line from 1
 * @param message what changed and what to do, in whole sentences that are true before and after a fix
 * @param edits what mends it; empty when the user has to
 */
public record CodeProblem(String rule, String path, int line, Risk risk, String message, List<Edit> edits) {

    public boolean isFixable() {
        return !edits.isEmpty();
    }
}
