package dev.stoker.php.syntax;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stoker.core.text.Lines;
import java.util.ArrayList;
import java.util.List;
import org.treesitter.TSLanguage;
import org.treesitter.TSNode;
import org.treesitter.TSParser;
import org.treesitter.TSSymbolType;
import org.treesitter.TSTree;
import org.treesitter.TSTreeCursor;
import org.treesitter.TreeSitterPhp;

/** Copies tree-sitter's native tree into plain objects. Native calls are the cost, so each node takes few. */
final class TreeReader {
    /** Deeper nesting is reported as an error, so that no recursive walk can overflow the stack. */
    private static final int MAX_DEPTH = 400;

    private static final int MAX_QUOTED_LENGTH = 30;
    private static final TSLanguage PHP = new TreeSitterPhp();
    private static final String[] TYPES = new String[PHP.symbolCount()];
    private static final boolean[] NAMED = new boolean[TYPES.length];
    private static final String[] FIELDS = new String[PHP.fieldCount() + 1];

    static {
        for (int symbol = 0; symbol < TYPES.length; symbol++) {
            TYPES[symbol] = PHP.symbolName(symbol);
            NAMED[symbol] = PHP.symbolType(symbol) == TSSymbolType.TSSymbolTypeRegular;
        }
        for (int field = 1; field < FIELDS.length; field++) {
            FIELDS[field] = PHP.fieldNameForId(field);
        }
    }

    private final String text;
    private final TSTreeCursor cursor;
    private final List<SyntaxError> errors = new ArrayList<>();

    private TreeReader(String text, TSTreeCursor cursor) {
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
        return new String(ascii, US_ASCII);
    }

    private PhpNode readNode(int depth) {
        TSNode node = cursor.currentNode();
        int symbol = node.getSymbol();
        int start = node.getStartByte();
        int end = node.getEndByte();
        String field = FIELDS[cursor.currentFieldId()];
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
        } else if (cursor.gotoFirstChild()) {
            List<PhpNode> found = new ArrayList<>();
            do {
                found.add(readNode(depth + 1));
            } while (cursor.gotoNextSibling());
            cursor.gotoParent();
            children = List.copyOf(found);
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
