package dev.stoker.campaigns.design;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.jsoup.parser.Parser;

/** Turns Markdown into blocks and back. Only the blank lines between blocks can change on the way. */
public final class Blocks {
    private static final Pattern HEADING = Pattern.compile("(#{1,6})(?: (.*))?");
    private static final Pattern BUTTON = Pattern.compile("<mail-button url=\"([^\"]*)\">(.*)</mail-button>");
    private static final Pattern PANEL = Pattern.compile("(?s)<mail-panel>\n(.*)\n</mail-panel>");
    private static final Pattern IMAGE = Pattern.compile("!\\[(.*)]\\(([^()]*)\\)");
    private static final Pattern LINKED_IMAGE = Pattern.compile("\\[!\\[(.*)]\\(([^()]*)\\)]\\(([^()]*)\\)");

    private Blocks() {}

    public static List<Block> parse(String markdown) {
        List<String> lines = markdown.lines().toList();
        NavigableSet<Integer> starts = new TreeSet<>(List.of(0, lines.size()));
        for (Node node = MailMarkdown.parse(markdown).getFirstChild(); node != null; node = node.getNext()) {
            // A link definition can share its paragraph with the text after it, so only blank lines part the two.
            node.getSourceSpans().stream()
                    .map(SourceSpan::getLineIndex)
                    .findFirst()
                    .filter(line -> line == 0
                            || isBlank(lines.get(line - 1))
                            || !isText(lines.get(line - 1))
                            || !isText(lines.get(line)))
                    .ifPresent(starts::add);
        }
        List<Block> blocks = new ArrayList<>();
        int from = 0;
        for (int start : starts) {
            int to = start;
            while (to > from && isBlank(lines.get(to - 1))) {
                to--;
            }
            if (to > from) {
                blocks.add(recognise(String.join("\n", lines.subList(from, to))));
            }
            from = start;
        }
        return blocks;
    }

    public static String markdown(List<Block> blocks) {
        return blocks.stream()
                .map(Block::markdown)
                .filter(source -> !source.isEmpty())
                .map(source -> source + "\n")
                .collect(Collectors.joining("\n"));
    }

    private static boolean isBlank(String line) {
        return line.chars().allMatch(character -> character == ' ' || character == '\t');
    }

    private static boolean isText(String line) {
        return !HEADING.matcher(line).matches() && !BUTTON.matcher(line).matches();
    }

    /** A block is recognised only if writing it gives the same source again. */
    private static Block recognise(String source) {
        return Stream.of(
                        read(
                                HEADING,
                                source,
                                found -> new Block.Heading(
                                        found.group(1).length(), Objects.requireNonNullElse(found.group(2), ""))),
                        read(
                                BUTTON,
                                source,
                                found -> new Block.Button(
                                        found.group(2), Parser.unescapeEntities(found.group(1), true))),
                        read(PANEL, source, found -> new Block.Panel(found.group(1))),
                        read(IMAGE, source, found -> image(found, "")),
                        read(LINKED_IMAGE, source, found -> image(found, found.group(3))),
                        Optional.<Block>of(new Block.Divider()))
                .flatMap(Optional::stream)
                .filter(block -> block.markdown().equals(source))
                .findFirst()
                .orElse(new Block.Text(source));
    }

    private static Block image(MatchResult found, String link) {
        return new Block.Image(found.group(2), found.group(1).replaceAll("\\\\(.)", "$1"), link);
    }

    private static Optional<Block> read(Pattern pattern, String source, Function<MatchResult, Block> block) {
        Matcher found = pattern.matcher(source);
        return found.matches() ? Optional.of(block.apply(found)) : Optional.empty();
    }
}
