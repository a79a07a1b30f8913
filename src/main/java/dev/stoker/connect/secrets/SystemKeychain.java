package dev.stoker.connect.secrets;

import com.github.javakeyring.BackendNotSupportedException;
import com.github.javakeyring.Keyring;
import com.github.javakeyring.PasswordAccessException;
import dev.stoker.core.StokerException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The macOS Keychain, Windows Credential Manager or Linux Secret Service. */
final class SystemKeychain implements Keychain {
    private static final Logger LOG = LoggerFactory.getLogger(SystemKeychain.class);
    private static final String SERVICE = "Stoker";

    private boolean opened;
    private @Nullable Keyring keyring;

    @Override
    public boolean isAvailable() {
        return keyring() != null;
    }

    @Override
    public synchronized Optional<String> read(String account) {
        Keyring open = keyring();
        try {
            return open == null ? Optional.empty() : Optional.ofNullable(open.getPassword(SERVICE, account));
        } catch (PasswordAccessException absent) {
            return Optional.empty();
        }
    }

    @Override
    public synchronized void write(String account, String secret) {
        Keyring open = keyring();
        if (open == null) {
            NONE.write(account, secret);
            return;
        }
        try {
            open.setPassword(SERVICE, account, secret);
        } catch (PasswordAccessException refused) {
            throw new StokerException(
                    "The keychain refused to store the password.", "Unlock the keychain and try again.");
        }
    }

    @Override
    public synchronized void delete(String account) {
        Keyring open = keyring();
        try {
            if (open != null) {
                open.deletePassword(SERVICE, account);
            }
        } catch (PasswordAccessException absent) {
            LOG.debug("The keychain holds nothing for {}", account);
        }
    }

    private synchronized @Nullable Keyring keyring() {
        if (!opened && !isLinuxWithoutDesktop()) {
            try {
                keyring = Keyring.create();
            } catch (BackendNotSupportedException | RuntimeException | LinkageError none) {
                LOG.debug("No keychain is available", none);
            }
        }
        opened = true;
        return keyring;
    }

    private static boolean isLinuxWithoutDesktop() {
        return System.getProperty("os.name").startsWith("Linux") && System.getenv("DBUS_SESSION_BUS_ADDRESS") == null;
    }
}
