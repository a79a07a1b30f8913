package dev.stoker.php.edit;

import dev.stoker.php.syntax.PhpNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Changes to the entries of one array literal. Each gives the file's new text. */
final class ArrayEdits {
    private final SourceLayout layout;
    private final PhpNode literal;
    private final List<PhpNode> entries;
    private final NavigableMap<Integer, PhpNode> tokens = new TreeMap<>();

    ArrayEdits(SourceLayout layout, PhpNode literal) {
        this.layout = layout;
        this.literal = literal;
        this.entries = literal.parts();
        literal.children().stream()
                .filter(child -> !child.is("comment"))
                .forEach(child -> tokens.put(child.start(), child));
    }

    /** The key is code too, or null for an entry without one. */
    String insert(int index, @Nullable String key, String value) {
        Splices splices = new Splices(layout.text);
        String code = key == null ? value : key + gapAfter(key) + "=> " + value;
        if (entries.isEmpty()) {
            return insertFirst(splices, code).result();
        }
        PhpNode neighbour = entries.get(Math.min(index, entries.size() - 1));
        String indent = layout.indentAt(neighbour.start());
        String fitted = layout.fit(code, indent);
        if (index < entries.size()) {
            return (layout.startsLine(neighbour.start())
                            ? splices.insert(layout.startWithComments(neighbour.start()), indent + fitted + ",\n")
                            : splices.insert(neighbour.start(), fitted + ", "))
                    .result();
        }
        if (!standsAlone(neighbour)) {
            String gap = layout.startsLine(neighbour.start()) ? "\n" + indent : " ";
            return splices.insert(neighbour.end(), "," + gap + fitted).result();
        }
        boolean trailingComma = comma(neighbour).isPresent();
        return splices.insert(neighbour.end(), trailingComma ? "" : ",")
                .insert(lineEnd(neighbour), "\n" + indent + fitted + (trailingComma ? "," : ""))
                .result();
    }

    Splices insertFirst(Splices splices, String code) {
        int closing = literal.end() - 1;
        boolean open = layout.startsLine(closing);
        String outer = layout.indentAt(open ? closing : literal.start());
        String indent = outer + layout.unit();
        String line = indent + layout.fit(code, indent) + ",\n";
        return open
                ? splices.insert(layout.lineStart(closing), line)
                : splices.replace(
                        layout.text.substring(0, closing).stripTrailing().length(), closing, "\n" + line + outer);
    }

    /** A comment on the entry's own line goes with it. Comments above it stay, since they may head a section. */
    String remove(int index) {
        PhpNode entry = entries.get(index);
        Splices splices = new Splices(layout.text);
        Optional<PhpNode> comma = comma(entry);
        if (entries.size() == 1 && literal.child("comment").isEmpty()) {
            clear(splices);
        } else if (standsAlone(entry)) {
            splices.delete(layout.lineStart(entry.start()), lineEnd(entry) + 1);
        } else if (comma.isPresent()
                && between(entry.end(), comma.get().start()).isBlank()) {
            int end = layout.skipBlanks(comma.get().end());
            boolean endsLine = layout.text.charAt(end) == '\n';
            splices.delete(
                    endsLine
                            ? layout.text
                                    .substring(0, entry.start())
                                    .stripTrailing()
                                    .length()
                            : entry.start(),
                    end);
        } else if (comma.isEmpty()
                && index > 0
                && between(entries.get(index - 1).end(), entry.start()).strip().equals(",")) {
            splices.delete(entries.get(index - 1).end(), entry.end());
        } else {
            splices.delete(entry.start(), entry.end());
            comma.ifPresent(found -> splices.delete(found.start(), found.end()));
        }
        return splices.result();
    }

    void clear(Splices splices) {
        splices.delete(
                literal.child("[").or(() -> literal.child("(")).orElseThrow().end(), literal.end() - 1);
    }

    /** An entry on lines of its own takes its comments along. */
    String move(int from, int to) {
        Splices splices = new Splices(layout.text);
        PhpNode moved = entries.get(from);
        PhpNode target = entries.get(to);
        if (from == to) {
            return layout.text;
        }
        if (!standsAlone(moved) || !standsAlone(target)) {
            List<PhpNode> order = new ArrayList<>(entries);
            order.add(to, order.remove(from));
            for (int i = 0; i < order.size(); i++) {
                splices.replace(
                        entries.get(i).start(),
                        entries.get(i).end(),
                        order.get(i).text());
            }
            return splices.result();
        }
        int start = layout.startWithComments(moved.start());
        int end = lineEnd(moved) + 1;
        String block = between(start, moved.end()) + (comma(moved).isPresent() ? "" : ",") + between(moved.end(), end);
        if (comma(target).isEmpty()) {
            splices.insert(target.end(), ",");
        }
        return splices.delete(start, end)
                .insert(to < from ? layout.startWithComments(target.start()) : lineEnd(target) + 1, block)
                .result();
    }

    /** Keeps the arrow in its column where the arrows are aligned and the new key fits. */
    String rename(PhpNode entry, String key) {
        PhpNode old = entry.parts().get(0);
        int arrow = entry.child("=>").orElseThrow().start();
        boolean padded = arrowColumn() > 0 && layout.skipBlanks(old.end()) == arrow;
        return new Splices(layout.text)
                .replace(old.start(), padded ? arrow : old.end(), padded ? key + gapAfter(key) : key)
                .result();
    }

    private String gapAfter(String key) {
        return " ".repeat(Math.max(1, arrowColumn() - key.length()));
    }

    /** The distance from key to arrow that all entries share thanks to padding, or 0. */
    private int arrowColumn() {
        Set<Integer> columns = new HashSet<>();
        boolean padded = false;
        for (PhpNode entry : entries) {
            Optional<PhpNode> arrow = entry.child("=>");
            if (arrow.isPresent()) {
                columns.add(arrow.get().start() - entry.start());
                padded |= arrow.get().start() - entry.parts().get(0).end() > 1;
            }
        }
        return padded && columns.size() == 1 ? columns.iterator().next() : 0;
    }

    Optional<PhpNode> comma(PhpNode entry) {
        return Optional.ofNullable(tokens.ceilingEntry(entry.end()))
                .map(Map.Entry::getValue)
                .filter(next -> next.is(","));
    }

    private int endWithComma(PhpNode entry) {
        return comma(entry).orElse(entry).end();
    }

    boolean standsAlone(PhpNode entry) {
        return layout.standsAlone(entry.start(), endWithComma(entry))
                && !between(entry.end(), endWithComma(entry)).contains("\n");
    }

    int lineEnd(PhpNode entry) {
        return layout.lineEndAfter(endWithComma(entry)).orElseThrow();
    }

    private String between(int from, int to) {
        return layout.text.substring(from, to);
    }
}
