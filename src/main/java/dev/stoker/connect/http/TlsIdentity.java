package dev.stoker.connect.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A server's certificate and private key, read from PEM files. */
public final class TlsIdentity {
    private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");

    private final Path certificateFile;
    private final List<X509Certificate> chain;
    private final PrivateKey key;

    private TlsIdentity(Path certificateFile, List<X509Certificate> chain, PrivateKey key) {
        this.certificateFile = certificateFile;
        this.chain = chain;
        this.key = key;
    }

    /** The key is unencrypted PKCS #8, as certbot, mkcert and OpenSSL 3 write it. */
    public static TlsIdentity read(Path certificateFile, Path keyFile) {
        List<X509Certificate> chain = readChain(certificateFile);
        Matcher pem = KEY.matcher(text(keyFile));
        try {
            if (!pem.find()) {
                throw new InvalidKeySpecException();
            }
            PrivateKey key = KeyFactory.getInstance(chain.get(0).getPublicKey().getAlgorithm())
                    .generatePrivate(
                            new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
            return new TlsIdentity(certificateFile, chain, key);
        } catch (GeneralSecurityException | IllegalArgumentException unusable) {
            throw new StokerException(
                    keyFile + " holds no unencrypted PKCS #8 key for this certificate.",
                    "Convert the key with: openssl pkcs8 -topk8 -nocrypt -in OLD -out NEW");
        }
    }

    /** The folder's self-signed certificate. A new one is made if there is none, it is about to expire, or it lacks the host. */
    public static TlsIdentity selfSigned(Path folder, String host) {
        Path certificateFile = folder.resolve("certificate.pem");
        Path keyFile = folder.resolve("key.pem");
        if (!Files.exists(certificateFile)
                || !Files.exists(keyFile)
                || !SelfSignedCertificate.serves(readChain(certificateFile).get(0), host)) {
            SelfSignedCertificate.write(certificateFile, keyFile, host);
        }
        return read(certificateFile, keyFile);
    }

    /** What a client has to trust. */
    public Path certificateFile() {
        return certificateFile;
    }

    SSLContext context() {
        try {
            char[] noPassword = new char[0];
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry("server", key, noPassword, chain.toArray(X509Certificate[]::new));
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, noPassword);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (GeneralSecurityException | IOException unusable) {
            throw new StokerException(
                    certificateFile + " cannot be used for TLS: " + unusable.getMessage() + ".",
                    "Give the server's certificate first, then those that signed it.",
                    unusable);
        }
    }

    private static List<X509Certificate> readChain(Path file) {
        try {
            List<X509Certificate> chain = CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(text(file).getBytes(UTF_8)))
                    .stream()
                    .map(X509Certificate.class::cast)
                    .toList();
            if (chain.isEmpty()) {
                throw new GeneralSecurityException();
            }
            return chain;
        } catch (GeneralSecurityException unusable) {
            throw new StokerException(file + " holds no PEM certificate.", "Give the certificate's file.", unusable);
        }
    }

    private static String text(Path file) {
        return TextFile.decode(SafeFiles.read(file)
                        .orElseThrow(() -> new StokerException(file + " does not exist.", "Check the path.")))
                .text();
    }
}
