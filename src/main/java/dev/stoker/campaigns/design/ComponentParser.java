package dev.stoker.campaigns.design;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Reads a component that fills one line, or that runs to a line holding only its closing tag. */
final class ComponentParser extends AbstractBlockParser {
    private static final Pattern OPENING =
            Pattern.compile("(?i)<mail-([a-z][a-z0-9-]*+)((?:\\s++[\\w:.-]++(?:\\s*=\\s*\"[^\"]*+\")?+)*+)\\s*>");
    private static final Pattern ATTRIBUTE = Pattern.compile("([\\w:.-]++)\\s*=\\s*\"([^\"]*)\"");
    private static final int CODE_INDENT = 4;

    private final Component component;
    private final @Nullable String sameLineContent;

    private ComponentParser(Component component, @Nullable String sameLineContent) {
        this.component = component;
        this.sameLineContent = sameLineContent;
    }

    static @Nullable BlockStart start(ParserState state, MatchedBlockParser around) {
        String line = state.getLine().getContent().toString();
        Matcher opening = OPENING.matcher(line).region(state.getNextNonSpaceIndex(), line.length());
        if (state.getIndent() >= CODE_INDENT || !opening.lookingAt()) {
            return BlockStart.none();
        }
        Map<String, String> attributes = new HashMap<>();
        ATTRIBUTE
                .matcher(opening.group(2))
                .results()
                .forEach(found -> attributes.put(found.group(1), Parser.unescapeEntities(found.group(2), true)));
        Component component = new Component(opening.group(1).toLowerCase(Locale.ROOT), attributes);
        Matcher closing = Pattern.compile("(?i)" + closingTag(component)).matcher(line);
        if (!closing.find(opening.end())) {
            return BlockStart.of(new ComponentParser(component, null)).atIndex(opening.end());
        }
        if (!line.substring(closing.end()).isBlank()) {
            return BlockStart.none();
        }
        String content = line.substring(opening.end(), closing.start()).strip();
        return BlockStart.of(new ComponentParser(component, content)).atIndex(line.length());
    }

    @Override
    public Block getBlock() {
        return component;
    }

    @Override
    public boolean isContainer() {
        return sameLineContent == null;
    }

    @Override
    public boolean canContain(Block child) {
        return isContainer();
    }

    @Override
    public @Nullable BlockContinue tryContinue(ParserState state) {
        if (sameLineContent != null) {
            return BlockContinue.none();
        }
        boolean closes = state.getLine().getContent().toString().strip().equalsIgnoreCase(closingTag(component));
        return closes ? BlockContinue.finished() : BlockContinue.atIndex(state.getIndex());
    }

    @Override
    public void parseInlines(InlineParser inlines) {
        if (sameLineContent != null && !sameLineContent.isEmpty()) {
            Paragraph content = new Paragraph();
            component.appendChild(content);
            inlines.parse(SourceLines.of(SourceLine.of(sameLineContent, null)), content);
        }
    }

    private static String closingTag(Component component) {
        return "</mail-" + component.name() + ">";
    }
}
