package dev.stoker.core;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Reads the text files that ship inside Stoker. */
public final class Resources {
    private Resources() {}

    /** With LF line ends, whatever the build machine's checkout had. */
    public static String text(Class<?> beside, String name) {
        try (InputStream stream = Objects.requireNonNull(beside.getResourceAsStream(name), name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException failure) {
            throw StokerException.couldNot("read Stoker's own file " + name, failure);
        }
    }
}
