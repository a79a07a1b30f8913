package dev.stoker.ui.shell;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.StokerHome;
import dev.stoker.core.StoredFile;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the window remembers between runs.
 *
 * @param reopen whether the last project opens when Stoker starts
 */
record Settings(Appearance appearance, WindowSize window, List<String> recent, boolean reopen) {
    static final Settings DEFAULT = new Settings(Appearance.SYSTEM, new WindowSize(1360, 840, false), List.of(), false);

    private static final int MAX_RECENT = 10;

    record WindowSize(int width, int height, boolean maximized) {}

    Settings {
        requireNonNull(appearance, "appearance is missing");
        requireNonNull(window, "window is missing");
        recent = List.copyOf(requireNonNull(recent, "recent is missing"));
    }

    Settings with(Appearance chosen) {
        return new Settings(chosen, window, recent, reopen);
    }

    Settings with(WindowSize size) {
        return new Settings(appearance, size, recent, reopen);
    }

    Settings reopening(boolean on) {
        return new Settings(appearance, window, recent, on);
    }

    Settings withoutRecent() {
        return new Settings(appearance, window, List.of(), reopen);
    }

    Settings opened(String folder) {
        return new Settings(
                appearance,
                window,
                Stream.concat(Stream.of(folder), recent.stream())
                        .distinct()
                        .limit(MAX_RECENT)
                        .toList(),
                reopen);
    }

    Settings without(String folder) {
        return new Settings(
                appearance,
                window,
                recent.stream().filter(other -> !other.equals(folder)).toList(),
                reopen);
    }

    static StoredFile<Settings> file(StokerHome home) {
        return new StoredFile<>(home.config().resolve("settings.json"), Settings.class, 1);
    }
}
