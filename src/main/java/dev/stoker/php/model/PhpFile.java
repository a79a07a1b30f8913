package dev.stoker.php.model;

import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSource;
import dev.stoker.php.syntax.SyntaxError;
import dev.stoker.php.value.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A parsed PHP file.
 *
 * @param path null for source that is not on disk
 * @param name what messages call it
 */
public record PhpFile(@Nullable Path path, String name, TextFile content, PhpSource source) {

    public static PhpFile parse(@Nullable Path path, String name, byte[] bytes) {
        TextFile content = TextFile.decode(bytes);
        return new PhpFile(path, name, content, PhpSource.parse(content.text()));
    }

    /** The file's bytes. */
    public byte[] bytes() {
        return content.withText(content.text());
    }

    public Location locate(PhpNode node) {
        return new Location(name, source.lineOf(node));
    }

    /** Refuses a file with a syntax error, since declarations after the error may have been missed. */
    public PhpFile requireValid() {
        if (!source.errors().isEmpty()) {
            SyntaxError first = source.errors().get(0);
            // The parser's quotation of the code is left out, because config files hold passwords.
            throw new StokerException(
                    name + " has a syntax error on or after line " + first.line() + ".",
                    "Repair it, then try again. php -l " + name + " shows the exact place.");
        }
        return this;
    }

    /** The namespace and imports in force at this offset. */
    public Names namesAt(int offset) {
        return Names.at(source.root(), offset);
    }

    public Optional<PhpClass> classAt(int offset) {
        return classes().stream()
                .filter(type ->
                        type.node().start() <= offset && offset < type.node().end())
                .findFirst();
    }

    /** The classes, traits, interfaces and enums declared at the top level. */
    public List<PhpClass> classes() {
        List<PhpClass> classes = new ArrayList<>();
        collect(source.root(), Names.GLOBAL, classes);
        return classes;
    }

    private void collect(PhpNode block, Names outer, List<PhpClass> classes) {
        Names names = outer;
        for (PhpNode statement : block.children()) {
            names = names.after(statement);
            switch (statement.type()) {
                case "namespace_definition" -> {
                    Names inner = names;
                    statement.field("body").ifPresent(body -> collect(body, inner, classes));
                }
                case "class_declaration", "trait_declaration", "interface_declaration", "enum_declaration" ->
                    classes.add(new PhpClass(this, names, statement));
                default -> {}
            }
        }
    }
}
