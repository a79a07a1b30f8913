package dev.stoker.ui.campaigns.preview;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.render.MailTemplate;
import dev.stoker.campaigns.render.SafePreview;
import dev.stoker.campaigns.tracking.TrackingUrls;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/**
 * A mail that is safe to show.
 *
 * @param party who it is from, or to
 * @param hasImages whether it has pictures from the web, loaded or not
 */
public record Rendered(String party, String subject, String html, String text, boolean hasImages) {
    private static final Pattern TRACKING = Pattern.compile("(?i)/courier/+(open|click|unsubscribe)/");

    /** Pixels, and images that lead to a tracking route, are left out even when images are loaded. */
    public static Rendered of(String party, String subject, String html, String text, boolean loadImages) {
        Document page = Jsoup.parse(html);
        page.outputSettings().prettyPrint(false);
        page.select("img").stream()
                .filter(image -> TRACKING.matcher(image.attr("src")).find()
                        || image.attr("width").matches("[01](px)?")
                        || image.attr("height").matches("[01](px)?"))
                .forEach(org.jsoup.nodes.Element::remove);
        return new Rendered(
                party,
                subject,
                SafePreview.of(page.outerHtml(), url -> loadImages),
                text,
                !page.select("img[src^=http]").isEmpty());
    }

    /** As the contact would get it, with a token that unsubscribes nobody. */
    static Rendered of(String from, MailTemplate template, Contact contact, TrackingUrls urls, boolean loadImages) {
        Contact harmless = contact.withToken("preview");
        MailTemplate.Body body = template.fill(
                harmless, new MailTemplate.Addresses(urls.unsubscribe("preview"), "", template.links(harmless)));
        return of(from, template.subject(), body.html(), body.text(), loadImages);
    }
}
