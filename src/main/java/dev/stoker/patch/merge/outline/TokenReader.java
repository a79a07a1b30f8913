package dev.stoker.patch.merge.outline;

import dev.stoker.php.syntax.PhpNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Flattens a syntax tree into tokens, giving equal code one spelling. */
final class TokenReader {
    private static final Set<String> CLASS_NAME_HOLDERS = Set.of(
            "named_type",
            "base_clause",
            "class_interface_clause",
            "object_creation_expression",
            "attribute",
            "use_declaration");
    private static final Set<String> SCOPED =
            Set.of("class_constant_access_expression", "scoped_call_expression", "scoped_property_access_expression");
    private static final Set<String> RESERVED =
            Set.of("self", "static", "parent", "mixed", "never", "object", "iterable", "callable", "void");
    private static final Set<String> VALUE_HOLDERS =
            Set.of("array_element_initializer", "property_element", "const_element", "argument", "return_statement");
    private static final Set<String> COMPARISONS = Set.of("==", "===", "!=", "!==", "<", ">", "<=", ">=", "instanceof");
    private static final Pattern ROOTED_CLASS = Pattern.compile("(\\\\\\w+){2,}");

    private final Names names;
    private final List<Token> tokens = new ArrayList<>();

    private TokenReader(Names names) {
        this.names = names;
    }

    static List<Token> read(PhpNode root, Names names) {
        TokenReader reader = new TokenReader(names);
        reader.readChildren(root);
        return reader.tokens;
    }

    private void readChildren(PhpNode parent) {
        for (int i = 0; i < parent.children().size(); i++) {
            readChild(parent, i);
        }
    }

    private void readChild(PhpNode parent, int index) {
        PhpNode node = parent.children().get(index);
        if (node.is("name") || node.is("qualified_name")) {
            readName(parent, index);
        } else if (parent.is("array_creation_expression") && !node.isNamed()) {
            readArraySymbol(node);
        } else if (node.is("parenthesized_expression") && isNeedless(parent, node)) {
            for (int i = 1; i < node.children().size() - 1; i++) {
                readChild(node, i);
            }
        } else {
            read(node);
        }
    }

    /** Formatters add and drop parentheses around a whole value, and around a comparison that is tested or assigned. */
    private static boolean isNeedless(PhpNode parent, PhpNode parentheses) {
        if (VALUE_HOLDERS.contains(parent.type())) {
            return true;
        }
        String outer = operatorOf(parent);
        boolean looser = parent.is("conditional_expression")
                || parent.is("assignment_expression")
                || outer.equals("&&")
                || outer.equals("||");
        return looser
                && parentheses.children().size() == 3
                && COMPARISONS.contains(operatorOf(parentheses.children().get(1)));
    }

    private static String operatorOf(PhpNode node) {
        PhpNode operator = node.is("binary_expression") ? node.field("operator").orElse(null) : null;
        return operator == null ? "" : operator.type();
    }

    private void read(PhpNode node) {
        switch (node.type()) {
            case "comment" -> add(Token.Kind.COMMENT, node, "");
            case "string", "encapsed_string" -> add(Token.Kind.LITERAL, node, stringMeaning(node));
            case "heredoc", "nowdoc", "text", "shell_command_expression" -> add(Token.Kind.LITERAL, node, node.text());
            case "variable_name", "namespace_use_declaration", "namespace_name" ->
                add(Token.Kind.WORD, node, node.text());
            case "boolean", "null", "primitive_type" ->
                add(Token.Kind.WORD, node, node.text().toLowerCase(Locale.ROOT));
            case "integer", "float" -> add(Token.Kind.WORD, node, numberMeaning(node));
            case "class_constant_access_expression" -> readClassConstant(node);
            case ")", "]" -> close(node, node.type());
            default -> {
                if (node.children().isEmpty()) {
                    add(Token.Kind.SYMBOL, node, node.isNamed() ? node.text() : node.type());
                } else {
                    readChildren(node);
                }
            }
        }
    }

