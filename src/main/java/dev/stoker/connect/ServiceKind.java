package dev.stoker.connect;

import dev.stoker.connect.mail.MailService;
import dev.stoker.connect.redis.RedisKind;
import dev.stoker.connect.secrets.SecretId;
import dev.stoker.connect.ssh.SshSettings;
import dev.stoker.project.Project;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A service besides the database that an environment can point elsewhere. The connection dialog is drawn from it. */
public interface ServiceKind {
    /** In the order of the connection dialog. */
    static List<ServiceKind> all() {
        return List.of(new RedisKind(), MailService.SMTP, MailService.IMAP);
    }

    /** Its name in the stored environments and on the command line, such as {@code redis}. */
    String id();

    String title();

    /** Without the password, for which the dialog adds a field. */
    List<Setting> settings();

    /** As much as the project's files say, by the settings' keys. It holds no secret, and never fails. */
    Map<String, String> declared(Project project);

    /** Whose password goes with these settings. Throws StokerException for settings that are malformed. */
    SecretId passwordId(Map<String, String> settings, @Nullable SshSettings tunnel);

    /** Connects, and says what answered, to follow "Connected to". */
    String test(Session session);

    /** One field of the dialog: a list if it has choices, and otherwise free text. */
    record Setting(String key, String label, String hint, List<String> choices) {
        public static Setting text(String key, String label, String hint) {
            return new Setting(key, label, hint, List.of());
        }

        public static Setting choice(String key, String label, String... choices) {
            return new Setting(key, label, "", List.of(choices));
        }
    }
}
