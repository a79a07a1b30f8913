package dev.stoker.connect.mail;

import dev.stoker.connect.link.RejectedSecretException;
import dev.stoker.connect.link.UnreachableException;
import dev.stoker.core.StokerException;
import jakarta.mail.AuthenticationFailedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;

/**
 * An SMTP or IMAP server.
 *
 * @param user empty when there is no login
 * @param caFile the certificate of a private authority; empty for the system's
 */
public record MailServer(String host, int port, Security security, String user, String caFile) {
    public enum Security {
        STARTTLS,
        TLS,
        NONE;

        String title() {
            return this == NONE ? "None" : name();
        }
    }

    public MailServer {

        if (!host.matches("[\\p{L}\\p{N}_.:\\[\\]-]+") || port < 1 || port > 65_535) {
            throw new StokerException(
                    "The mail server's host or port is not valid.",
                    "Give a name such as smtp.example.com, and a port from 1 to 65535.");
        }
    }

    public String address() {
        return host + ":" + port;
    }

    SSLSocketFactory tlsSockets() {
        if (caFile.isEmpty()) {
            return (SSLSocketFactory) SSLSocketFactory.getDefault();
        }
        try (InputStream pem = Files.newInputStream(Path.of(caFile))) {
            KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null, null);
            for (java.security.cert.Certificate certificate :
                    java.security.cert.CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                trusted.setCertificateEntry("authority" + trusted.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (IOException failure) {
            throw StokerException.couldNot("read " + caFile, failure);
        } catch (GeneralSecurityException invalid) {
            throw new StokerException(caFile + " holds no certificate.", "Name a PEM file.", invalid);
        }
    }

    /** Words a failure to connect or log in. The password never appears in it. */
    StokerException explain(String protocol, Exception failure, String password) {
        String name = "the " + protocol + " server at " + address();
        if (failure instanceof AuthenticationFailedException) {
            return new RejectedSecretException(
                    "The login of \"" + user + "\" was refused by " + name + ".", "Check the user name and password.");
        }
        Throwable root = failure;
        boolean tls = false;
        while (true) {
            tls |= root instanceof SSLException;
            if (root.getCause() == null) {
                break;
            }
            root = root.getCause();
        }
        String said = Objects.requireNonNullElse(root.getMessage(), "no reason was given")
                .strip()
                .replaceAll("\\s+", " ");
        String reason = password.isEmpty() ? said : said.replace(password, "***");
        if (tls || reason.contains("STARTTLS") || reason.contains("Can't verify identity")) {
            return new StokerException(
                    "Could not secure the connection to " + name + ": " + reason + ".",
                    "Check the port and the kind of encryption. For a private authority, give its certificate under Connections.");
        }
        return UnreachableException.among(failure, name)
                .orElseGet(() -> new UnreachableException(
                        "Could not connect to " + name + ": " + reason + ".",
                        "Check the host and port, and try again."));
    }
}
