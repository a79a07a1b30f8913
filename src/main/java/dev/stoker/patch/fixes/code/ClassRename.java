package dev.stoker.patch.fixes.code;

import dev.stoker.patch.fixes.Edit;
import dev.stoker.php.model.Names;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.Ascii;
import dev.stoker.project.code.IndexedFile;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Use;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The edits that make one file use a class under another name. */
public final class ClassRename {
    private ClassRename() {}

    /** None if the file only imports the class, which PHP does not mind. */
    public static List<Edit> edits(UpgradeCode code, IndexedFile file, String from, String to) {
        List<Use> uses = file.uses(Kind.CLASS, from);
        if (uses.stream().allMatch(Use::isImport)) {
            return List.of();
        }
        String oldShort = Names.lastPart(from);
        String newShort = Names.lastPart(to);
        List<Edit> edits = new ArrayList<>();
        Map<String, String> imported = new HashMap<>();
        for (Use use : uses) {
            CodeSite site = code.site(use);
            if (use.isImport()) {
                String prefix = use.name()
                        .substring(
                                0,
                                Math.max(
                                        0,
                                        use.name().length() - site.node().text().length()));
                Optional<String> alias = site.parent().node().field("alias").map(PhpNode::text);
                boolean nameIsFree = alias.isPresent()
                        || oldShort.equals(newShort)
                        || !Pattern.compile("(?i)\\b" + newShort + "\\b")
                                .matcher(file.text())
                                .find();
                if (nameIsFree && to.startsWith(prefix)) {
                    edits.add(site.replace(site.node(), to.substring(prefix.length())));
                    imported.put(Ascii.lower(alias.orElse(oldShort)), alias.orElse(newShort));
                }
            } else {
                String written = site.node().text();
                String name = written.startsWith("\\")
                        ? "\\" + to
                        : imported.getOrDefault(
                                Ascii.lower(written), site.names().shorten(to));
                if (!name.equalsIgnoreCase(written)) {
                    edits.add(site.replace(site.node(), name));
                }
            }
        }
        return edits;
    }

    /** The first place where the file really uses the class. */
    public static Optional<Use> firstUse(IndexedFile file, String className) {
        return file.uses(Kind.CLASS, className).stream()
                .filter(use -> !use.isImport())
                .findFirst();
    }
}
