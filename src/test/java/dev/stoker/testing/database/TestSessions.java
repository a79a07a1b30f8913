package dev.stoker.testing.database;

import dev.stoker.connect.Connections;
import dev.stoker.connect.Environment;
import dev.stoker.connect.Session;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.secrets.Keychain;
import dev.stoker.core.StokerHome;
import dev.stoker.project.Project;
import java.nio.file.Path;

/** Opens projects without the user's keychain or SSH files. */
public final class TestSessions {
    private TestSessions() {}

    public static Connections connections(Project project, StokerHome home) {
        return connections(project, home, Keychain.NONE);
    }

    public static Connections connections(Project project, StokerHome home, Keychain keychain) {
        return new Connections(project, home, keychain, home.config().resolve("openssh_known_hosts"));
    }

    /** The local environment, with Stoker's own files under the folder. */
    public static Session open(Project project, Path homeFolder) {
        return connections(project, StokerHome.under(homeFolder)).open(Environment.LOCAL, Prompts.NONE);
    }
}
