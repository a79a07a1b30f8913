package dev.stoker.connect.database.jdbc;

import dev.stoker.connect.database.settings.Options;
import dev.stoker.connect.ssh.PrivateKeys;
import dev.stoker.core.StokerException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.UUID;

/** A PEM certificate and key as the temporary, password-protected key store that both drivers want. */
record ClientCertificate(Path store, String password) {

    static ClientCertificate of(Options options) {
        PrivateKey key = PrivateKeys.read(options.keyFile(), null).getPrivate();
        String password = UUID.randomUUID().toString();
        try (InputStream pem = Files.newInputStream(Path.of(options.certificateFile()))) {
            KeyStore keys = KeyStore.getInstance("PKCS12");
            keys.load(null, null);
            keys.setKeyEntry(
                    "user",
                    key,
                    password.toCharArray(),
                    CertificateFactory.getInstance("X.509")
                            .generateCertificates(pem)
                            .toArray(Certificate[]::new));
            Path store = Files.createTempFile("stoker-", ".p12");
            store.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(store)) {
                keys.store(out, password.toCharArray());
            }
            return new ClientCertificate(store, password);
        } catch (IOException failure) {
            throw StokerException.couldNot("read the client certificate", failure);
        } catch (GeneralSecurityException | IllegalArgumentException invalid) {
            throw new StokerException(
                    options.certificateFile() + " is not a certificate that Stoker can read.",
                    "Give a certificate in PEM format.",
                    invalid);
        }
    }

    @Override
    public String toString() {
        return store.toString();
    }
}
