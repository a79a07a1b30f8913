package dev.stoker.php.syntax;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stoker.core.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treesitter.TSLanguage;
import org.treesitter.TSNode;
import org.treesitter.TSParser;
import org.treesitter.TSSymbolType;
import org.treesitter.TSTree;
import org.treesitter.TSTreeCursor;
import org.treesitter.TreeSitterPhp;

/** Copies tree-sitter's native tree into plain objects. Native calls are the cost, so in a tree without errors the bounds of the commonest nodes are read from the text. */
final class TreeReader {
    /** Deeper nesting is reported as an error, so that no recursive walk can overflow the stack. */
    private static final int MAX_DEPTH = 400;

    private static final int MAX_QUOTED_LENGTH = 30;
    private static final Pattern GROUPED_IMPORT = Pattern.compile("(?i)\\buse\\s[\\w\\\\\\s]++(?<=\\\\)\\{([^{}]*+)}");
    private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/|(?://|#)[^\\n]*");
    private static final TSLanguage PHP = new TreeSitterPhp();
    private static final String[] TYPES = new String[PHP.symbolCount()];
    private static final boolean[] NAMED = new boolean[TYPES.length];
    /** The types that begin with their first child and end with their last. */
    private static final boolean[] TIGHT = new boolean[TYPES.length];

    private static final String[] FIELDS = new String[PHP.fieldCount() + 1];

    static {
        for (int symbol = 0; symbol < TYPES.length; symbol++) {
            TYPES[symbol] = PHP.symbolName(symbol);
            NAMED[symbol] = PHP.symbolType(symbol) == TSSymbolType.TSSymbolTypeRegular;
            TIGHT[symbol] = TYPES[symbol].endsWith("_expression")
                    || TYPES[symbol].startsWith("argument")
                    || TYPES[symbol].equals("array_element_initializer");
        }
        for (int field = 1; field < FIELDS.length; field++) {
            FIELDS[field] = PHP.fieldNameForId(field);
        }
    }

    private final String text;
    private final TSTreeCursor cursor;
    private final List<SyntaxError> errors = new ArrayList<>();

    private final boolean sound;
    /** How far the text has been read. */
    private int offset;

    private TreeReader(String text, TSTreeCursor cursor) {
        this.sound = !cursor.currentNode().hasError();
        this.text = text;
        this.cursor = cursor;
    }

    static PhpSource read(String text) {
        try (TSParser parser = new TSParser()) {
            parser.setLanguage(PHP);
            try (TSTree tree = parser.parseString(null, asAscii(text));
                    TSTreeCursor cursor = new TSTreeCursor(tree.getRootNode())) {
                TreeReader reader = new TreeReader(text, cursor);
                PhpNode root = reader.readNode(0);
                return new PhpSource(text, root, List.copyOf(reader.errors));
            }
        }
    }

    /** PHP treats all non-ASCII bytes as letters, so this keeps the syntax and makes byte offsets equal char indexes. */
    private static String asAscii(String text) {
        byte[] ascii = new byte[text.length()];
        for (int i = 0; i < ascii.length; i++) {
            char character = text.charAt(i);
            ascii[i] = (byte) (character > 127 || character == 0 ? '_' : character);
        }
        if (text.contains("\\{")) {
            hideTrailingImportCommas(text, ascii);
        }
        // PHP takes this directive in capitals too; the grammar does not.
        return new String(ascii, US_ASCII).replace("STRICT_TYPES", "strict_types");
    }

    /** The grammar rejects a comma after the last name of a grouped import, which PHP allows. */
    private static void hideTrailingImportCommas(String text, byte[] ascii) {
        Matcher group = GROUPED_IMPORT.matcher(text);
        while (group.find()) {
            String names = COMMENT.matcher(group.group(1))
                    .replaceAll(comment -> " ".repeat(comment.group().length()))
                    .stripTrailing();
            if (names.endsWith(",")) {
                ascii[group.start(1) + names.length() - 1] = ' ';
            }
        }
    }

    private PhpNode readNode(int depth) {
        TSNode node = cursor.currentNode();
        int symbol = node.getSymbol();
        String field = FIELDS[cursor.currentFieldId()];
        PhpNode plain = sound && depth < MAX_DEPTH - 1 ? readPlain(symbol, field, depth) : null;
        PhpNode read = plain == null ? readAsking(node, symbol, field, depth) : plain;
        offset = read.end();
        return read;
    }

    /** Null, with the cursor unmoved, for a node whose bounds only the parser knows. */
    private @Nullable PhpNode readPlain(int symbol, @Nullable String field, int depth) {
        String type = TYPES[symbol];
        if (TIGHT[symbol]) {
            List<PhpNode> children = readChildren(depth);
            return children.isEmpty()
                    ? null
                    : new PhpNode(text, type, field, true, children.get(0).start(), offset, children);
        }
        int start = offset;
        while (start < text.length() && text.charAt(start) <= ' ' && text.charAt(start) != 0) {
            start++;
        }
        if (!NAMED[symbol]) {
            return text.startsWith(type, start)
                    ? new PhpNode(text, type, field, false, start, start + type.length(), List.of())
                    : null;
        }
        if (type.equals("variable_name") && text.startsWith("$", start)) {
            int end = endOfWord(start + 1);
            List<PhpNode> children = List.of(leaf("$", false, start, start + 1), leaf("name", true, start + 1, end));
            return end == start + 1 ? null : new PhpNode(text, type, field, true, start, end, children);
        }
        return type.equals("string") && text.startsWith("'", start) ? readSingleQuoted(field, start) : null;
    }

    private @Nullable PhpNode readSingleQuoted(@Nullable String field, int start) {
        int closing = start + 1;
        while (text.charAt(closing) != '\'' && text.charAt(closing) != '\\') {
            closing++;
        }
        if (closing == start + 1 || text.charAt(closing) == '\\') {
            return null;
        }
        List<PhpNode> children = List.of(
                leaf("'", false, start, start + 1),
                leaf("string_content", true, start + 1, closing),
                leaf("'", false, closing, closing + 1));
        return new PhpNode(text, "string", field, true, start, closing + 1, children);
    }

    private int endOfWord(int start) {
        int end = start;
        for (; end < text.length(); end++) {
            char character = text.charAt(end);
            if (character <= 127 && character != '_' && character != 0 && !Character.isLetterOrDigit(character)) {
                break;
            }
        }
        return end;
    }

    private PhpNode leaf(String type, boolean named, int start, int end) {
        return new PhpNode(text, type, null, named, start, end, List.of());
    }

    private List<PhpNode> readChildren(int depth) {
        if (!cursor.gotoFirstChild()) {
            return List.of();
        }
        List<PhpNode> found = new ArrayList<>();
        do {
            found.add(readNode(depth + 1));
        } while (cursor.gotoNextSibling());
        cursor.gotoParent();
        return List.copyOf(found);
    }

    private PhpNode readAsking(TSNode node, int symbol, @Nullable String field, int depth) {
        int start = node.getStartByte();
        int end = node.getEndByte();
        offset = start;
        boolean unparsed = symbol >= TYPES.length;
        String type = unparsed ? "ERROR" : TYPES[symbol];
        boolean named = unparsed || NAMED[symbol];
        if (unparsed) {
            report(start, end, "unexpected \"" + firstWords(start, end) + "\"");
        } else if (start == end && node.isMissing()) {
            report(start, end, "missing \"" + type + "\"");
        }
        List<PhpNode> children = List.of();
        if (depth == MAX_DEPTH) {
            report(start, end, "nested more than " + MAX_DEPTH + " levels deep");
        } else {
            children = readChildren(depth);
        }
        // A missing hidden token, such as a semicolon, has no node of its own.
        if (depth == 0 && errors.isEmpty() && node.hasError()) {
            reportHiddenFault(node);
        }
        return new PhpNode(text, type, field, named, start, end, children);
    }

    private void reportHiddenFault(TSNode node) {
        for (int i = 0; i < node.getChildCount(); i++) {
            TSNode child = node.getChild(i);
            if (child.hasError()) {
                reportHiddenFault(child);
                return;
            }
        }
        report(node.getEndByte(), node.getEndByte(), "incomplete statement");
    }

    private String firstWords(int start, int end) {
        return text.substring(start, Math.min(end, start + MAX_QUOTED_LENGTH))
                .lines()
                .findFirst()
                .orElse("")
                .strip();
    }

    private void report(int start, int end, String message) {
        errors.add(new SyntaxError(Lines.numberAt(text, start), start, end, message));
    }
}
