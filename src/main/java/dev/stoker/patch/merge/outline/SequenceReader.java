package dev.stoker.patch.merge.outline;

import dev.stoker.patch.merge.lines.WhiteSpace;
import dev.stoker.php.syntax.PhpNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Cuts sibling nodes into units, giving each comment and each run of white space to one of them. */
final class SequenceReader {
    private final Sequence.Kind kind;
    private final PhpFile file;
    private final List<PhpNode> nodes;
    private int next;
    private int offset;

    private SequenceReader(Sequence.Kind kind, Span span, List<PhpNode> nodes) {
        this.kind = kind;
        this.file = span.file();
        this.nodes = nodes;
        this.offset = span.start();
    }

    static Optional<Sequence> inside(PhpFile file, PhpNode brackets) {
        List<PhpNode> children = brackets.children();
        int opening = children.get(0).is("array") ? 1 : 0;
        if (children.size() < opening + 2 || children.get(opening).isNamed()) {
            return Optional.empty();
        }
        List<PhpNode> nodes = children.subList(opening + 1, children.size() - 1);
        for (int i = 0; i < nodes.size(); i++) {
            boolean strayComma =
                    nodes.get(i).is(",") && (i == 0 || !nodes.get(i - 1).is("array_element_initializer"));
            if (strayComma || nodes.get(i).is("text_interpolation")) {
                return Optional.empty();
            }
        }
        Sequence.Kind kind = switch (brackets.type()) {
            case "array_creation_expression" -> Sequence.Kind.ENTRIES;
            case "compound_statement" -> Sequence.Kind.STATEMENTS;
            default -> Sequence.Kind.MEMBERS;
        };
        int start = children.get(opening).end();
        int end = children.get(children.size() - 1).start();
        return Optional.of(read(kind, file.span(start, end), nodes));
    }

    static Sequence read(Sequence.Kind kind, Span span, List<PhpNode> nodes) {
        SequenceReader reader = new SequenceReader(kind, span, nodes);
        List<Unit> units = new ArrayList<>();
        while (reader.next < nodes.size()) {
            units.add(reader.readUnit());
        }
        return new Sequence(kind, span, units, reader.takeUpTo(span.end()));
    }

    private Unit readUnit() {
        int start = nodes.get(next).is("php_tag") ? 0 : nodes.get(next).start();
        String before = takeUpTo(start);
        next = kind == Sequence.Kind.MEMBERS ? documentedMember() : next;
        PhpNode node = nodes.get(next);
        if (kind == Sequence.Kind.PREAMBLE && node.is("namespace_use_declaration")) {
            next = lastImport();
        }
        while (continuesComment(node.start(), next)) {
            next++;
        }
        offset = nodes.get(next++).end();
        Span code = file.span(node.is("php_tag") ? 0 : node.start(), offset);
        String comma = next < nodes.size() && nodes.get(next).is(",")
                ? takeUpTo(nodes.get(next++).end())
                : "";
        String remark =
                !node.is("comment") && hasRemark() ? takeUpTo(nodes.get(next++).end()) : "";
        Shape shape = Shape.of(kind, node, code);
        return new Unit(
                shape.kind(), shape.name(), before, file.span(start, code.start()), code, shape.parts(), comma, remark);
    }

    /** The member that the comments from here on lead up to, or else the present position. */
    private int documentedMember() {
        int at = next;
        while (nodes.get(at).is("comment")) {
            if (at + 1 == nodes.size()) {
                return next;
            }
            boolean docBlock =
                    nodes.get(at).text().startsWith("/**") && !nodes.get(at + 1).is("comment");
            if (!docBlock && WhiteSpace.lineBreaks(between(at, at + 1)) > 1) {
                return next;
            }
            at++;
        }
        return at;
    }

    /** Line comments below each other are one paragraph. In an array they are entries switched off, each to its closing bracket. */
    private boolean continuesComment(int start, int at) {
        if (at + 1 == nodes.size()
                || !isLineComment(nodes.get(at))
                || !isLineComment(nodes.get(at + 1))
                || WhiteSpace.lineBreaks(between(at, at + 1)) != 1) {
            return false;
        }
        if (kind != Sequence.Kind.ENTRIES) {
            return true;
        }
        String soFar = file.text().substring(start, nodes.get(at).end());
        return soFar.replace("[", "").length() < soFar.replace("]", "").length();
    }

    private boolean isLineComment(PhpNode node) {
        return node.is("comment") && !file.text().startsWith("/*", node.start());
    }

    private int lastImport() {
        int last = nodes.size() - 1;
        while (!nodes.get(last).is("namespace_use_declaration")) {
            last--;
        }
        return last;
    }

    private boolean hasRemark() {
        return next < nodes.size()
                && nodes.get(next).is("comment")
                && !file.span(offset, nodes.get(next).end()).text().contains("\n");
    }

    private String between(int first, int second) {
        return file.text().substring(nodes.get(first).end(), nodes.get(second).start());
    }

    private String takeUpTo(int end) {
        String text = file.text().substring(offset, end);
        offset = end;
        return text;
    }
}
