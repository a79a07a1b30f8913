package dev.stoker.testing.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.user.GreenMailUser;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.stoker.connect.mail.Mime;
import jakarta.mail.MessagingException;
import java.util.List;

/** Real SMTP and IMAP servers on loopback, with one account. */
public final class TestGreenMail implements AutoCloseable {
    public static final String USER = "shop";
    public static final String PASSWORD = "mail-secret";

    private final GreenMail servers =
            new GreenMail(new ServerSetup[] {setup(ServerSetup.PROTOCOL_SMTP), setup(ServerSetup.PROTOCOL_IMAP)});
    private final GreenMailUser account;

    public TestGreenMail() {
        servers.start();
        account = servers.setUser("bounces@example.com", USER, PASSWORD);
    }

    public int smtpPort() {
        return servers.getSmtp().getPort();
    }

    public int imapPort() {
        return servers.getImap().getPort();
    }

    /** The one message that this address has had. */
    public ReadMail mailTo(String address) throws Exception {
        List<jakarta.mail.internet.MimeMessage> found = servers.findReceivedMessages(
                        user -> user.getEmail().equals(address), message -> true)
                .toList();
        assertThat(found).hasSize(1);
        return ReadMail.of(found.get(0));
    }

    public int count() {
        return servers.getReceivedMessages().length;
    }

    public void putInMailbox(String message) throws MessagingException {
        account.deliver(Mime.parse(message.replace("\n", "\r\n").getBytes(UTF_8)));
    }

    @Override
    public void close() {
        servers.stop();
    }

    private static ServerSetup setup(String protocol) {
        ServerSetup setup = new ServerSetup(0, "127.0.0.1", protocol);
        setup.setServerStartupTimeout(60_000);
        return setup;
    }
}
