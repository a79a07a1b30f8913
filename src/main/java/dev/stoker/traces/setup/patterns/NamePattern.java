package dev.stoker.traces.setup.patterns;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** An include or exclude pattern, matched as PHP does: a catch-all, a regular expression between slashes, or else a glob for {@code fnmatch}. */
public final class NamePattern {
    private static final Pattern POSIX_CLASS =
            Pattern.compile("\\[:(alpha|digit|alnum|upper|lower|space|punct|xdigit):]");
    private static final Pattern QUANTIFIER = Pattern.compile("\\{\\d+(,\\d*)?}");

    private final String text;
    private final boolean regex;
    private final Optional<Pattern> compiled;

    public NamePattern(String text) {
        this.text = text;
        regex = text.length() > 1 && text.startsWith("/") && text.endsWith("/");
        compiled = (regex ? fromPcre(text.substring(1, text.length() - 1)) : fromGlob(text.equals(".*") ? "*" : text))
                .flatMap(NamePattern::compile);
    }

    public boolean matches(String name) {
        return compiled.map(pattern -> pattern.matcher(name))
                .filter(match -> regex ? match.find() : match.matches())
                .isPresent();
    }

    /** How the pattern differs from what it seems to mean, completing "The pattern …". */
    public Optional<String> trap() {
        if (regex && compiled.isEmpty()) {
            return Optional.of(
                    "starts and ends with a slash, so it is a regular expression, but not a valid one: it matches nothing");
        } else if (regex && text.matches("/[\\w-]+/")) {
            return Optional.of(
                    "is a regular expression, and matches wherever " + text.replace("/", "") + " occurs in a name");
        } else if (!regex && text.matches("/.*[\\^$\\\\|(].*/[imsxu]+")) {
            return Optional.of("has flags after the slash, so it is read as a glob; write /(?i)…/ instead");
        } else if (!regex && text.matches(".*\\{[^}]*,.*")) {
            return Optional.of("has braces, which a glob takes literally");
        } else if (!regex && text.replace("\\\\", "").matches(".*\\\\[A-Za-z].*")) {
            return Optional.of("has single backslashes, which a glob drops; double them to match a class name");
        }
        return Optional.empty();
    }

    private static Optional<Pattern> compile(String regex) {
        try {
            return Optional.of(Pattern.compile(regex));
        } catch (PatternSyntaxException invalid) {
            return Optional.empty();
        }
    }

    /** Empty if a bare slash ends the expression early, or a backslash swallows the last one. */
    private static Optional<String> fromPcre(String pcre) {
        if (pcre.replaceAll("\\\\.", "").matches(".*[/\\\\].*")) {
            return Optional.empty();
        }
        StringBuilder java = new StringBuilder();
        for (int at = 0; at < pcre.length(); at++) {
            char letter = pcre.charAt(at);
            if (letter == '\\') {
                java.append(letter).append(pcre.charAt(++at));
            } else if ((letter == '^' || letter == '$')
                    && pcre.substring(at + 1).matches("[*+?].*")) {
                // Java lets an anchor be repeated, and PCRE does not.
                return Optional.empty();
            } else if (letter == '[') {
                int end = set(pcre, at, false, java);
                if (end < 0) {
                    return Optional.empty();
                }
                at = end;
            } else {
                boolean literalBrace = letter == '{'
                        && !QUANTIFIER.matcher(pcre.substring(at)).lookingAt()
                        && !pcre.startsWith("\\p", at - 2);
                java.append(literalBrace ? "\\{" : letter);
            }
        }
        return Optional.of(java.toString().replace("(?P<", "(?<"));
    }

    private static Optional<String> fromGlob(String glob) {
        StringBuilder java = new StringBuilder("(?s)");
        for (int at = 0; at < glob.length(); at++) {
            char letter = glob.charAt(at);
            int end = letter == '[' ? set(glob, at, true, java) : -1;
            if (end >= 0) {
                at = end;
            } else if (letter == '\\' && at == glob.length() - 1) {
                return Optional.empty();
            } else {
                java.append(
                        letter == '*'
                                ? ".*"
                                : letter == '?' ? "." : literal(letter == '\\' ? glob.charAt(++at) : letter));
            }
        }
        return Optional.of(java.toString());
    }

    /** Appends the set that opens here and returns where it closes, or appends nothing and returns -1. */
    private static int set(String text, int open, boolean glob, StringBuilder java) {
        boolean negated = text.startsWith("^", open + 1) || (glob && text.startsWith("!", open + 1));
        int first = open + (negated ? 2 : 1);
        StringBuilder set = new StringBuilder(negated ? "[^" : "[");
        for (int at = first; at < text.length(); at++) {
            char letter = text.charAt(at);
            Matcher named = POSIX_CLASS.matcher(text.substring(at));
            if (letter == ']' && at > first) {
                java.append(set).append(']');
                return at;
            } else if (named.lookingAt()) {
                String name = named.group(1);
                set.append("\\p{")
                        .append(
                                name.equals("xdigit")
                                        ? "XDigit"
                                        : Character.toUpperCase(name.charAt(0)) + name.substring(1))
                        .append('}');
                at += named.end() - 1;
            } else if (letter == '\\' && at + 1 < text.length()) {
                set.append(glob ? literal(text.charAt(++at)) : "\\" + text.charAt(++at));
            } else {
                set.append(letter == '-' ? "-" : literal(letter));
            }
        }
        return -1;
    }

    private static String literal(char letter) {
        return letter < 128 && !Character.isLetterOrDigit(letter) ? "\\" + letter : String.valueOf(letter);
    }
}
