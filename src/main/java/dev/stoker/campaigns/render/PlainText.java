package dev.stoker.campaigns.render;

import dev.stoker.campaigns.design.Component;
import java.util.Objects;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** The text part: the words without Markdown's signs, and each link's address after its text. */
final class PlainText {
    private PlainText() {}

    static String of(Node markdown) {
        return children(markdown).replaceAll("\n{3,}", "\n\n").strip();
    }

    private static String text(Node node) {
        if (node instanceof Text text) {
            return text.getLiteral();
        } else if (node instanceof Code code) {
            return code.getLiteral();
        } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
            return "\n";
        } else if (node instanceof Link link) {
            return labelled(children(link), link.getDestination());
        } else if (node instanceof Component button && button.name().equals("button")) {
            return labelled(children(button).strip(), button.attribute("url")) + "\n\n";
        } else if (node instanceof ListBlock list) {
            return items(list);
        } else if (node instanceof TableRow) {
            return children(node) + "\n";
        } else if (node instanceof TableCell) {
            return children(node) + (node.getNext() == null ? "" : " | ");
        } else if (node instanceof FencedCodeBlock code) {
            return code.getLiteral() + "\n";
        } else if (node instanceof IndentedCodeBlock code) {
            return code.getLiteral() + "\n";
        } else if (node instanceof HtmlBlock html) {
            return ofHtml(html.getLiteral()) + "\n\n";
        }
        return children(node) + (node instanceof org.commonmark.node.Block ? "\n\n" : "");
    }

    private static String children(Node parent) {
        StringBuilder text = new StringBuilder();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
            text.append(text(child));
        }
        return text.toString();
    }

    private static String items(ListBlock list) {
        int number =
                list instanceof OrderedList ordered ? Objects.requireNonNullElse(ordered.getMarkerStartNumber(), 1) : 0;
        StringBuilder text = new StringBuilder();
        for (Node item = list.getFirstChild(); item != null; item = item.getNext()) {
            String marker = list instanceof OrderedList ? number++ + ". " : "- ";
            text.append(marker)
                    .append(children(item).strip().replaceAll("\n+", "\n" + " ".repeat(marker.length())))
                    .append('\n');
        }
        return text + "\n";
    }

    private static String ofHtml(String html) {
        Document fragment = Jsoup.parseBodyFragment(html);
        fragment.select("a[href]").forEach(link -> link.text(labelled(link.text(), link.attr("href"))));
        return fragment.text();
    }

    private static String labelled(String label, String url) {
        if (url.isEmpty() || url.equals("mailto:" + label)) {
            return label;
        }
        String address = Slots.inUrl(url);
        return label.isBlank() || label.equals(url) ? address : label + " (" + address + ")";
    }
}
