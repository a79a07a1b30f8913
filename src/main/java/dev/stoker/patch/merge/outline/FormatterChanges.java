package dev.stoker.patch.merge.outline;

import dev.stoker.patch.merge.lines.WhiteSpace;
import dev.stoker.php.syntax.PhpNode;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells whether a formatter is all that came between two versions of a PHP, CSS or JavaScript file. */
public final class FormatterChanges {
    private static final Set<String> UNSPOKEN = Set.of("<?php", "?>", ";");
    private static final Set<String> BLOCK_ENDS = Set.of("endif", "endforeach", "endfor", "endwhile", "endswitch");
    private static final Set<String> BLOCKS = Set.of("compound_statement", "colon_block", "switch_block");
    private static final Set<String> CONTROLS =
            Set.of("if_statement", "else_clause", "else_if_clause", "foreach_statement", "while_statement");
    private static final Set<String> MARKUP_HOLDERS = Set.of("program", "text_interpolation");
    private static final Set<String> EQUALITIES = Set.of("==", "===", "!=", "!==");
    private static final Pattern CASELESS = Pattern.compile("#\\p{XDigit}{3,8}\\b|(?i)<!doctype|utf-8");
    private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/|(?m)^[ \\t]*//[^\\n]*");
    private static final Pattern OPTIONAL =
            Pattern.compile(";|,(?=[)\\]}])|/(?=>)|(?<![\\w.])0(?=\\.\\d)|(?<=\\d)\\.0+(?!\\d)");

    private final PhpFile file;

    private FormatterChanges(PhpFile file) {
        this.file = file;
    }

    /** The words of comments count, so that no note of the project's is lost. */
    public static boolean isAllThatDiffers(String path, String first, String second) {
        if (path.endsWith(".css") || path.endsWith(".js")) {
            return script(first).equals(script(second));
        }
        if (!PhpFile.isPhp(path, first)) {
            return false;
        }
        PhpFile one = parsed(first);
        PhpFile two = parsed(second);
        return two.source().errors().isEmpty() && php(one).equals(php(two));
    }

    /** The parser does not know that a short echo tag takes a list of values. */
    public static PhpFile parsed(String text) {
        return PhpFile.of(text.replace("<?=", "<?php echo "));
    }

    private static String script(String text) {
        return markup(COMMENT.matcher(text).replaceAll(comment -> words(comment.group())));
    }

    private static String markup(String text) {
        String lower = CASELESS.matcher(text).replaceAll(found -> found.group().toLowerCase(Locale.ROOT));
        return OPTIONAL.matcher(WhiteSpace.without(lower).replace('"', '\'')).replaceAll("");
    }

    private static String words(String comment) {
        return comment.replaceAll("[^\\p{L}\\p{N}]", "");
    }

    private static String php(PhpFile file) {
        String code = new FormatterChanges(file).spelled(file.source().root()).replace("\0else\0if", "\0elseif");
        return code + words(file.span(0, file.text().length()).comments());
    }

    private String spelled(PhpNode node) {
        List<Token> tokens = file.span(node).tokens();
        if (node.is("namespace_use_declaration")) {
            return "";
        }
        if (node.is("text")) {
            return markup(node.text());
        }
        if (node.children().isEmpty()
                || (tokens.size() <= 1 && !MARKUP_HOLDERS.contains(node.type()) && !isBlock(node))) {
            return tokens.isEmpty() ? "" : spelled(tokens.get(0));
        }
        if (node.is("parenthesized_expression")) {
            return joined(node.parts().stream());
        }
        if (node.is("binary_expression")) {
            return operation(node);
        }
        PhpNode body = CONTROLS.contains(node.type()) ? node.field("body").orElse(null) : null;
        // After a colon, only the next branch closes a block.
        boolean closes = body != null && body.is("colon_block") && node.type().startsWith("else");
        StringBuilder text = new StringBuilder(closes ? "\0}" : "");
        for (PhpNode child : node.children()) {
            if (isBlock(node) && child.is(":")) {
                text.append("\0{");
            } else if (child.equals(body) && !isBlock(child) && !child.is("if_statement")) {
                text.append("\0{").append(spelled(child)).append("\0}");
            } else if (!(node.is("object_creation_expression") && child.text().equals("()"))) {
                text.append(spelled(child));
            }
        }
        return node.is("conditional_expression") || node.is("assignment_expression")
                ? "\0(" + text + "\0)"
                : text.toString();
    }

    /** Parentheses are written where the tree has them. The two sides of an equality may change places. */
    private String operation(PhpNode node) {
        String operator = node.field("operator").map(PhpNode::type).orElse("");
        Stream<String> operands = node.parts().stream().map(this::spelled);
        return (EQUALITIES.contains(operator) ? operands.sorted() : operands)
                .collect(Collectors.joining("\0" + operator, "\0(", "\0)"));
    }

    private String joined(Stream<PhpNode> nodes) {
        return nodes.map(this::spelled).collect(Collectors.joining());
    }

    private static boolean isBlock(PhpNode node) {
        return BLOCKS.contains(node.type());
    }

    private static String spelled(Token token) {
        String meaning = token.meaning();
        if (token.kind() == Token.Kind.COMMENT || UNSPOKEN.contains(meaning)) {
            return "";
        }
        if (BLOCK_ENDS.contains(meaning)) {
            return "\0}";
        }
        return "\0"
                + switch (meaning) {
                    case "die" -> "exit";
                    default -> token.kind() == Token.Kind.FUNCTION_NAME ? meaning.replace("\\", "") : meaning;
                };
    }
}
