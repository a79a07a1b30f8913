package dev.stoker.patch.merge.outline;

import dev.stoker.php.syntax.PhpNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A file of PHP code cut into units, losing no character.
 *
 * @param preamble from the start to the last of the leading declare, namespace and import statements
 * @param ending a closing tag and what follows it
 */
public record Outline(PhpFile file, Sequence preamble, Sequence body, String ending) {
    private static final Set<String> PREAMBLE =
            Set.of("declare_statement", "namespace_definition", "namespace_use_declaration");

    /** Empty for a template, a file with a syntax error, and one with several or braced namespaces. */
    public static Optional<Outline> of(PhpFile file) {
        List<PhpNode> nodes = file.source().root().children();
        int tag = !nodes.isEmpty() && isPrelude(nodes.get(0)) ? 1 : 0;
        if (!file.source().errors().isEmpty()
                || nodes.size() <= tag
                || !nodes.get(tag).is("php_tag")) {
            return Optional.empty();
        }
        PhpNode last = nodes.get(nodes.size() - 1);
        boolean closed = last.is("text_interpolation") && last.text().strip().equals("?>");
        nodes = nodes.subList(tag, nodes.size() - (closed ? 1 : 0));
        int split = 1;
        for (int i = 1;
                i < nodes.size()
                        && (nodes.get(i).is("comment")
                                || reopensTag(nodes.get(i))
                                || PREAMBLE.contains(nodes.get(i).type()));
                i++) {
            boolean remark = i == split
                    && file.text().lastIndexOf('\n', nodes.get(i).start())
                            < nodes.get(i - 1).end();
            split = nodes.get(i).is("comment") && !remark ? split : i + 1;
        }
        if (!isPlainCode(nodes, split)) {
            return Optional.empty();
        }
        int middle = nodes.get(split - 1).end();
        int end = closed ? last.start() : file.text().length();
        return Optional.of(new Outline(
                file,
                SequenceReader.read(Sequence.Kind.PREAMBLE, file.span(0, middle), nodes.subList(0, split)),
                SequenceReader.read(
                        Sequence.Kind.STATEMENTS, file.span(middle, end), nodes.subList(split, nodes.size())),
                file.text().substring(end)));
    }

    /** A closing tag and an opening one, between which PHP prints nothing. */
    private static boolean reopensTag(PhpNode node) {
        return node.is("text_interpolation") && node.text().replace("\n", "").equals("?><?php");
    }

    private static boolean isPrelude(PhpNode node) {
        return node.is("text") && (node.text().isBlank() || node.text().startsWith("#!"));
    }

    private static boolean isPlainCode(List<PhpNode> nodes, int split) {
        int namespaces = 0;
        for (int i = 0; i < nodes.size(); i++) {
            PhpNode node = nodes.get(i);
            if (node.is("namespace_definition")
                    && (++namespaces > 1 || i >= split || node.field("body").isPresent())) {
                return false;
            }
            if (node.is("text") || (node.is("text_interpolation") && (i >= split || !reopensTag(node)))) {
                return false;
            }
        }
        return nodes.get(0).text().equalsIgnoreCase("<?php");
    }

    /** The members of the file's first class. */
    public Optional<Sequence> members() {
        for (Unit unit : body.units()) {
            if (unit.name().startsWith("class ")) {
                return unit.part(Part.Role.BLOCK).flatMap(Part::inner);
            }
        }
        return Optional.empty();
    }

    /** Imports that stand below other code, where they do not hold for the whole file. */
    public boolean hasLateImports() {
        for (Import imported : file.names().imports().values()) {
            if (imported.node().start() >= body.span().start()) {
                return true;
            }
        }
        return false;
    }

    /** The imports of each import statement in a stretch of this file. */
    public Map<PhpNode, List<Import>> importsIn(Span span) {
        Map<PhpNode, List<Import>> statements = new LinkedHashMap<>();
        for (PhpNode node : file.source().root().children()) {
            if (node.is("namespace_use_declaration") && node.start() >= span.start() && node.end() <= span.end()) {
                statements.put(node, Import.in(node));
            }
        }
        return statements;
    }
}
