package dev.stoker.patch.merge.structure;

import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.merge.align.Row;
import dev.stoker.patch.merge.lines.Indentation;
import dev.stoker.patch.merge.lines.LineKeys;
import dev.stoker.patch.merge.lines.LineMerge;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Unit;
import org.jspecify.annotations.Nullable;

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
        if (!isBlock(base) || !isBlock(comments.ours()) || !isBlock(comments.theirs())) {
            ledger.note(Rule.KEPT_YOUR_COMMENT, subject, "");
            return comments.ours().text();
        }
        Sides sides = new Sides("", target.quote(base), comments.ours().text(), target.adopt(comments.theirs()));
        MergedText merged = LineMerge.tolerant(sides, LineKeys::stripped, Indentation.UNCHANGED)
                .result();
        if (!merged.isClean()) {
            ledger.note(Rule.KEPT_YOUR_COMMENT, subject, "");
        }
        String text = merged.text(Chunk.Conflict::ours);
        return isWellFormed(text) ? text : sides.ours();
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

    /** Whether the comments are one or more that end in a block comment of several lines. */
    private static boolean isBlock(@Nullable Span comments) {
        return comments != null
                && comments.text().strip().endsWith("*/")
                && comments.text().strip().contains("\n");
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
