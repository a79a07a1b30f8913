package dev.stoker.campaigns.design;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The templates that come with Stoker. */
public final class Bundled {
    private Bundled() {}

    public static String text(String name) {
        try (InputStream stream =
                Objects.requireNonNull(Bundled.class.getResourceAsStream("/dev/stoker/campaigns/" + name), name)) {
            return new String(stream.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
