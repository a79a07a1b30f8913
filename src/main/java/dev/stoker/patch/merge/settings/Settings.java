package dev.stoker.patch.merge.settings;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.merge.outline.Import;
import dev.stoker.patch.merge.outline.Names;
import dev.stoker.patch.merge.outline.Outline;
import dev.stoker.patch.merge.outline.Part;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.patch.merge.outline.Sequence;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Token;
import dev.stoker.patch.merge.outline.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The properties and constants of one version of a config class, by name. */
record Settings(PhpFile file, Map<String, Unit> byName) {
    private static final String FOLDER = "app/Config/";

    static Settings of(String text) {
        PhpFile file = PhpFile.of(text);
        Map<String, Unit> byName = new LinkedHashMap<>();
        for (Unit unit :
                Outline.of(file).flatMap(Outline::members).map(Sequence::units).orElse(List.of())) {
            if (unit.kind() == Unit.Kind.SETTING && unit.part(Part.Role.VALUE).isPresent()) {
                byName.put(unit.name(), unit);
            }
        }
        return new Settings(file, byName);
    }

    /** The name of the config class in this file; empty for any other file. */
    static String classIn(String path) {
        boolean config = path.startsWith(FOLDER) && path.endsWith(".php") && path.indexOf('/', FOLDER.length()) < 0;
        return config ? path.substring(FOLDER.length(), path.length() - ".php".length()) : "";
    }

    static String place(String path, String name) {
        return "Config\\" + classIn(path) + "::" + name;
    }

    static Part valueOf(Unit setting) {
        return setting.part(Part.Role.VALUE).orElseThrow();
    }

    Optional<Part> value(String name) {
        return Optional.ofNullable(byName.get(name)).map(Settings::valueOf);
    }

    /** The file's text with another file's value for a setting, and with the imports that the value had there. */
    String with(String name, Span value) {
        Part old = value(name).orElse(null);
        if (old == null) {
            return file.text();
        }
        List<Import> needed = new ArrayList<>();
        String text = file.text().substring(0, old.span().start()) + " = " + spelled(value, needed)
                + file.text().substring(old.span().end());
        Outline outline = Outline.of(file).orElseThrow();
        for (Unit unit : outline.preamble().units()) {
            if (unit.kind() == Unit.Kind.IMPORTS) {
                int end = unit.code().end() + unit.remark().length();
                List<String> lines = Lines.split(text.substring(unit.code().start(), end) + "\n");
                needed.forEach(imported -> imported.insertInto(lines));
                return text.substring(0, unit.code().start())
                        + Lines.join(lines).strip()
                        + text.substring(end);
            }
        }
        return text;
    }

    private String spelled(Span value, List<Import> needed) {
        String source = value.file().text();
        boolean canImport = !file.names().imports().isEmpty()
                && !Outline.of(file).orElseThrow().hasLateImports();
        StringBuilder text = new StringBuilder();
        int done = value.start();
        for (Token token : value.tokens()) {
            String written = source.substring(token.start(), token.end());
            String full =
                    token.kind() == Token.Kind.CLASS_NAME ? value.file().names().resolve(written) : "";
            if (!full.isEmpty() && !file.names().resolve(written).equals(full)) {
                Import imported = value.file().names().imports().get(Names.keyOf(written));
                if (imported == null || !canImport || isTaken(imported)) {
                    text.append(source, done, token.start()).append('\\').append(full);
                    done = token.end();
                } else if (!needed.contains(imported)) {
                    needed.add(imported);
                }
            }
        }
        return text.append(source, done, value.end()).toString();
    }

    private boolean isTaken(Import imported) {
        Span code = file.span(0, file.text().length());
        return file.names().imports().containsKey(imported.key())
                || code.mentions("class", imported.alias())
                || code.meaning().contains(file.names().resolve(imported.alias()));
    }
}
