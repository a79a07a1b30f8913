package dev.stoker.core;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** Where Stoker keeps its own state. The folders may not exist yet. */
public record StokerHome(Path config, Path data, Path cache, Path logs) {

    public static StokerHome under(Path root) {
        return new StokerHome(
                root.resolve("config"), root.resolve("data"), root.resolve("cache"), root.resolve("logs"));
    }

    public static StokerHome ofThisUser() {
        return of(System.getenv(), System.getProperty("os.name"), Path.of(System.getProperty("user.home")));
    }

    static StokerHome of(Map<String, String> environment, String osName, Path userHome) {
        String chosen = environment.getOrDefault("STOKER_HOME", "");
        if (!chosen.isBlank()) {
            return under(Path.of(chosen).toAbsolutePath());
        }
        String os = osName.toLowerCase(Locale.ROOT);
        if (os.startsWith("windows")) {
            Path roaming = folder(environment, "APPDATA", userHome.resolve("AppData/Roaming"))
                    .resolve("Stoker");
            Path local = folder(environment, "LOCALAPPDATA", userHome.resolve("AppData/Local"))
                    .resolve("Stoker");
            return new StokerHome(roaming, local.resolve("data"), local.resolve("cache"), local.resolve("logs"));
        }
        if (os.startsWith("mac")) {
            Path support = userHome.resolve("Library/Application Support/Stoker");
            return new StokerHome(
                    support,
                    support.resolve("data"),
                    userHome.resolve("Library/Caches/Stoker"),
                    userHome.resolve("Library/Logs/Stoker"));
        }
        return new StokerHome(
                folder(environment, "XDG_CONFIG_HOME", userHome.resolve(".config"))
                        .resolve("stoker"),
                folder(environment, "XDG_DATA_HOME", userHome.resolve(".local/share"))
                        .resolve("stoker"),
                folder(environment, "XDG_CACHE_HOME", userHome.resolve(".cache"))
                        .resolve("stoker"),
                folder(environment, "XDG_STATE_HOME", userHome.resolve(".local/state"))
                        .resolve("stoker"));
    }

    private static Path folder(Map<String, String> environment, String variable, Path fallback) {
        String value = environment.getOrDefault(variable, "");
        return value.isBlank() ? fallback : Path.of(value);
    }
}
