package dev.stoker.connect.ssh;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.sshd.client.config.hosts.KnownHostEntry;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.config.keys.PublicKeyEntryResolver;

/**
 * The SSH servers' keys that the user trusts.
 *
 * @param openSsh the user's own {@code known_hosts}, which is only read
 * @param own where keys accepted in Stoker go
 */
public record KnownHosts(Path openSsh, Path own) {

    /** The kinds of key on record. The server is asked for one of them, since another kind would look like a change. */
    Set<String> keyTypes(SshSettings server) {
        return entries(server).stream()
                .filter(entry -> entry.marker().isEmpty())
                .map(entry -> KeyUtils.getKeyType(entry.key()))
                .collect(Collectors.toSet());
    }

    /** False for a server that is not on record. A changed or revoked key is an error. */
    boolean recognises(SshSettings server, PublicKey offered) {
        List<Entry> entries = entries(server);
        for (Entry entry : entries) {
            if (entry.marker().equals("revoked") && KeyUtils.compareKeys(entry.key(), offered)) {
                throw new StokerException(
                        "The host key of " + name(server) + " is revoked in " + entry.file() + ".",
                        "Ask the server's administrator to replace the key.");
            }
        }
        List<Entry> trusted =
                entries.stream().filter(entry -> entry.marker().isEmpty()).toList();
        if (trusted.stream().anyMatch(entry -> KeyUtils.compareKeys(entry.key(), offered))) {
            return true;
        }
        if (trusted.isEmpty()) {
            return false;
        }
        throw new StokerException(
                "The host key of " + name(server) + " has changed to " + fingerprint(offered)
                        + ". Someone may be intercepting the connection.",
                "If the server's administrator confirms the new key, remove line "
                        + trusted.get(0).line() + " of " + trusted.get(0).file() + ".");
    }

    void trust(SshSettings server, PublicKey key) {
        String before = text(own);
        String line = name(server) + " " + PublicKeyEntry.toString(key) + "\n";
        SafeFiles.write(own, (before + (before.isEmpty() || before.endsWith("\n") ? "" : "\n") + line).getBytes(UTF_8));
    }

    static String name(SshSettings server) {
        String host = server.host().toLowerCase(Locale.ROOT);
        return server.port() == 22 ? host : "[" + host + "]:" + server.port();
    }

    static String fingerprint(PublicKey key) {
        return KeyUtils.getFingerPrint(key) + " (" + KeyUtils.getKeyType(key) + ")";
    }

    private List<Entry> entries(SshSettings server) {
        List<Entry> entries = new ArrayList<>();
        for (Path file : List.of(openSsh, own)) {
            List<String> lines = text(file).lines().toList();
            for (int index = 0; index < lines.size(); index++) {
                entry(server, lines.get(index), file, index + 1).ifPresent(entries::add);
            }
        }
        return entries;
    }

    /** Like OpenSSH, this passes over a line that it cannot read. */
    private static Optional<Entry> entry(SshSettings server, String text, Path file, int line) {
        try {
            KnownHostEntry entry = KnownHostEntry.parseKnownHostEntry(text.strip());
            if (entry == null || !entry.isHostMatch(server.host().toLowerCase(Locale.ROOT), server.port())) {
                return Optional.empty();
            }
            PublicKey key = entry.getKeyEntry().resolvePublicKey(null, PublicKeyEntryResolver.FAILING);
            return Optional.of(new Entry(key, Objects.requireNonNullElse(entry.getMarker(), ""), file, line));
        } catch (IOException | GeneralSecurityException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }

    private static String text(Path file) {
        return SafeFiles.read(file).map(bytes -> TextFile.decode(bytes).text()).orElse("");
    }

    private record Entry(PublicKey key, String marker, Path file, int line) {}
}
