package dev.stoker.ui.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Colours source text. Any text is accepted, however broken, because the user may be halfway through typing it. */
public enum Syntax {
    /** A whole PHP file: text outside the PHP tags is left plain. */
    PHP,
    /** PHP without an opening tag, such as a setting's value. */
    PHP_FRAGMENT,
    /** {@code env}, {@code .htaccess} and {@code robots.txt}: comments start with {@code #}. */
    SETTINGS,
    PLAIN;

    private static final Pattern SETTINGS_FILE = Pattern.compile("(.*/)?(\\.?env(\\.[^/]*)?|\\.htaccess|robots\\.txt)");
    private static final Pattern SETTING =
            Pattern.compile("\\s*+(?:(#.*)|([\\w.-]++)\\s*+[=:]?\\s*+('[^']*+'|\"[^\"]*+\")?)");
    private static final List<String> SETTING_STYLES = List.of("code-comment", "code-variable", "code-string");

    public static Syntax of(String path, String text) {
        String name = path.toLowerCase(Locale.ROOT);
        if (name.endsWith(".php") || text.contains("<?php")) {
            return PHP;
        }
        return SETTINGS_FILE.matcher(name).matches() ? SETTINGS : PLAIN;
    }

    /** Colours one line without its surroundings: as HTML in a view, and as a comment after a leading star. */
    public static StyledLine guess(String path, String line) {
        Syntax syntax = path.equals("spark") ? PHP : of(path, line);
        if (syntax == PHP && line.stripLeading().startsWith("*")) {
            return new StyledLine(line, List.of(new Span(0, line.length(), "code-comment")));
        }
        boolean code = syntax == PHP && !line.contains("<?") && !path.contains("Views/");
        return (code ? PHP_FRAGMENT : syntax).colour(List.of(line)).get(0);
    }

    /** Takes lines without their line ends, and gives one styled line for each. */
    public List<StyledLine> colour(List<String> lines) {
        return switch (this) {
            case PHP -> PhpColouring.of(lines, false);
            case PHP_FRAGMENT -> PhpColouring.of(lines, true);
            case SETTINGS -> lines.stream().map(Syntax::setting).toList();
            case PLAIN -> lines.stream().map(StyledLine::plain).toList();
        };
    }

    private static StyledLine setting(String line) {
        List<Span> spans = new ArrayList<>();
        Matcher setting = SETTING.matcher(line);
        if (setting.lookingAt()) {
            for (int group = 1; group <= SETTING_STYLES.size(); group++) {
                if (setting.start(group) >= 0) {
                    spans.add(new Span(setting.start(group), setting.end(group), SETTING_STYLES.get(group - 1)));
                }
            }
        }
        return new StyledLine(line, spans);
    }
}
