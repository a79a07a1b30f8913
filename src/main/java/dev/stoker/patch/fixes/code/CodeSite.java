package dev.stoker.patch.fixes.code;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.php.model.Names;
import dev.stoker.php.syntax.NodePath;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.project.code.IndexedFile;
import java.util.List;

/** A place in a project's file, with the syntax around it. */
public record CodeSite(IndexedFile file, NodePath at) {

    public PhpNode node() {
        return at.node();
    }

    public CodeSite parent() {
        return new CodeSite(file, at.parent());
    }

    public CodeSite moveTo(NodePath path) {
        return new CodeSite(file, path);
    }

    public Names names() {
        return Names.at(at.nearest("program").orElse(at).node(), node().start());
    }

    public Edit replace(PhpNode node, String code) {
        return new Edit(file.path(), node.start(), node.end(), code);
    }

    public Edit insert(int offset, String code) {
        return Edit.insert(file.path(), offset, code);
    }

    /** Two insertions, so that the code between them can be edited too. */
    public List<Edit> surround(String before, String after) {
        return List.of(insert(node().start(), before), insert(node().end(), after));
    }

    /** Makes the code the first member or statement between these braces, indented as the others are. */
    public Edit insertFirst(PhpNode body, String code) {
        String text = file.text();
        int first = body.children().size() > 2 ? body.children().get(1).start() : body.end() - 1;
        String lead = text.substring(text.lastIndexOf('\n', first - 1) + 1, first);
        if (!lead.isBlank() && !lead.isEmpty()) {
            return insert(body.start() + 1, " " + code);
        }
        boolean empty = body.children().size() <= 2;
        return insert(body.start() + 1, "\n" + (empty ? lead + "    " : lead) + code + (empty ? "" : "\n"));
    }

    /** Whether the expression is assigned to, or stands where PHP takes only a variable. */
    public boolean isWritten() {
        NodePath whole = at;
        while (whole.parent().node().is("subscript_expression")
                && whole.parent().node().start() == whole.node().start()) {
            whole = whole.parent();
        }
        PhpNode parent = whole.parent().node();
        return (parent.type().endsWith("assignment_expression")
                        && parent.start() == whole.node().start())
                || parent.is("update_expression")
                || parent.is("unset_statement")
                || parent.is("list_literal")
                || (whole.node() == node()
                        && parent.is("argument")
                        && PhpSyntax.functionName(at.parent().parent().parent().node())
                                .equals("isset"));
    }

    /** Whether it stands inside a string, where only some expressions are allowed. */
    public boolean isInterpolated() {
        return at.parent().nearest("encapsed_string", "heredoc").isPresent();
    }

    /** False in a string without braces, where {@code ->name()} would not be a call. */
    public boolean takesCalls() {
        NodePath whole = at;
        while (whole.outer() != null && !whole.parent().node().type().matches("encapsed_string|heredoc_body")) {
            whole = whole.parent();
        }
        return whole.outer() == null || file.text().charAt(whole.node().start() - 1) == '{';
    }

    public boolean isResultUsed() {
        boolean printed = file.text()
                .substring(Math.max(0, node().start() - 20), node().start())
                .strip()
                .endsWith("<?=");
        return printed || !at.withParentheses().parent().node().is("expression_statement");
    }

    public CodeProblem problem(String rule, Risk risk, String message, List<Edit> edits) {
        return new CodeProblem(rule, file.path(), file.lineAt(node().start()), risk, message, edits);
    }
}
