package dev.stoker.patch.merge.structure;

import dev.stoker.patch.merge.align.Three;
import dev.stoker.patch.merge.lines.Indentation;
import dev.stoker.patch.merge.outline.Import;
import dev.stoker.patch.merge.outline.Names;
import dev.stoker.patch.merge.outline.Outline;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Token;
import dev.stoker.patch.merge.outline.Unit;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The file being written. Code from any version is spelled so that it keeps its meaning there, and is indented to fit. */
final class Target {
    private final Names names;
    private final Indentation fromBase;
    private final Indentation fromTheirs;
    private final Three<Outline> files;
    private final Set<String> usedImports = new HashSet<>();

    Target(Three<Outline> files, String namespace) {
        this.files = files;
        Outline base = files.base();
        String ours = files.ours().file().text();
        fromBase = base == null
                ? Indentation.UNCHANGED
                : Indentation.between(base.file().text(), ours);
        fromTheirs = Indentation.between(files.theirs().file().text(), ours);
        names = new Names(namespace, imports(files));
    }

    /** Both sides' imports. Where they give one alias two meanings, the side that changed it wins, and else the project. */
    private static Map<String, Import> imports(Three<Outline> files) {
        Map<String, Import> imports =
                new LinkedHashMap<>(files.ours().file().names().imports());
        Map<String, Import> original =
                files.base() == null ? Map.of() : files.base().file().names().imports();
        Set<String> declared = new HashSet<>();
        for (Unit unit : files.ours().body().units()) {
            declared.add(Names.keyOf(unit.name().substring(unit.name().indexOf(' ') + 1)));
        }
        for (Import theirs : files.theirs().file().names().imports().values()) {
            Import ours = imports.get(theirs.key());
            Import old = original.get(theirs.key());
            boolean repointed = ours != null
                    && old != null
                    && ours.target().equals(old.target())
                    && !theirs.target().equals(old.target())
                    && !isLate(ours, files.ours());
            if (ours == null ? !declared.contains(theirs.key()) : repointed) {
                imports.put(theirs.key(), theirs);
            }
        }
        return imports;
    }

    static boolean isLate(Import imported, Outline file) {
        return imported.node().start() >= file.body().span().start();
    }

    Names names() {
        return names;
    }

    boolean uses(Import imported) {
        return usedImports.contains(imported.key());
    }

    /** The code for the result, whose imports it then needs. */
    String adopt(Span span) {
        return spell(span, usedImports);
    }

    /** The code as it would stand in the result, for showing beside it. */
    String quote(@Nullable Span span) {
        return span == null ? "" : spell(span, new HashSet<>());
    }

    /** White space of the framework's, in the project's indentation. */
    String indent(String space) {
        return fromTheirs.apply(space);
    }

    String indentBase(String space) {
        return fromBase.apply(space);
    }

    private String spell(Span span, Set<String> used) {
        boolean own = span.file().equals(files.ours().file());
        Indentation indentation =
                own ? Indentation.UNCHANGED : span.file().equals(files.theirs().file()) ? fromTheirs : fromBase;
        String source = span.file().text();
        StringBuilder text = new StringBuilder();
        int done = span.start();
        for (Token token : span.tokens()) {
            if (token.kind() == Token.Kind.CLASS_NAME || token.kind() == Token.Kind.LITERAL) {
                String written = source.substring(token.start(), token.end());
                text.append(indentation.apply(source.substring(done, token.start())));
                text.append(token.kind() == Token.Kind.LITERAL ? written : spellName(written, span.file(), own, used));
                done = token.end();
            }
        }
        return text.append(indentation.apply(source.substring(done, span.end())))
                .toString();
    }

    private String spellName(String written, PhpFile from, boolean own, Set<String> used) {
        String full = from.names().resolve(written);
        Import ours = files.ours().file().names().imports().get(Names.keyOf(written));
        if (!names.resolve(written).equals(full) || (!own && ours != null && isLate(ours, files.ours()))) {
            return "\\" + full;
        }
        used.add(Names.keyOf(written));
        return written;
    }
}
