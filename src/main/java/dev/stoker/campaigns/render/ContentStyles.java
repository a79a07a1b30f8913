package dev.stoker.campaigns.render;

import dev.stoker.campaigns.design.Look;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;

/** How headings, links and the like look. Many mail clients drop style sheets, so the rules go on each element. */
final class ContentStyles {
    private record Rule(String selector, String declarations) {}

    private final List<Rule> rules;

    ContentStyles(Look look) {
        rules = List.of(
                new Rule("h1", "margin:0 0 16px;font-size:28px;line-height:1.2;color:#111827"),
                new Rule("h2", "margin:24px 0 10px;font-size:21px;line-height:1.3;color:#111827"),
                new Rule("h3", "margin:20px 0 8px;font-size:17px;line-height:1.3;color:#111827"),
                new Rule("p", "margin:0 0 16px"),
                new Rule("td > p:last-child", "margin:0"),
                new Rule("ul", "margin:0 0 16px;padding:0 0 0 24px"),
                new Rule("ol", "margin:0 0 16px;padding:0 0 0 24px"),
                new Rule("li", "margin:0 0 6px"),
                new Rule("a", "color:" + look.accent()),
                new Rule("img", "max-width:100%;height:auto;border:0"),
                new Rule("hr", "margin:24px 0;border:0;border-top:1px solid #e5e7eb"),
                new Rule(
                        "blockquote",
                        "margin:0 0 16px;padding:0 0 0 16px;font-style:italic;border-left:3px solid " + look.accent()),
                new Rule("pre", "margin:0 0 16px;padding:12px;background-color:#f3f4f6;white-space:pre-wrap"),
                new Rule("code", "font-family:Menlo,Consolas,monospace;font-size:14px"),
                new Rule("table:not([role])", "width:100%;margin:0 0 16px;border-collapse:collapse"),
                new Rule("table:not([role]) th", "padding:8px;border-bottom:2px solid #e5e7eb"),
                new Rule("table:not([role]) th:not([align])", "text-align:left"),
                new Rule("table:not([role]) td", "padding:8px;border-bottom:1px solid #e5e7eb"));
    }

    /** A style that the author wrote comes last, so it wins. */
    void inline(Element content) {
        IdentityHashMap<Element, String> gathered = new IdentityHashMap<>();
        for (Rule rule : rules) {
            content.select(rule.selector())
                    .forEach(element ->
                            gathered.merge(element, rule.declarations(), (earlier, later) -> earlier + ";" + later));
        }
        gathered.forEach((element, style) ->
                element.attr("style", element.hasAttr("style") ? style + ";" + element.attr("style") : style));
    }

    /** For Courier, which inlines a layout's sheet itself. */
    String sheet() {
        return rules.stream()
                .map(rule -> ".mail " + rule.selector() + " {" + rule.declarations() + "}\n")
                .collect(Collectors.joining("", "<style>\n", "</style>\n"));
    }
}
