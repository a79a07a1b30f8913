package dev.stoker.connect.link;

import java.util.Optional;

/** The questions that connecting may raise. They are asked on the connecting thread, which waits for the answer. */
public interface Prompts {
    /** Nobody is there to ask. */
    Prompts NONE = new Prompts() {
        @Override
        public Optional<Answer> secret(SecretRequest request) {
            return Optional.empty();
        }

        @Override
        public boolean trustHost(String host, String fingerprint) {
            return false;
        }
    };

    /** Empty when the user declines. */
    Optional<Answer> secret(SecretRequest request);

    /** Asked once for an SSH server that no known-hosts file lists. */
    boolean trustHost(String host, String fingerprint);

    enum SecretKind {
        DATABASE_PASSWORD("Database password"),
        REDIS_PASSWORD("Redis password"),
        SSH_PASSWORD("SSH password"),
        SMTP_PASSWORD("SMTP password"),
        IMAP_PASSWORD("IMAP password"),
        KEY_PASSPHRASE("Passphrase");

        private final String title;

        SecretKind(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    /**
     * A question for a secret.
     *
     * @param subject whose secret it is, such as {@code shop@db.example.com:3306}
     * @param wasRejected the last answer was wrong
     * @param canRemember there is a keychain to keep it in
     */
    record SecretRequest(SecretKind kind, String subject, boolean wasRejected, boolean canRemember) {}

    record Answer(String secret, boolean remember) {
        @Override
        public String toString() {
            return "Answer[remember=" + remember + "]";
        }
    }
}
