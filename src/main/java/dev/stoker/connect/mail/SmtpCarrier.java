package dev.stoker.connect.mail;

import dev.stoker.connect.mail.Receipt.Fate;
import jakarta.mail.MessagingException;
import jakarta.mail.URLName;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.Properties;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.jspecify.annotations.Nullable;

/** An SMTP connection that knows how far a message got, which decides whether it may be sent again. */
final class SmtpCarrier implements Carrier {
    private static final int CONNECT_MILLIS = 10_000;
    private static final int REPLY_MILLIS = 60_000;
    private static final int CLOSING = 421;
    private static final int LOGIN_REQUIRED = 530;

    private final Conversation conversation;
    private boolean open = true;

    private SmtpCarrier(Conversation conversation) {
        this.conversation = conversation;
    }

    /** The route is where the server is reached, which may be the mouth of a tunnel. */
    static SmtpCarrier open(MailServer server, InetSocketAddress route, String password, String returnPath) {
        Properties properties = new Properties();
        properties.put(
                "mail.smtp.starttls.required", String.valueOf(server.security() == MailServer.Security.STARTTLS));
        properties.put("mail.smtp.ssl.checkserveridentity", "true");
        properties.put("mail.smtp.auth", String.valueOf(!server.user().isEmpty()));
        properties.put("mail.smtp.auth.mechanisms", "PLAIN LOGIN");
        properties.put("mail.smtp.quitwait", "false");
        if (server.security() != MailServer.Security.NONE) {
            properties.put("mail.smtp.ssl.socketFactory", server.tlsSockets());
        }
        if (!returnPath.isEmpty()) {
            properties.put("mail.smtp.from", MailAddress.require(returnPath));
        }
        Socket socket = new Socket();
        try {
            // Each message ends in a small write, which would otherwise wait 40 ms for an acknowledgement.
            socket.setTcpNoDelay(true);
            socket.connect(named(server.host(), route), CONNECT_MILLIS);
            socket.setSoTimeout(CONNECT_MILLIS);
            boolean login = !server.user().isEmpty();
            Conversation conversation = new Conversation(
                    Mime.session(properties),
                    new URLName(
                            "smtp",
                            server.host(),
                            server.port(),
                            null,
                            login ? server.user() : null,
                            login ? password : null));
            conversation.connect(server.security() == MailServer.Security.TLS ? secured(socket, server) : socket);
            socket.setSoTimeout(REPLY_MILLIS);
            return new SmtpCarrier(conversation);
        } catch (IOException | MessagingException failure) {
            try {
                socket.close();
            } catch (IOException also) {
                failure.addSuppressed(also);
            }
            throw server.explain("SMTP", failure, password);
        }
    }

    /** The certificate is checked against the name that the socket's address bears. */
    private static InetSocketAddress named(String host, InetSocketAddress route) throws UnknownHostException {
        byte[] number = InetAddress.getByName(route.getHostString()).getAddress();
        return new InetSocketAddress(InetAddress.getByAddress(host, number), route.getPort());
    }

    private static Socket secured(Socket plain, MailServer server) throws IOException {
        SSLSocket socket = (SSLSocket) server.tlsSockets().createSocket(plain, server.host(), server.port(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    @Override
    public Receipt deliver(Letter letter) {
        MimeMessage message = letter.mime();
        try {
            conversation.sendMessage(message, message.getAllRecipients());
            return Receipt.ACCEPTED;
        } catch (MessagingException failure) {
            Receipt receipt = conversation.receipt();
            if (!conversation.isConnected() || receipt.fate() == Fate.INTERRUPTED || receipt.fate() == Fate.UNCERTAIN) {
                close();
            }
            return receipt;
        }
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() {
        open = false;
        try {
            conversation.close();
        } catch (MessagingException alreadyGone) {
            // Every message on this connection has had its receipt.
        }
    }

    private enum Stage {
        SENDER,
        MESSAGE,
        LAST_LINE
    }

    private static final class Conversation extends SMTPTransport {
        private Stage stage = Stage.SENDER;
        private @Nullable Receipt firstFailure;

        Conversation(jakarta.mail.Session session, URLName server) {
            super(session, server);
        }

        Receipt receipt() {
            return firstFailure != null
                    ? firstFailure
                    : new Receipt(Fate.INTERRUPTED, "The server closed the connection.");
        }

        @Override
        protected void mailFrom() throws MessagingException {
            stage = Stage.SENDER;
            firstFailure = null;
            super.mailFrom();
            stage = Stage.MESSAGE;
        }

        @Override
        protected void finishData() throws IOException, MessagingException {
            stage = Stage.LAST_LINE;
            super.finishData();
        }

        @Override
        protected int readServerResponse() throws MessagingException {
            int code = -1;
            try {
                code = super.readServerResponse();
                return code;
            } finally {
                if (firstFailure == null && (code < 0 || code >= 400 || (stage == Stage.LAST_LINE && code != 250))) {
                    firstFailure = judge(code);
                }
            }
        }

        private Receipt judge(int code) {
            if (code < 400) {
                return stage == Stage.LAST_LINE
                        ? new Receipt(Fate.UNCERTAIN, "The server did not confirm the message.")
                        : new Receipt(Fate.INTERRUPTED, "The server closed the connection.");
            }
            String reply = getLastServerResponse().strip().replaceAll("\\s+", " ");
            if (stage == Stage.SENDER || code == CLOSING || code == LOGIN_REQUIRED) {
                return new Receipt(code < 500 ? Fate.INTERRUPTED : Fate.BLOCKED, reply);
            }
            return new Receipt(code < 500 ? Fate.DEFERRED : Fate.REFUSED, reply);
        }
    }
}
