package dev.stoker.ui.code;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.fxmisc.richtext.model.StyleSpans;
import org.fxmisc.richtext.model.StyleSpansBuilder;

/** One line of code, without its line end. Spans may overlap. */
public record StyledLine(String text, List<Span> spans) {

    public static StyledLine plain(String text) {
        return new StyledLine(text, List.of());
    }

    public StyledLine with(List<Span> more) {
        if (more.isEmpty()) {
            return this;
        }
        List<Span> all = new ArrayList<>(spans);
        all.addAll(more);
        return new StyledLine(text, all);
    }

    public StyledLine withoutIndent() {
        return part(text.length() - text.stripLeading().length(), text.length());
    }

    public StyledLine part(int from, int to) {
        if (to - from == text.length()) {
            return this;
        }
        return new StyledLine(
                text.substring(from, to),
                spans.stream()
                        .filter(span -> span.end() > from && span.start() < to)
                        .map(span -> new Span(
                                Math.max(from, span.start()) - from,
                                Math.min(to, span.end()) - from,
                                span.styleClass()))
                        .toList());
    }

    /** The line cut wherever its style changes, in the form that RichTextFX takes. */
    public StyleSpans<Collection<String>> styles() {
        List<List<String>> classes = new ArrayList<>(Collections.nCopies(text.length(), List.of()));
        for (Span span : spans) {
            List<String> alone = List.of(span.styleClass());
            for (int at = span.start(); at < span.end(); at++) {
                List<String> worn = classes.get(at);
                classes.set(
                        at,
                        worn.isEmpty()
                                ? alone
                                : Stream.concat(worn.stream(), alone.stream()).toList());
            }
        }
        StyleSpansBuilder<Collection<String>> styles = new StyleSpansBuilder<>();
        int start = 0;
        for (int end = 1; end <= text.length(); end++) {
            if (end == text.length() || !classes.get(end).equals(classes.get(start))) {
                styles.add(classes.get(start), end - start);
                start = end;
            }
        }
        return text.isEmpty() ? styles.add(List.of(), 0).create() : styles.create();
    }
}
