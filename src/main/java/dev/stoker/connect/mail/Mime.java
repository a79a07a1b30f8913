package dev.stoker.connect.mail;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.util.Properties;

/** Sets Jakarta Mail up, and reads stored messages. */
public final class Mime {
    static {
        // Otherwise the class path is searched for this once for every part of every message.
        System.setProperty("jakarta.mail.util.StreamProvider", "org.eclipse.angus.mail.util.MailStreamProvider");
    }

    static final Session SESSION = session(new Properties());

    private Mime() {}

    public static MimeMessage parse(byte[] message) throws MessagingException {
        return new MimeMessage(SESSION, new ByteArrayInputStream(message));
    }

    static Session session(Properties properties) {
        return Session.getInstance(properties);
    }
}
