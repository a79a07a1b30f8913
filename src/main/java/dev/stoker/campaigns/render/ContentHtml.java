package dev.stoker.campaigns.render;

import dev.stoker.campaigns.design.Component;
import dev.stoker.campaigns.design.Look;
import dev.stoker.campaigns.design.MailMarkdown;
import java.util.Set;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Markdown as styled HTML. Buttons and panels are tables, which every mail client lays out alike. */
final class ContentHtml implements NodeRenderer {
    private final HtmlNodeRendererContext context;
    private final Look look;

    private ContentHtml(HtmlNodeRendererContext context, Look look) {
        this.context = context;
        this.look = look;
    }

    static String of(Node markdown, Look look) {
        Document content = Jsoup.parseBodyFragment(HtmlRenderer.builder()
                .extensions(MailMarkdown.EXTENSIONS)
                .nodeRendererFactory(context -> new ContentHtml(context, look))
                .build()
                .render(markdown));
        content.outputSettings().prettyPrint(false);
        new ContentStyles(look).inline(content.body());
        return content.body().html();
    }

    @Override
    public Set<Class<? extends Node>> getNodeTypes() {
        return Set.of(Component.class);
    }

    @Override
    public void render(Node node) {
        Component component = (Component) node;
        switch (component.name()) {
            case "button" ->
                table(
                        component,
                        "",
                        "<td align=\"center\" bgcolor=\"%1$s\" style=\"border-radius:4px\"><a href=\"%2$s\" style=\"display:inline-block;padding:12px 24px;font-weight:bold;line-height:1.2;text-decoration:none;color:%3$s\">"
                                .formatted(look.accent(), Escape.html(component.attribute("url")), look.onAccent()),
                        "</a></td>");
            case "panel" ->
                table(
                        component,
                        " width=\"100%\"",
                        "<td bgcolor=\"%s\" style=\"padding:16px;border-radius:4px;border:1px solid %s\">"
                                .formatted(
                                        component.attribute("color").matches("#?\\w+")
                                                ? component.attribute("color")
                                                : look.tint(8),
                                        look.tint(25)),
                        "</td>");
            default -> throw new UnrenderableException("<mail-" + component.name() + "> is a component written in PHP");
        }
    }

    private void table(Component component, String width, String before, String after) {
        context.getWriter()
                .raw("<table role=\"presentation\"" + width
                        + " cellpadding=\"0\" cellspacing=\"0\" border=\"0\" style=\"margin:0 0 16px\"><tr>" + before);
        Node content = component.getFirstChild() instanceof Paragraph only && only.getNext() == null ? only : component;
        for (Node child = content.getFirstChild(); child != null; child = child.getNext()) {
            context.render(child);
        }
        context.getWriter().raw(after + "</tr></table>\n");
    }
}
