package dev.stoker.patch.merge.structure;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.merge.align.Three;
import dev.stoker.patch.merge.outline.Import;
import dev.stoker.patch.merge.outline.Names;
import dev.stoker.patch.merge.outline.Outline;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Token;
import dev.stoker.patch.merge.outline.Unit;
import dev.stoker.php.syntax.PhpNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Edits the project's imports into those that the merged code needs. */
final class ImportMerge {
    private final Three<Outline> files;
    private final Target target;
    private final String docTags;

    /** @param body all the text that the result can have below its imports */
    ImportMerge(Three<Outline> files, Target target, String body) {
        this.files = files;
        this.target = target;
        this.docTags = docTagsOf(body);
    }

    /** The project's imports and the comments among them, edited; empty when no import is left. */
    String merge(@Nullable Unit ourImports) {
        List<String> lines = new ArrayList<>();
        Set<String> present = new HashSet<>();
        if (ourImports != null) {
            lines.addAll(Lines.split(withoutUnneeded(ourImports, present)));
        }
        for (Import imported : target.names().imports().values()) {
            if (!present.contains(imported.key()) && isWanted(imported)) {
                imported.insertInto(lines);
            }
        }
        return Lines.join(lines).strip();
    }

    private String withoutUnneeded(Unit imports, Set<String> present) {
        Span span = imports.code();
        StringBuilder text = new StringBuilder();
        String source = span.file().text().substring(0, span.end()) + imports.remark() + "\n";
        int done = span.start();
        for (Map.Entry<PhpNode, List<Import>> statement :
                files.ours().importsIn(span).entrySet()) {
            List<Import> kept = new ArrayList<>(statement.getValue());
            kept.removeIf(this::isDropped);
            kept.forEach(imported -> present.add(imported.key()));
            if (kept.size() < statement.getValue().size()) {
                PhpNode node = statement.getKey();
                text.append(source, done, node.start());
                text.append(kept.stream().map(Import::statement).collect(Collectors.joining("\n")));
                boolean wholeLine =
                        kept.isEmpty() && source.charAt(node.start() - 1) == '\n' && source.charAt(node.end()) == '\n';
                done = node.end() + (wholeLine ? 1 : 0);
            }
        }
        return text.append(source, done, source.length()).toString();
    }

    /** An import goes when its alias gets another meaning, or when the upgrade takes away its last use. */
    private boolean isDropped(Import ours) {
        if (!ours.target()
                .equals(requireNonNull(target.names().imports().get(ours.key())).target())) {
            return true;
        }
        boolean removed = has(files.base(), ours) && !has(files.theirs(), ours);
        return ours.kind().isEmpty() && !isNeeded(ours) && (removed || isUsedIn(files.ours(), ours));
    }

    private boolean isWanted(Import imported) {
        if (!has(files.theirs(), imported)
                || (has(files.ours(), imported)
                        && Target.isLate(
                                requireNonNull(
                                        files.ours().file().names().imports().get(imported.key())),
                                files.ours()))) {
            return false;
        }
        boolean added = !has(files.base(), imported);
        return isNeeded(imported)
                || (!imported.kind().isEmpty() && added)
                || (added && !isUsedIn(files.theirs(), imported));
    }

    private boolean isNeeded(Import imported) {
        return target.uses(imported) || mentions(docTags, imported.alias());
    }

    private static boolean has(@Nullable Outline file, Import wanted) {
        Import found = file == null ? null : file.file().names().imports().get(wanted.key());
        return found != null && found.target().equals(wanted.target());
    }

    private static boolean isUsedIn(Outline file, Import imported) {
        String text = file.file().text();
        for (Token token : file.body().span().tokens()) {
            if (token.kind() == Token.Kind.CLASS_NAME
                    && Names.keyOf(text.substring(token.start(), token.end())).equals(imported.key())) {
                return true;
            }
        }
        return mentions(docTagsOf(file.body().span().text()), imported.alias());
    }

    /** Tools read the types in doc comments through the imports. */
    private static String docTagsOf(String text) {
        StringBuilder tags = new StringBuilder();
        for (int at = text.indexOf("* @"); at >= 0; at = text.indexOf("* @", at + 1)) {
            int end = text.indexOf('\n', at);
            tags.append(text, at, end < 0 ? text.length() : end).append('\n');
        }
        return tags.toString();
    }

    private static boolean mentions(String tags, String alias) {
        for (int at = tags.indexOf(alias); at > 0; at = tags.indexOf(alias, at + 1)) {
            char before = tags.charAt(at - 1);
            if (before != '\\'
                    && !Character.isJavaIdentifierPart(before)
                    && !Character.isJavaIdentifierPart(tags.charAt(at + alias.length()))) {
                return true;
            }
        }
        return false;
    }
}
