package dev.stoker.queues.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Loads the Lua files that lie beside a class. */
public final class Scripts {
    private Scripts() {}

    /** The files are joined, after {@code shared.lua}. */
    public static String load(Class<?> beside, String... names) {
        return read(Scripts.class, "shared.lua")
                + Stream.of(names).map(name -> read(beside, name)).collect(Collectors.joining());
    }

    private static String read(Class<?> beside, String name) {
        try (InputStream lua = Objects.requireNonNull(beside.getResourceAsStream(name), name)) {
            return new String(lua.readAllBytes(), UTF_8);
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }
}
