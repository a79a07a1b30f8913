package dev.stoker.connect.secrets;

import dev.stoker.core.StokerException;
import java.util.Optional;

/** A place that keeps secrets from one run to the next. */
public interface Keychain {
    Keychain NONE = new Keychain() {
        @Override
        public boolean isAvailable() {
            return false;
        }

        @Override
        public Optional<String> read(String account) {
            return Optional.empty();
        }

        @Override
        public void write(String account, String secret) {
            throw new StokerException("This computer has no keychain.", "Enter the password when Stoker asks.");
        }

        @Override
        public void delete(String account) {}
    };

    /** The operating system's keychain, which is not opened before a secret is needed. */
    static Keychain ofSystem() {
        return new SystemKeychain();
    }

    boolean isAvailable();

    Optional<String> read(String account);

    void write(String account, String secret);

    void delete(String account);
}
