package dev.stoker.patch.merge.lines;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.merge.outline.Import;
import dev.stoker.patch.merge.outline.PhpFile;
import java.util.ArrayList;
import java.util.List;

/** Merges the imports at the top of a template, which has no outline, as a set. */
public final class ImportLines {
    private ImportLines() {}

    /** The sides with the merged imports in all three; unchanged unless the project and the framework both edited them. */
    public static Sides unified(Sides sides) {
        if (!PhpFile.isPhp(sides.path(), sides.ours())) {
            return sides;
        }
        Block base = Block.in(sides.base());
        Block ours = Block.in(sides.ours());
        Block theirs = Block.in(sides.theirs());
        if (base.lines().isEmpty()
                || ours.lines().isEmpty()
                || theirs.lines().isEmpty()
                || base.lines().equals(theirs.lines())
                || base.withItsSurroundings().equals(ours.withItsSurroundings())) {
            return sides;
        }
        List<String> merged = new ArrayList<>(ours.lines());
        for (Import old : base.imports()) {
            if (!theirs.has(old) && ours.mentionsOf(old) <= base.mentionsOf(old)) {
                merged.remove(old.statement() + "\n");
            }
        }
        for (Import added : theirs.imports()) {
            if (!base.has(added) && !ours.has(added)) {
                added.insertInto(merged);
            }
        }
        String imports = Lines.join(merged);
        return new Sides(sides.path(), base.with(imports), ours.with(imports), theirs.with(imports));
    }

    /** A file's first run of lines that each hold one plainly written import. */
    private record Block(String before, List<String> lines, List<Import> imports, String after) {
        static Block in(String text) {
            List<String> lines = new ArrayList<>();
            List<Import> imports = new ArrayList<>();
            int start = 0;
            int end = 0;
            for (Import imported : PhpFile.of(text).names().imports().values()) {
                String line = imported.statement() + "\n";
                int lineStart = text.lastIndexOf('\n', imported.node().start()) + 1;
                if (!text.startsWith(line, lineStart) || (!lines.isEmpty() && lineStart != end)) {
                    break;
                }
                start = lines.isEmpty() ? lineStart : start;
                end = lineStart + line.length();
                lines.add(line);
                imports.add(imported);
            }
            return new Block(text.substring(0, start), lines, imports, text.substring(end));
        }

        boolean has(Import imported) {
            return lines.contains(imported.statement() + "\n");
        }

        int mentionsOf(Import imported) {
            return after.length() - after.replace(imported.alias(), "").length();
        }

        String withItsSurroundings() {
            return before + Lines.join(lines);
        }

        String with(String otherImports) {
            return before + otherImports + after;
        }
    }
}
