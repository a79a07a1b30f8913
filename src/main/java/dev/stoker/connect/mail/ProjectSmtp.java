package dev.stoker.connect.mail;

import dev.stoker.connect.mail.MailServer.Security;
import dev.stoker.project.config.ConfigValue;
import dev.stoker.project.config.Configuration;
import java.util.Locale;
import java.util.Optional;

/** The SMTP server that the project's own configuration names. */
record ProjectSmtp(MailServer server, String password) {
    private static final int IMPLICIT_TLS_PORT = 465;

    /** The default mailer of myth/postal if that speaks SMTP, or else {@code Config\Email}. */
    static Optional<ProjectSmtp> find(Configuration config) {
        ConfigValue postal = config.get("Mailer");
        ConfigValue mailer = postal.get("mailers", postal.get("default").text("null"));
        if (mailer.get("transport").text("").equals("smtp")) {
            boolean login = !mailer.get("authType").text("").isEmpty();
            return Optional.of(of(
                    mailer.get("host").text("localhost"),
                    mailer.get("port").integer(25),
                    mailer.get("encryption").text("").toLowerCase(Locale.ROOT),
                    login ? mailer.get("username").text("") : "",
                    mailer.get("password").text("")));
        }
        ConfigValue email = config.get("Email");
        if (!email.get("protocol").text("mail").equalsIgnoreCase("smtp")
                || email.get("SMTPHost").text("").isBlank()) {
            return Optional.empty();
        }
        return Optional.of(of(
                email.get("SMTPHost").text(""),
                email.get("SMTPPort").integer(25),
                email.get("SMTPCrypto").text("tls"),
                email.get("SMTPUser").text(""),
                email.get("SMTPPass").text("")));
    }

    private static ProjectSmtp of(String host, long port, String encryption, String user, String password) {
        // PHP opens a host written as ssl://name with TLS from the start.
        String name = host.strip().replaceFirst("^(ssl|tls)://", "");
        Security security = port == IMPLICIT_TLS_PORT || encryption.equals("ssl") || !name.equals(host.strip())
                ? Security.TLS
                : encryption.equals("tls") ? Security.STARTTLS : Security.NONE;
        return new ProjectSmtp(
                new MailServer(
                        name, (int) Math.min(port, Integer.MAX_VALUE), security, password.isEmpty() ? "" : user, ""),
                password);
    }

    @Override
    public String toString() {
        return server.toString();
    }
}
