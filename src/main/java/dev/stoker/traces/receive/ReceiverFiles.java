package dev.stoker.traces.receive;

import dev.stoker.connect.http.TlsIdentity;
import dev.stoker.core.StokerHome;
import dev.stoker.core.StoredFile;
import dev.stoker.project.env.DotEnv;
import dev.stoker.traces.store.PrivateFiles;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;

/** What the receiver keeps between runs: its options, its certificate and its token. */
public record ReceiverFiles(StokerHome home) {
    private static final String TOKEN_VARIABLE = "STOKER_TOKEN";

    public ReceiverOptions options() {
        return optionsFile().read().orElse(ReceiverOptions.USUAL);
    }

    public void save(ReceiverOptions options) {
        optionsFile().write(options);
    }

    public TlsIdentity identity(String host) {
        return TlsIdentity.selfSigned(folder(), host);
    }

    /** An {@code .env} that only its owner can read. */
    public Path tokenFile() {
        return folder().resolve(".env");
    }

    /** Made on first use. */
    public String token() {
        PrivateFiles.createIfAbsent(tokenFile());
        DotEnv file = DotEnv.read(tokenFile(), tokenFile().toString());
        return file.variables()
                .get(TOKEN_VARIABLE)
                .filter(token -> !token.isBlank())
                .orElseGet(() -> {
                    byte[] random = new byte[20];
                    new SecureRandom().nextBytes(random);
                    String token = HexFormat.of().formatHex(random);
                    file.with(TOKEN_VARIABLE, token).change().apply();
                    return token;
                });
    }

    private StoredFile<ReceiverOptions> optionsFile() {
        return new StoredFile<>(home.config().resolve("trace-receiver.json"), ReceiverOptions.class, 1);
    }

    private Path folder() {
        return home.data().resolve("traces/receiver");
    }
}
