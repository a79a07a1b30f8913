package dev.stoker.ui.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.ui.common.Theme;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** The user's choice of theme. */
enum Appearance {
    SYSTEM("Same as the desktop"),
    LIGHT("Light"),
    DARK("Dark");

    private final String label;

    Appearance(String label) {
        this.label = label;
    }

    String label() {
        return label;
    }

    Theme theme(boolean desktopIsDark) {
        return this == DARK || (this == SYSTEM && desktopIsDark) ? Theme.DARK : Theme.LIGHT;
    }

    /** JavaFX 21 cannot tell, so this asks the desktop's own settings tool. No answer counts as light. */
    static boolean desktopIsDark() {
        String os = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        if (os.startsWith("mac")) {
            return answer("defaults", "read", "-g", "AppleInterfaceStyle").startsWith("Dark");
        }
        if (os.startsWith("windows")) {
            String key = "HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Themes\\Personalize";
            return answer("reg", "query", key, "/v", "AppsUseLightTheme").contains("0x0");
        }
        return answer("gsettings", "get", "org.gnome.desktop.interface", "color-scheme")
                .contains("dark");
    }

    private static String answer(String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                return process.waitFor(1, TimeUnit.SECONDS)
                        ? new String(process.getInputStream().readAllBytes(), UTF_8)
                        : "";
            } finally {
                process.destroy();
            }
        } catch (IOException noSuchTool) {
            return "";
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return "";
        }
    }
}
