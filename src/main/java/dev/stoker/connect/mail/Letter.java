package dev.stoker.connect.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.io.UnsupportedEncodingException;
import java.util.Map;

/**
 * One message for one recipient.
 *
 * @param messageId with its angle brackets
 */
public record Letter(
        Party from, Party to, String subject, String html, String text, String messageId, Map<String, String> headers) {
    /** Someone's address, and their name or empty text. */
    public record Party(String address, String name) {
        InternetAddress header() throws UnsupportedEncodingException {
            return new InternetAddress(
                    MailAddress.require(address),
                    name.isBlank() ? null : oneLine(name).strip(),
                    "UTF-8");
        }
    }

    MimeMessage mime() {
        try {
            MimeMessage message = new MimeMessage(Mime.SESSION) {
                @Override
                protected void updateMessageID() throws MessagingException {
                    setHeader("Message-ID", messageId);
                }
            };
            message.setFrom(from.header());
            message.setRecipient(Message.RecipientType.TO, to.header());
            message.setSubject(oneLine(subject), "UTF-8");
            for (Map.Entry<String, String> header : headers.entrySet()) {
                message.setHeader(header.getKey(), oneLine(header.getValue()));
            }
            message.setContent(new MimeMultipart("alternative", part(text, "plain"), part(html, "html")));
            message.saveChanges();
            return message;
        } catch (MessagingException | UnsupportedEncodingException failure) {
            throw new IllegalStateException("Could not compose a message", failure);
        }
    }

    private static MimeBodyPart part(String content, String kind) throws MessagingException {
        MimeBodyPart part = new MimeBodyPart();
        part.setDataHandler(new jakarta.activation.DataHandler(new jakarta.mail.util.ByteArrayDataSource(
                content.getBytes(UTF_8), "text/" + kind + "; charset=UTF-8")));
        part.setHeader("Content-Transfer-Encoding", "quoted-printable");
        return part;
    }

    private static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ");
    }
}
