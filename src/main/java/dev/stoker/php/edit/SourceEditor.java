package dev.stoker.php.edit;

import dev.stoker.core.StokerException;
import dev.stoker.core.text.Encoding;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.value.PhpValue;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Edits a PHP file by its nodes, changing only the lines concerned. It is immutable: each edit gives a new editor, whose
 * {@link #file()} has new nodes. Code is passed with four spaces a level and is fitted to the file's indentation.
 */
public final class SourceEditor {
    private static final Set<String> STRINGS = Set.of("string", "encapsed_string", "heredoc", "nowdoc");

    private final PhpFile file;
    private final SourceLayout layout;

    /** Refuses a file with a syntax error. */
    public SourceEditor(PhpFile file) {
        this.file = file.requireValid();
        this.layout = new SourceLayout(file.source());
    }

    public PhpFile file() {
        return file;
    }

    /** The value as code that suits this file's encoding. */
    public String literal(PhpValue value) {
        return PhpLiterals.write(value, file.content().encoding() == Encoding.WINDOWS_1252);
    }

    public SourceEditor replace(PhpNode node, String code) {
        return splice(node.start(), node.end(), code);
    }

    /** Replaces a range of the text, which may be empty. */
    public SourceEditor splice(int start, int end, String code) {
        return with(new Splices(layout.text)
                .replace(start, end, layout.fit(code, layout.indentAt(start)))
                .result());
    }

    public SourceEditor surround(PhpNode node, String before, String after) {
        String indent = layout.indentAt(node.start());
        return with(new Splices(layout.text)
                .insert(node.start(), layout.fit(before, indent))
                .insert(node.end(), layout.fit(after, indent))
                .result());
    }

    /** The key and the value are code. */
    public SourceEditor insertEntry(PhpNode array, int index, @Nullable String key, String value) {
        return with(new ArrayEdits(layout, array).insert(index, key, value));
    }

    /** Makes the splices that the action adds, all at once. */
    SourceEditor spliceAll(BiConsumer<SourceLayout, Splices> action) {
        Splices splices = new Splices(layout.text);
        action.accept(layout, splices);
        return with(splices.result());
    }

    public SourceEditor removeEntry(PhpNode array, int index) {
        return with(new ArrayEdits(layout, array).remove(index));
    }

    /** Afterwards the entry has the index {@code to}. */
    public SourceEditor moveEntry(PhpNode array, int from, int to) {
        return with(new ArrayEdits(layout, array).move(from, to));
    }

    /** The entry must have a key already. */
    public SourceEditor renameEntry(PhpNode array, int index, String key) {
        return with(new ArrayEdits(layout, array).rename(array.parts().get(index), key));
    }

    public SourceEditor appendStatement(String code) {
        return with(new StatementEdits(layout).append(file.source().root(), code));
    }

    public SourceEditor appendInside(PhpNode block, String code) {
        return with(new StatementEdits(layout).appendInside(block, code));
    }

    public SourceEditor insertAfter(PhpNode statement, String code, boolean blankLine) {
        return with(new StatementEdits(layout).insertAfter(requireInBlock(statement), code, blankLine));
    }

    public SourceEditor insertBefore(PhpNode statement, String code) {
        return with(new StatementEdits(layout).insertBefore(requireInBlock(statement), code));
    }

    /** The only statement of an {@code if} or loop without braces leaves empty braces, so that the next is not caught. */
    public SourceEditor removeStatement(PhpNode statement) {
        return isInBlock(statement) ? with(new StatementEdits(layout).remove(statement)) : replace(statement, "{}");
    }

    /**
     * Adds {@code use} for a class, in alphabetical place, unless it is there already or its short name means something
     * else in this file. Either way {@link #nameOf} then tells how to write the class.
     */
    public SourceEditor addImport(String className) {
        return new Imports(this).add(className);
    }

    /** The node's code in the form that edits take. Empty if it has a string of several lines, which indenting would change. */
    public Optional<String> codeOf(PhpNode node) {
        if (!node.find(part -> STRINGS.contains(part.type()) && part.text().contains("\n"))
                .isEmpty()) {
            return Optional.empty();
        }
        String unit = layout.unit();
        return Optional.of(Pattern.compile("\n" + layout.indentAt(node.start()) + "((?:" + unit + ")*+)")
                .matcher(node.text())
                .replaceAll(line -> "\n" + "    ".repeat(line.group(1).length() / unit.length())));
    }

    /** Removes the import of a class that the file no longer mentions. */
    public SourceEditor removeImportIfUnused(String className) {
        return new Imports(this).removeIfUnused(className);
    }

    /** The shortest way to write a class at the end of the file. */
    public String nameOf(String className) {
        return file.namesAt(layout.text.length()).shorten(className);
    }

    private boolean isInBlock(PhpNode statement) {
        return !file.source()
                .root()
                .find(node -> node.children().contains(statement)
                        && Set.of(
                                        "program",
                                        "compound_statement",
                                        "colon_block",
                                        "declaration_list",
                                        "case_statement",
                                        "default_statement")
                                .contains(node.type()))
                .isEmpty();
    }

    private PhpNode requireInBlock(PhpNode statement) {
        if (!isInBlock(statement)) {
            throw new StokerException(
                    "The statement at " + file.locate(statement) + " belongs to a condition or loop without braces.",
                    "Put braces around it, then try again.");
        }
        return statement;
    }

    private SourceEditor with(String text) {
        if (text.equals(layout.text)) {
            return this;
        }
        PhpFile edited = PhpFile.parse(file.path(), file.name(), file.content().withText(text));
        if (!edited.source().errors().isEmpty() || !edited.content().text().equals(text)) {
            throw new StokerException(
                    "Stoker cannot make this change to " + file.name() + " without breaking the file.",
                    "Nothing was saved. Make the change in your editor.");
        }
        return new SourceEditor(edited);
    }
}
