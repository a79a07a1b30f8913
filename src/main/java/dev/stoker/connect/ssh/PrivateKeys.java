package dev.stoker.connect.ssh;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.connect.link.RejectedSecretException;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.util.Collections;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.sshd.common.NamedResource;
import org.apache.sshd.common.util.security.SecurityUtils;
import org.jspecify.annotations.Nullable;

/** Reads private keys in OpenSSH's and the PEM formats. */
public final class PrivateKeys {
    private PrivateKeys() {}

    /** Throws {@link RejectedSecretException} when the key is encrypted and the passphrase is absent or wrong. */
    public static KeyPair read(String file, @Nullable String passphrase) {
        Path path = file.startsWith("~/") ? Path.of(System.getProperty("user.home"), file.substring(2)) : Path.of(file);
        byte[] bytes = SafeFiles.read(path)
                .orElseThrow(() ->
                        new StokerException("The key file " + path + " does not exist.", "Choose another key file."));
        AtomicBoolean encrypted = new AtomicBoolean();
        try {
            Iterable<KeyPair> keys = SecurityUtils.loadKeyPairIdentities(
                    null,
                    NamedResource.ofName(file),
                    new ByteArrayInputStream(TextFile.decode(bytes).text().getBytes(UTF_8)),
                    (session, resource, attempt) -> {
                        encrypted.set(true);
                        return passphrase;
                    });
            Iterator<KeyPair> found = keys == null ? Collections.emptyIterator() : keys.iterator();
            if (found.hasNext()) {
                return found.next();
            }
        } catch (IOException | GeneralSecurityException | RuntimeException unreadable) {
            throw refusal(path, encrypted.get());
        }
        throw refusal(path, encrypted.get());
    }

    private static StokerException refusal(Path path, boolean encrypted) {
        return encrypted
                ? new RejectedSecretException("The passphrase for " + path + " is wrong.", "Enter it again.")
                : new StokerException(
                        path + " is not a private key that Stoker can read.",
                        "Choose a key in OpenSSH or PEM format, and not its .pub file.");
    }
}
