package dev.stoker.patch.merge.outline;

import dev.stoker.php.syntax.PhpNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One imported name.
 *
 * @param kind "function" or "const"; empty for a class
 * @param target the full name, without a leading backslash
 * @param node the clause that imports it
 */
public record Import(String kind, String target, String alias, PhpNode node) {

    public static List<Import> in(PhpNode declaration) {
        String prefix = declaration
                .child("namespace_name")
                .map(name -> name.text() + "\\")
                .orElse("");
        List<Import> imports = new ArrayList<>();
        for (PhpNode clause :
                declaration.child("namespace_use_group").orElse(declaration).parts()) {
            if (clause.is("namespace_use_clause") && !clause.parts().isEmpty()) {
                String written = prefix + clause.parts().get(0).text();
                String target = written.startsWith("\\") ? written.substring(1) : written;
                String kind = clause.field("type")
                        .or(() -> declaration.field("type"))
                        .map(PhpNode::type)
                        .orElse("");
                String alias = clause.field("alias").map(PhpNode::text).orElse(lastSegment(target));
                imports.add(new Import(kind, target, alias, clause));
            }
        }
        return imports;
    }

    /** Two imports with the same key cannot stand in one file. */
    public String key() {
        return kind.isEmpty() ? Names.keyOf(alias) : kind + " " + alias;
    }

    public String statement() {
        return "use " + (kind.isEmpty() ? "" : kind + " ") + target
                + (alias.equals(lastSegment(target)) ? "" : " as " + alias) + ";";
    }

    /** Adds its line after the closest import that sorts before it, which keeps a sorted list sorted and a grouped one grouped. */
    public void insertInto(List<String> lines) {
        String wanted = sortKey(statement());
        int place = 0;
        String closest = "";
        for (int i = 0; i < lines.size(); i++) {
            String key = sortKey(lines.get(i));
            if (key.startsWith("use ")
                    && key.contains(";")
                    && key.compareTo(wanted) < 0
                    && key.compareTo(closest) > 0) {
                closest = key;
                place = i + 1;
            }
        }
        lines.add(place, statement() + "\n");
    }

    private static String sortKey(String line) {
        return line.strip().toLowerCase(Locale.ROOT).replace("use \\", "use ").replace('\\', ' ');
    }

    private static String lastSegment(String name) {
        return name.substring(name.lastIndexOf('\\') + 1);
    }
}
