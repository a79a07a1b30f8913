package dev.stoker.connect.ssh;

import dev.stoker.connect.link.Prompts.SecretKind;
import dev.stoker.connect.secrets.SecretId;
import java.util.Objects;

/**
 * The SSH server through which an environment's services are reached.
 *
 * @param keyFile the private key; empty to log in with a password
 */
public record SshSettings(String host, int port, String user, String keyFile) {
    public SshSettings {
        host = Objects.requireNonNullElse(host, "").strip();
        port = port == 0 ? 22 : port;
        user = Objects.requireNonNullElse(user, "").strip();
        keyFile = Objects.requireNonNullElse(keyFile, "").strip();
    }

    /** The password, or the key's passphrase. */
    public SecretId secretId() {
        return keyFile.isEmpty()
                ? new SecretId(SecretKind.SSH_PASSWORD, describe())
                : new SecretId(SecretKind.KEY_PASSPHRASE, keyFile);
    }

    public String describe() {
        return user + "@" + host + (port == 22 ? "" : ":" + port);
    }
}
