package dev.stoker.connect.mail;

import dev.stoker.connect.ServiceKind;
import dev.stoker.connect.Session;
import dev.stoker.connect.link.Prompts.SecretKind;
import dev.stoker.connect.mail.MailServer.Security;
import dev.stoker.connect.secrets.SecretId;
import dev.stoker.connect.ssh.SshSettings;
import dev.stoker.core.StokerException;
import dev.stoker.project.Project;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The two mail servers that an environment can name in its connection settings. */
public enum MailService implements ServiceKind {
    SMTP("SMTP", SecretKind.SMTP_PASSWORD),
    IMAP("Bounce mailbox", SecretKind.IMAP_PASSWORD);

    static final String FOLDER = "folder";

    private final String title;
    private final SecretKind secret;

    MailService(String title, SecretKind secret) {
        this.title = title;
        this.secret = secret;
    }

    @Override
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public List<Setting> settings() {
        List<Setting> settings = new ArrayList<>(List.of(
                Setting.text("host", "Host", id() + ".example.com"),
                Setting.text("port", "Port", this == SMTP ? "587" : "993"),
                Setting.choice(
                        "security",
                        "Encryption",
                        Arrays.stream(Security.values()).map(Security::title).toArray(String[]::new)),
                Setting.text("user", "User", this == SMTP ? "Empty for no login" : ""),
                Setting.text("authority", "Authority", "A PEM file, for a private certificate authority")));
        if (this == IMAP) {
            settings.add(Setting.text(FOLDER, "Folder", "INBOX"));
        }
        return settings;
    }

    @Override
    public Map<String, String> declared(Project project) {
        if (this == IMAP) {
            return Map.of("port", "993", "security", Security.TLS.title(), FOLDER, "INBOX");
        }
        try {
            return ProjectSmtp.find(project.config())
                    .map(ProjectSmtp::server)
                    .map(server -> Map.of(
                            "host",
                            server.host(),
                            "port",
                            String.valueOf(server.port()),
                            "security",
                            server.security().title(),
                            "user",
                            server.user()))
                    .orElse(Map.of());
        } catch (StokerException unreadable) {
            return Map.of();
        }
    }

    @Override
    public SecretId passwordId(Map<String, String> settings, @Nullable SshSettings tunnel) {
        MailServer server = server(settings);
        return new SecretId(
                secret,
                server.user() + "@" + server.address()
                        + (tunnel == null || this == IMAP ? "" : " through " + tunnel.describe()));
    }

    @Override
    public String test(Session session) {
        Mail mail = new Mail(session);
        if (this == IMAP) {
            return mail.testMailbox();
        }
        Route route = mail.route("");
        route.carriers().get().close();
        return route.description();
    }

    MailServer server(Map<String, String> settings) {
        String chosen = settings.getOrDefault("security", Security.STARTTLS.title());
        Security security = Arrays.stream(Security.values())
                .filter(candidate -> candidate.title().equalsIgnoreCase(chosen))
                .findFirst()
                .orElseThrow(() -> new StokerException(
                        "\"" + chosen + "\" is not a kind of encryption.", "Choose STARTTLS, TLS or None."));
        String port = settings.getOrDefault("port", "").strip();
        int usualPort = this == SMTP ? (security == Security.TLS ? 465 : 587) : (security == Security.TLS ? 993 : 143);
        return new MailServer(
                settings.getOrDefault("host", "").strip(),
                port.isEmpty() ? usualPort : port.matches("\\d{1,5}") ? Integer.parseInt(port) : 0,
                security,
                settings.getOrDefault("user", "").strip(),
                settings.getOrDefault("authority", "").strip());
    }
}
