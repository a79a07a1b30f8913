package dev.stoker.php.edit;

import dev.stoker.php.syntax.PhpNode;
import java.util.List;
import java.util.Optional;

/** Adds, removes and moves statements and class members. Each change gives the file's new text. */
final class StatementEdits {
    private final SourceLayout layout;
    private final String text;

    StatementEdits(SourceLayout layout) {
        this.layout = layout;
        this.text = layout.text;
    }

    String insertAfter(PhpNode statement, String code, boolean blankLine) {
        String indent = layout.indentAt(statement.start());
        return new Splices(text)
                .insert(endOf(statement), (blankLine ? "\n\n" : "\n") + indent + layout.fit(code, indent))
                .result();
    }

    String insertBefore(PhpNode statement, String code) {
        String indent = layout.indentAt(statement.start());
        String fitted = layout.fit(code, indent);
        Splices splices = new Splices(text);
        return (layout.startsLine(statement.start())
                        ? splices.insert(layout.startWithComments(statement.start()), indent + fitted + "\n")
                        : splices.insert(statement.start(), fitted + " "))
                .result();
    }

    /** At the end of the file's code: before a closing tag, and inside a last namespace's braces. */
    String append(PhpNode program, String code) {
        List<PhpNode> parts = program.parts().stream()
                .filter(part -> !part.type().startsWith("text") && !part.is("php_end_tag"))
                .toList();
        if (parts.isEmpty()) {
            return text + "<?php\n\n" + layout.fit(code, "") + "\n";
        }
        PhpNode last = parts.get(parts.size() - 1);
        Optional<PhpNode> braces = last.is("namespace_definition") ? last.field("body") : Optional.empty();
        if (braces.isPresent()) {
            return appendInside(braces.get(), code);
        }
        if (last.is("return_statement")) {
            return insertBefore(last, code);
        }
        int end = program.children().stream()
                .filter(child -> child.start() >= last.start())
                .takeWhile(child -> child.equals(last) || child.is("comment"))
                .mapToInt(PhpNode::end)
                .max()
                .orElseThrow();
        return new Splices(text)
                .insert(
                        last.end(),
                        last.is("expression_statement") && !last.text().endsWith(";") ? ";" : "")
                .insert(layout.lineEndAfter(end).orElse(end), "\n\n" + layout.fit(code, ""))
                .result();
    }

    /** Before the closing brace of a block or class body. */
    String appendInside(PhpNode block, String code) {
        int closing = block.end() - 1;
        String outer = layout.indentAt(layout.startsLine(closing) ? closing : block.start());
        String indent = outer + layout.unit();
        int end = text.substring(0, closing).stripTrailing().length();
        String gap = end == block.start() + 1 ? "\n" : "\n\n";
        return new Splices(text)
                .replace(end, closing, gap + indent + layout.fit(code, indent) + "\n" + outer)
                .result();
    }

    /** Comments above the statement stay. */
    String remove(PhpNode statement) {
        Splices splices = new Splices(text);
        if (!layout.standsAlone(statement.start(), statement.end())) {
            return splices.delete(statement.start(), statement.end()).result();
        }
        int firstLine = layout.lineStart(statement.start());
        int end = endOf(statement);
        return splices.delete(firstLine - (isSetApart(firstLine, end) ? 2 : 1), end)
                .result();
    }

    private boolean isSetApart(int start, int end) {
        return text.startsWith("\n\n", start - 2) && (text.startsWith("\n\n", end) || end >= text.length() - 1);
    }

    private int endOf(PhpNode statement) {
        return layout.lineEndAfter(statement.end()).orElse(statement.end());
    }
}
