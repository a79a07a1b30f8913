package dev.stoker.cli;

import dev.stoker.core.StokerHome;
import java.util.List;
import java.util.Objects;

/** The commands by name. Only the one that runs is built, because reading a command's annotations is slow. */
final class Commands {
    static final List<String> NAMES = List.of();

    private Commands() {}

    static Object create(String name, Terminal terminal, StokerHome home) {
        return Objects.requireNonNull(name + terminal + home);
    }
}
