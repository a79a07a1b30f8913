package dev.stoker.ui.shell;

import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import org.jspecify.annotations.Nullable;

/** What must be known before the window is first drawn, read off the JavaFX thread. */
public final class Startup {
    final StokerHome home;
    final Settings settings;
    final @Nullable StokerException damage;
    final boolean desktopIsDark;

    private Startup(StokerHome home, Settings settings, @Nullable StokerException damage) {
        this.home = home;
        this.settings = settings;
        this.damage = damage;
        this.desktopIsDark = Appearance.desktopIsDark();
    }

    public static Startup read(StokerHome home) {
        try {
            return new Startup(home, Settings.file(home).read().orElse(Settings.DEFAULT), null);
        } catch (StokerException damage) {
            return new Startup(home, Settings.DEFAULT, damage);
        }
    }
}
