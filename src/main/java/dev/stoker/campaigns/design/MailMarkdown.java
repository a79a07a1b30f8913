package dev.stoker.campaigns.design;

import dev.stoker.core.StokerException;
import java.util.List;
import org.commonmark.Extension;
import org.commonmark.ext.autolink.AutolinkExtension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** The Markdown that Courier reads: GitHub's flavour, with mail components. */
public final class MailMarkdown {
    public static final List<Extension> EXTENSIONS =
            List.of(TablesExtension.create(), StrikethroughExtension.create(), AutolinkExtension.create());

    private static final int MAX_LENGTH = 500_000;
    private static final int MAX_DEPTH = 100;
    private static final Parser PARSER = Parser.builder()
            .extensions(EXTENSIONS)
            .customBlockParserFactory(ComponentParser::start)
            .includeSourceSpans(IncludeSourceSpans.BLOCKS)
            .build();

    private MailMarkdown() {}

    public static Node parse(String markdown) {
        if (markdown.length() > MAX_LENGTH) {
            throw new StokerException(
                    "The mail is longer than 500,000 characters.", "Link to large content; don't embed it.");
        }
        try {
            Node document = PARSER.parse(markdown);
            requireShallow(document, 0);
            return document;
        } catch (StackOverflowError bottomless) {
            throw tooDeep();
        }
    }

    private static void requireShallow(Node node, int depth) {
        if (depth > MAX_DEPTH) {
            throw tooDeep();
        }
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            requireShallow(child, depth + 1);
        }
    }

    private static StokerException tooDeep() {
        return new StokerException(
                "The mail nests lists, quotes or emphasis more than " + MAX_DEPTH + " deep.", "Flatten it.");
    }
}