    private void readName(PhpNode parent, int index) {
        PhpNode name = parent.children().get(index);
        boolean namesClass = name.is("qualified_name")
                ? name.text().lastIndexOf('\\') > 0 || isClassPosition(parent, index)
                : isClassPosition(parent, index) && !RESERVED.contains(Names.keyOf(name.text()));
        if (namesClass) {
            add(Token.Kind.CLASS_NAME, name, "\\" + names.resolve(name.text()));
        } else if (parent.is("function_call_expression")) {
            add(Token.Kind.FUNCTION_NAME, name, name.text());
        } else {
            add(Token.Kind.WORD, name, name.text().replace("\\", ""));
        }
    }

    private static boolean isClassPosition(PhpNode parent, int index) {
        return CLASS_NAME_HOLDERS.contains(parent.type())
                || (index == 0
                        ? SCOPED.contains(parent.type())
                        : parent.children().get(index - 1).is("instanceof"));
    }

    /** {@code A::class} means the string that names A. */
    private void readClassConstant(PhpNode node) {
        int first = tokens.size();
        readChildren(node);
        Token scope = tokens.get(first);
        if (scope.kind() == Token.Kind.CLASS_NAME
                && tokens.size() == first + 3
                && node.text().endsWith("::class")) {
            tokens.subList(first, tokens.size()).clear();
            tokens.add(new Token(
                    scope.kind(),
                    scope.start(),
                    scope.end(),
                    "'" + scope.meaning().substring(1) + "'"));
        }
    }

    private void readArraySymbol(PhpNode symbol) {
        switch (symbol.type()) {
            case "array" -> {}
            case "(" -> add(Token.Kind.SYMBOL, symbol, "[");
            case ")" -> close(symbol, "]");
            default -> read(symbol);
        }
    }

    private void close(PhpNode bracket, String meaning) {
        int last = tokens.size() - 1;
        while (last >= 0 && tokens.get(last).kind() == Token.Kind.COMMENT) {
            last--;
        }
        if (last >= 0 && tokens.get(last).meaning().equals(",")) {
            tokens.remove(last);
        }
        add(Token.Kind.SYMBOL, bracket, meaning);
    }

    private static String numberMeaning(PhpNode node) {
        String digits = node.text().replace("_", "").toLowerCase(Locale.ROOT);
        try {
            if (node.is("float")) {
                return Double.toString(Double.parseDouble(digits));
            }
            return digits.startsWith("0b")
                    ? Long.toString(Long.parseLong(digits.substring(2), 2))
                    : Long.decode(digits.replace("0o", "0")).toString();
        } catch (NumberFormatException tooLargeOrMalformed) {
            return digits;
        }
    }

    /** A string that interpolates or holds a real escape is compared as written. */
    private static String stringMeaning(PhpNode node) {
        String text = node.text();
        char quote = text.charAt(0);
        if (text.length() < 2 || (quote != '\'' && quote != '"')) {
            return text;
        }
        for (PhpNode part : quote == '"' ? node.parts() : List.<PhpNode>of()) {
            if (!part.is("string_content")
                    && !part.text().equals("\\\\")
                    && !part.text().equals("\\\"")) {
                return text;
            }
        }
        StringBuilder value = new StringBuilder();
        int at = 1;
        while (at < text.length() - 1) {
            char next = text.charAt(at + 1);
            if (text.charAt(at) == '\\' && (next == '\\' || next == quote)) {
                at++;
            }
            value.append(text.charAt(at++));
        }
        boolean rooted = text.charAt(1) == '\\' && ROOTED_CLASS.matcher(value).matches();
        return "'" + value.substring(rooted ? 1 : 0) + "'";
    }

    private void add(Token.Kind kind, PhpNode node, String meaning) {
        tokens.add(new Token(kind, node.start(), node.end(), meaning));
    }
}
