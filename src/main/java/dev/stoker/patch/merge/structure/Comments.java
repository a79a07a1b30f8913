package dev.stoker.patch.merge.structure;

import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.merge.align.Row;
import dev.stoker.patch.merge.align.Three;
import dev.stoker.patch.merge.lines.Indentation;
import dev.stoker.patch.merge.lines.LineKeys;
import dev.stoker.patch.merge.lines.LineMerge;
import dev.stoker.patch.merge.lines.WhiteSpace;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Unit;
import dev.stoker.patch.merge.rules.Ledger;

/** Merges comments. They never conflict: where both sides reworded the same lines, the project's stay. */
final class Comments {
    private final Target target;
    private final Ledger ledger;

    Comments(Target target, Ledger ledger) {
        this.target = target;
        this.ledger = ledger;
    }

    /** A member's doc with the white space after it, or a free comment. */
    String merge(Three<Span> comments, String subject) {
        Span base = comments.base();
        String original = base == null ? "" : base.comments();
        String ours = comments.ours().comments();
        String theirs = comments.theirs().comments();
        if (theirs.equals(original) || theirs.equals(ours)) {
            return comments.ours().text();
        }
        if (ours.equals(original)) {
            return target.adopt(comments.theirs());
        }
        String own = comments.ours().text();
        String source = comments.ours().file().text();
        String indent = WhiteSpace.indentAt(
                source, source.lastIndexOf('\n', comments.ours().start()) + 1);
        Sides sides = new Sides(
                "",
                asLines(indent, target.quote(base)),
                asLines(indent, own),
                asLines(indent, target.adopt(comments.theirs())));
        MergedText merged = LineMerge.tolerant(sides, LineKeys::stripped, Indentation.UNCHANGED)
                .result();
        String text = merged.text(Chunk.Conflict::ours);
        boolean usable = isWellFormed(text)
                && !text.isBlank()
                && !own.isEmpty()
                && text.endsWith("*/\n") == sides.ours().endsWith("*/\n");
        if (!usable || !merged.isClean()) {
            ledger.note(Rule.KEPT_YOUR_COMMENT, subject, "");
        }
        return usable ? text.strip() + own.substring(own.stripTrailing().length()) : own;
    }

    private static String asLines(String indent, String comments) {
        return comments.isEmpty() ? "" : indent + comments.strip() + "\n";
    }

    /** The comment at the end of a row's line. */
    static String remark(Row row) {
        Unit theirs = row.theirs();
        String ours = row.unit().remark();
        String original = row.base() == null ? "" : row.base().remark().strip();
        return theirs != null
                        && ours.strip().equals(original)
                        && !theirs.remark().strip().equals(original)
                ? theirs.remark()
                : ours;
    }

    /** Lines of different versions must not open or close a comment for each other. */
    private static boolean isWellFormed(String text) {
        String rest = text.stripLeading();
        while (!rest.isEmpty()) {
            boolean block = rest.startsWith("/*");
            int end = block ? rest.indexOf("*/", 2) : rest.indexOf('\n');
            if (end < 0 || !(block || rest.startsWith("//") || rest.startsWith("#"))) {
                return false;
            }
            rest = rest.substring(end + (block ? 2 : 1)).stripLeading();
        }
        return true;
    }
}
