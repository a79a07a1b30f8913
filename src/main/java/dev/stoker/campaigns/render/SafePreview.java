package dev.stoker.campaigns.render;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.safety.Cleaner;
import org.jsoup.safety.Safelist;

/** Makes a mail's HTML inert: it runs nothing, leads nowhere and tells no server that it was opened. */
public final class SafePreview {
    private static final Safelist ALLOWED = Safelist.relaxed()
            .addTags("hr", "del", "s", "center", "font")
            .addAttributes(
                    ":all",
                    "style",
                    "align",
                    "valign",
                    "bgcolor",
                    "color",
                    "width",
                    "height",
                    "border",
                    "cellpadding",
                    "cellspacing")
            .addProtocols("img", "src", "data");
    /** A backslash can spell either of the others. */
    private static final Pattern FETCHING_STYLE = Pattern.compile("(?i)url|image-set|\\\\");

    private SafePreview() {}

    /** An image that may not be loaded becomes a box with its description. */
    public static String of(String html, Predicate<String> mayLoad) {
        Document original = Jsoup.parse(html);
        Document page = new Cleaner(ALLOWED).clean(original);
        page.outputSettings().prettyPrint(false);
        page.body().attr("style", original.body().attr("style"));
        page.select("[style]").stream()
                .filter(element -> FETCHING_STYLE.matcher(element.attr("style")).find())
                .forEach(element -> element.removeAttr("style"));
        page.select("a")
                .forEach(link -> link.attr("title", link.attr("href"))
                        .attr("style", "text-decoration:underline;" + link.attr("style"))
                        .removeAttr("href"));
        page.select("img").stream()
                .filter(image -> !image.attr("src").matches("(?s)data:image/(png|jpeg|gif).*"))
                .filter(image -> !image.attr("src").startsWith("http") || !mayLoad.test(image.attr("src")))
                .forEach(image -> image.replaceWith(page.createElement("span")
                        .attr(
                                "style",
                                "display:block;padding:44px 12px;text-align:center;font-size:14px;color:#5b6472;background:#f3f4f6;border:1px dashed #c3c9d2")
                        .text(image.attr("alt").isBlank() ? "Image" : "Image: " + image.attr("alt"))));
        page.head()
                .appendElement("meta")
                .attr("http-equiv", "Content-Security-Policy")
                .attr("content", "default-src 'none'; style-src 'unsafe-inline'; img-src http: https: data:");
        return "<!DOCTYPE html>" + page.outerHtml();
    }
}
