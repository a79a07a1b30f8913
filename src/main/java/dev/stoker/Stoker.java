package dev.stoker;

import dev.stoker.cli.StokerCommand;
import dev.stoker.cli.Terminal;
import dev.stoker.core.LogFile;
import dev.stoker.core.StokerHome;
import dev.stoker.ui.Desktop;

/** The entry point: a command when one is named, otherwise the window. */
public final class Stoker {
    private Stoker() {}

    public static void main(String[] args) {
        StokerHome home = StokerHome.ofThisUser();
        LogFile.install(home);
        // Libraries leave threads behind that would keep the JVM alive.
        System.exit(StokerCommand.run(Terminal.ofThisProcess(), home, folder -> Desktop.open(home, folder), args));
    }
}
