package dev.stoker.patch.merge.outline;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A member, array entry, statement or free comment, with the text around it that moves with it. In the file its pieces
 * stand in the order of the components.
 *
 * @param name what identifies it among its neighbours; empty for a comment and for a statement that declares nothing
 * @param before white space
 * @param doc a member's comments, and the white space after them
 * @param parts the code, cut up
 * @param comma an entry's comma, with any white space before it
 * @param remark a comment on the same line, with the white space before it
 */
public record Unit(
        Kind kind, String name, String before, Span doc, Span code, List<Part> parts, String comma, String remark) {

    public enum Kind {
        OPEN_TAG,
        DECLARE,
        NAMESPACE,
        /** All the imports at the top of a file. */
        IMPORTS,
        /** A property or class constant. */
        SETTING,
        ENTRY,
        /** A class, function, method or global constant. */
        DECLARATION,
        STATEMENT,
        COMMENT;

        /** Such kinds are listed in the order that PHP demands. */
        public boolean opensFile() {
            return compareTo(IMPORTS) <= 0;
        }
    }

    public boolean isComment() {
        return kind == Kind.COMMENT;
    }

    public boolean isKeyed() {
        return kind == Kind.ENTRY && !isListItem();
    }

    /** An array entry without a key. */
    public boolean isListItem() {
        return kind == Kind.ENTRY && parts.size() == 1;
    }

    /** The method in a statement such as {@code $routes->setAutoRoute(true);}; empty for all else. */
    public String calledMethod() {
        List<Token> tokens = code.tokens();
        boolean calls = kind == Kind.STATEMENT
                && tokens.size() > 5
                && tokens.get(1).meaning().equals("->")
                && tokens.get(3).meaning().equals("(");
        return calls ? tokens.get(2).meaning() : "";
    }

    public String meaning() {
        return isComment() ? code.comments() : code.meaning();
    }

    public Optional<Part> part(Part.Role role) {
        for (Part part : parts) {
            if (part.role() == role) {
                return Optional.of(part);
            }
        }
        return Optional.empty();
    }

    /** The doc and the code. */
    public Span whole() {
        return code.file().span(doc.start(), code.end());
    }

    /** The whole file without this unit, its remark and its line. */
    public String fileWithout() {
        int start = doc.start() - (before.length() - Math.max(0, before.lastIndexOf('\n')));
        return code.file()
                .span(start, code.end() + comma.length() + remark.length())
                .replacedBy("");
    }

    /** How a person would refer to it, inside what is called {@code parent}. */
    public String subject(String parent) {
        return switch (kind) {
            case ENTRY ->
                isListItem() ? parent : parent + "[" + parts.get(0).span().text() + "]";
            case SETTING, DECLARATION -> spelledName();
            default -> parent;
        };
    }

    /** A function's name is kept in lower case, as PHP compares it. This is how the file writes it. */
    public String spelledName() {
        if (!name.endsWith("()")) {
            return name;
        }
        Matcher declared = Pattern.compile("(?i)function[\\s&]+(" + Pattern.quote(name.replace("()", "")) + ")")
                .matcher(code.text());
        return declared.find() ? declared.group(1) + "()" : name;
    }
}
