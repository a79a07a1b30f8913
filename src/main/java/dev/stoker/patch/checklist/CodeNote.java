package dev.stoker.patch.checklist;

import dev.stoker.patch.fixes.CodeProblem;

/**
 * A place in the project, and what there is to know about it. Scripts see these four fields.
 *
 * @param path relative to the project
 * @param rule a stable name
 */
public record CodeNote(String path, int line, String rule, String message) {

    static CodeNote of(CodeProblem problem) {
        return new CodeNote(problem.path(), problem.line(), problem.rule(), problem.message());
    }

    /** Such as {@code app/Config/App.php:12}. */
    public String place() {
        return path + ":" + line;
    }
}
