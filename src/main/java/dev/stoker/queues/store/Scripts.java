package dev.stoker.queues.store;

import dev.stoker.core.Resources;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Loads the Lua files that lie beside a class. */
public final class Scripts {
    private Scripts() {}

    /** The files are joined, after {@code shared.lua}. */
    public static String load(Class<?> beside, String... names) {
        return Resources.text(Scripts.class, "shared.lua")
                + Stream.of(names).map(name -> Resources.text(beside, name)).collect(Collectors.joining());
    }
}
