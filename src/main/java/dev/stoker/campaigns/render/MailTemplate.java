package dev.stoker.campaigns.render;

import dev.stoker.campaigns.design.MailMarkdown;
import dev.stoker.campaigns.design.Placeholder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.Node;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** A mail that is rendered once, and then filled in for each reader. Any thread may use it. */
public final class MailTemplate {
    private static final Pattern WEB_ADDRESS = Pattern.compile("(?i)^https?://");

    private final String subject;
    private final Slots html;
    private final Slots text;
    private final List<Slots> links = new ArrayList<>();
    private final List<String> deadEnds = new ArrayList<>();
    private boolean capitalScheme;

    /**
     * The addresses that differ for each send.
     *
     * @param pixel empty for none
     * @param links one for each of {@link #links}
     */
    public record Addresses(String unsubscribe, String pixel, List<String> links) {}

    public record Body(String html, String text) {}

    public MailTemplate(String subject, String markdown, Layout layout) {
        this.subject = subject;
        Node content = MailMarkdown.parse(Slots.mark(markdown, placeholder -> true));
        String page = layout.around(ContentHtml.of(content, layout.look()), Escape.html(subject));
        Document document = Jsoup.parse(Slots.mark(page, Placeholder::isTracking));
        document.outputSettings().prettyPrint(false);
        markAddresses(document);
        document.select("a[href]").forEach(this::collect);
        document.select("img").stream()
                .filter(image -> !WEB_ADDRESS.matcher(image.attr("src")).find()
                        && !image.attr("src").startsWith("data:"))
                .forEach(image -> deadEnds.add("the image \"" + asTyped(Slots.of(image.attr("alt"))) + "\""));
        html = Slots.of(document.outerHtml());
        text = Slots.of(PlainText.of(content));
    }

    static void markAddresses(Document document) {
        for (String attribute : List.of("href", "src")) {
            document.getElementsByAttribute(attribute)
                    .forEach(element -> element.attr(
                            attribute, Slots.inUrl(element.attr(attribute).strip())));
        }
    }

    public String subject() {
        return subject;
    }

    /** Whether it is in the HTML part. */
    public boolean holds(Placeholder placeholder) {
        return html.holds(placeholder) || links.stream().anyMatch(link -> link.holds(placeholder));
    }

    /** The links and images whose address cannot work in a mail, each described in a few words. */
    public List<String> deadEnds() {
        return List.copyOf(deadEnds);
    }

    /** Whether a web link was typed like {@code Https://}. */
    public boolean hasCapitalScheme() {
        return capitalScheme;
    }

    /** Whether a web link holds a placeholder whose value may need percent-encoding. */
    public boolean hasTextInLinks() {
        return Stream.of(Placeholder.values())
                .filter(placeholder -> placeholder != Placeholder.ID && placeholder != Placeholder.UNSUBSCRIBE_TOKEN)
                .anyMatch(placeholder -> links.stream().anyMatch(link -> link.holds(placeholder)));
    }

    /** Where each web link leads for this reader, in the mail's order. */
    public List<String> links(Addressee reader) {
        return links.stream()
                .map(link -> link.fill(value -> plain(value, reader)))
                .toList();
    }

    public Body fill(Addressee reader, Addresses addresses) {
        String pixel = addresses.pixel().isEmpty()
                ? ""
                : "<img src=\"" + Escape.html(addresses.pixel()) + "\" width=\"1\" height=\"1\" alt=\"\">";
        String filledHtml = html.fill(
                value -> switch (value.placeholder()) {
                    case COURIER_TRACKING_PIXEL -> value.inUrl() ? "" : pixel;
                    case COURIER_UNSUBSCRIBE_URL -> Escape.html(addresses.unsubscribe());
                    default -> Escape.html(plain(value, reader));
                },
                index -> Escape.html(addresses.links().get(index)));
        String filledText = text.fill(value -> switch (value.placeholder()) {
            case COURIER_TRACKING_PIXEL -> "";
            case COURIER_UNSUBSCRIBE_URL -> addresses.unsubscribe();
            default -> plain(value, reader);
        });
        return new Body(filledHtml, filledText.strip() + "\n\nUnsubscribe: " + addresses.unsubscribe());
    }

    private String plain(Slots.Value value, Addressee reader) {
        String raw = value.placeholder() == Placeholder.SUBJECT ? subject : reader.value(value.placeholder());
        return value.inUrl() ? Escape.urlPart(raw) : Escape.oneLine(raw);
    }

    private void collect(Element anchor) {
        String address = anchor.attr("href");
        Slots target = Slots.of(address);
        Matcher scheme = WEB_ADDRESS.matcher(address);
        if (target.holds(Placeholder.COURIER_UNSUBSCRIBE_URL)) {
            return;
        }
        if (scheme.find() && scheme.end() < address.length()) {
            anchor.attr("href", Slots.link(links.size()));
            // Courier's redirect accepts only a lower-case scheme.
            String lowerCase = scheme.group().toLowerCase(Locale.ROOT);
            capitalScheme |= !lowerCase.equals(scheme.group());
            links.add(Slots.of(lowerCase + Escape.oneLine(address.substring(scheme.end()))));
        } else if (!address.matches("(?i)(mailto:|tel:|sms:|#).+")) {
            deadEnds.add("the link \"" + asTyped(Slots.of(anchor.text())) + "\"");
        }
    }

    private static String asTyped(Slots slots) {
        return slots.fill(value -> value.placeholder().token());
    }
}
