package dev.stoker.patch.git;

import java.io.File;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.ConfigConstants;
import org.eclipse.jgit.lib.DefaultTypedConfigGetter;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;

/** Keeps JGit from probing the machine: by default it times the disk for seconds, asks DNS and starts git. */
public final class GitSetup {
    private static final long FILE_TIME_RESOLUTION_MILLIS = 10;

    static {
        Config.setTypedConfigGetter(new FixedFileTimes());
        SystemReader.setInstance(new NoHostLookup(SystemReader.getInstance()));
        // Elsewhere only git knows where its system settings are, and on Windows they hold core.autocrlf.
        if (SystemReader.getInstance().isLinux()) {
            String chosen = System.getenv("GIT_CONFIG_SYSTEM");
            FS.DETECTED.setGitSystemConfig(new File(chosen == null ? "/etc/gitconfig" : chosen));
        }
    }

    private GitSetup() {}

    public static FileRepositoryBuilder builder() {
        return new FileRepositoryBuilder();
    }

    private static final class FixedFileTimes extends DefaultTypedConfigGetter {
        @Override
        public Long getTimeUnit(
                Config config, String section, String subsection, String name, Long fallback, TimeUnit unit) {
            return section.equals(ConfigConstants.CONFIG_FILESYSTEM_SECTION)
                    ? Long.valueOf(unit.convert(Duration.ofMillis(FILE_TIME_RESOLUTION_MILLIS)))
                    : super.getTimeUnit(config, section, subsection, name, fallback, unit);
        }
    }

    private static final class NoHostLookup extends SystemReader.Delegate {
        NoHostLookup(SystemReader usual) {
            super(usual);
        }

        @Override
        public String getHostname() {
            return "localhost";
        }
    }
}
