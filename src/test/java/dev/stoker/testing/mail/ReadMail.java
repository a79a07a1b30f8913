package dev.stoker.testing.mail;

import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** A delivered message as its reader sees it. */
public record ReadMail(MimeMessage mime, String text, Document html) {
    public static ReadMail of(MimeMessage mime) throws Exception {
        Multipart parts = (Multipart) mime.getContent();
        return new ReadMail(mime, (String) parts.getBodyPart(0).getContent(), Jsoup.parse((String)
                parts.getBodyPart(1).getContent()));
    }

    public String link(String label) {
        return html.expectFirst("a:containsOwn(" + label + ")").attr("href");
    }

    public String pixel() {
        return html.expectFirst("img[width=1]").attr("src");
    }

    /** Null when it is absent. */
    public String header(String name) throws Exception {
        return mime.getHeader(name, ", ");
    }
}
