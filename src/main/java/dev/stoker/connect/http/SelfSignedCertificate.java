package dev.stoker.connect.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** Writes an X.509 certificate (RFC 5280) that vouches for one server and can sign nothing else. The JDK has no public API for it. */
final class SelfSignedCertificate {
    private static final Duration LIFETIME = Duration.ofDays(800);
    private static final int SEQUENCE = 0x30;
    private static final int OCTETS = 0x04;
    private static final byte[] ECDSA_WITH_SHA256 = der(SEQUENCE, oid("2a8648ce3d040302"));

    private SelfSignedCertificate() {}

    static boolean serves(X509Certificate certificate, String host) {
        try {
            Set<Object> names = new HashSet<>();
            Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of())
                    .forEach(name -> names.add(name.get(1)));
            return names.contains(isAddress(host) ? InetAddress.getByName(host).getHostAddress() : host)
                    && certificate
                            .getNotAfter()
                            .toInstant()
                            .isAfter(Instant.now().plus(Duration.ofDays(7)));
        } catch (CertificateParsingException | UnknownHostException unreadable) {
            return false;
        }
    }

    static void write(Path certificateFile, Path keyFile, String host) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(256);
            KeyPair keys = generator.generateKeyPair();
            byte[] content = content(keys.getPublic(), host);
            Signature signer = Signature.getInstance("SHA256withECDSA");
            signer.initSign(keys.getPrivate());
            signer.update(content);
            byte[] certificate = der(SEQUENCE, content, ECDSA_WITH_SHA256, der(0x03, new byte[1], signer.sign()));

            SafeFiles.write(keyFile, new byte[0]);
            if (Files.getFileAttributeView(keyFile, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(keyFile, PosixFilePermissions.fromString("rw-------"));
            }
            SafeFiles.write(keyFile, pem("PRIVATE KEY", keys.getPrivate().getEncoded()));
            SafeFiles.write(certificateFile, pem("CERTIFICATE", certificate));
        } catch (IOException failure) {
            throw StokerException.couldNot("make a certificate for " + host, failure);
        } catch (GeneralSecurityException missingAlgorithm) {
            throw new IllegalStateException(missingAlgorithm);
        }
    }

    private static byte[] content(PublicKey key, String host) throws UnknownHostException {
        byte[] commonName = der(SEQUENCE, oid("550403"), der(0x0c, ("Stoker on " + host).getBytes(UTF_8)));
        byte[] subject = der(SEQUENCE, der(0x31, commonName));
        List<byte[]> names = new ArrayList<>();
        for (String name : new LinkedHashSet<>(List.of(host, "localhost", "127.0.0.1", "::1"))) {
            names.add(
                    isAddress(name)
                            ? der(0x87, InetAddress.getByName(name).getAddress())
                            : der(0x82, name.getBytes(US_ASCII)));
        }
        byte[] alternativeNames =
                der(SEQUENCE, oid("551d11"), der(OCTETS, der(SEQUENCE, names.toArray(byte[][]::new))));
        byte[] notAnAuthority = der(SEQUENCE, oid("551d13"), der(OCTETS, der(SEQUENCE)));
        byte[] version3 = der(0xa0, der(0x02, new byte[] {2}));
        byte[] serial = der(0x02, new BigInteger(120, new SecureRandom()).toByteArray());
        Instant now = Instant.now();
        byte[] validity = der(SEQUENCE, time(now.minus(Duration.ofDays(1))), time(now.plus(LIFETIME)));
        byte[] extensions = der(0xa3, der(SEQUENCE, alternativeNames, notAnAuthority));
        return der(
                SEQUENCE,
                version3,
                serial,
                ECDSA_WITH_SHA256,
                subject,
                validity,
                subject,
                key.getEncoded(),
                extensions);
    }

    private static boolean isAddress(String host) {
        return host.contains(":") || host.matches("[0-9.]+");
    }

    private static byte[] time(Instant instant) {
        OffsetDateTime utc = instant.atOffset(ZoneOffset.UTC);
        boolean twoDigitYear = utc.getYear() < 2050;
        String text = DateTimeFormatter.ofPattern((twoDigitYear ? "yy" : "yyyy") + "MMddHHmmss'Z'", Locale.ROOT)
                .format(utc);
        return der(twoDigitYear ? 0x17 : 0x18, text.getBytes(US_ASCII));
    }

    private static byte[] oid(String hex) {
        return der(0x06, HexFormat.of().parseHex(hex));
    }

    private static byte[] der(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > 0xff) {
            out.write(0x82);
            out.write(length >> 8);
        } else if (length > 0x7f) {
            out.write(0x81);
        }
        out.write(length);
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    private static byte[] pem(String label, byte[] der) {
        String base64 = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
        return ("-----BEGIN " + label + "-----\n" + base64 + "\n-----END " + label + "-----\n").getBytes(US_ASCII);
    }
}
