package dev.stoker.patch.releases;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.git.GitSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.jgit.errors.NotSupportedException;
import org.eclipse.jgit.errors.TransportException;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.TagOpt;
import org.eclipse.jgit.transport.TrackingRefUpdate;
import org.eclipse.jgit.transport.Transport;
import org.eclipse.jgit.util.FileUtils;

/** A bare clone of a remote framework repository. It appears whole or not at all. */
final class ReleaseCache {
    private static final int TIMEOUT_SECONDS = 30;
    private static final List<RefSpec> BRANCHES_AND_TAGS =
            List.of(new RefSpec("+refs/heads/*:refs/heads/*"), new RefSpec("+refs/tags/*:refs/tags/*"));

    private final FrameworkLocation location;
    private final Path folder;

    ReleaseCache(StokerHome home, FrameworkLocation location) {
        this.location = location;
        String name = UUID.nameUUIDFromBytes(location.toString().getBytes(UTF_8)) + ".git";
        this.folder = home.cache().resolve("releases").resolve(name);
    }

    Path folder() {
        return folder;
    }

    boolean exists() {
        return Files.isDirectory(folder);
    }

    void download(Progress progress) throws IOException {
        Path partial = Files.createTempDirectory(Files.createDirectories(folder.resolveSibling("")), "partial");
        try {
            try (Repository git =
                    GitSetup.builder().setGitDir(partial.toFile()).setBare().build()) {
                git.create(true);
                fetchInto(git, "Downloading CodeIgniter's releases", progress);
            }
            if (!exists()) {
                Files.move(partial, folder, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (TransportException | NotSupportedException failure) {
            throw new StokerException(
                    "Could not download CodeIgniter's releases from " + location + ": " + reason(failure),
                    "Check the address and your connection, or name a local clone as the framework source.");
        } finally {
            FileUtils.delete(partial.toFile(), FileUtils.RECURSIVE | FileUtils.SKIP_MISSING | FileUtils.IGNORE_ERRORS);
        }
    }

    /** Returns a note for the user when the remote cannot be reached. */
    Optional<String> refresh(Repository git, Progress progress) throws IOException {
        try {
            fetchInto(git, "Looking for new releases", progress);
            return Optional.empty();
        } catch (TransportException offline) {
            return Optional.of("Could not reach " + location + " (" + reason(offline)
                    + "), so the releases downloaded earlier are used.");
        }
    }

    private void fetchInto(Repository git, String step, Progress progress) throws IOException {
        progress.step(step);
        // A collection in the background would outlive the fetch, and see the folder move away.
        git.getConfig().setBoolean("gc", null, "autoDetach", false);
        try (Transport transport = Transport.open(git, location.uri())) {
            transport.setTimeout(TIMEOUT_SECONDS);
            transport.setTagOpt(TagOpt.NO_TAGS);
            for (TrackingRefUpdate update : transport
                    .fetch(new FetchProgress(step, progress), BRANCHES_AND_TAGS)
                    .getTrackingRefUpdates()) {
                if (update.getResult() == RefUpdate.Result.IO_FAILURE) {
                    throw new IOException(update.getLocalName() + " could not be written");
                }
            }
        } finally {
            // JGit reports a cancelled fetch as a failed one, or not at all.
            progress.stopIfCancelled();
        }
    }

    private String reason(IOException failure) {
        String message = FrameworkLocation.withoutSecrets(String.valueOf(failure.getMessage()));
        return message.replace(location + ": ", "");
    }

    private static final class FetchProgress extends EmptyProgressMonitor {
        private final String step;
        private final Progress progress;
        private String task = "";
        private long done;
        private long total;

        FetchProgress(String step, Progress progress) {
            this.step = step;
            this.progress = progress;
        }

        @Override
        public void beginTask(String title, int totalWork) {
            task = title.replace("remote: ", "").toLowerCase(Locale.ROOT);
            done = 0;
            total = totalWork;
        }

        @Override
        public void update(int completed) {
            done += completed;
            progress.update(step + ": " + task, done, total);
        }

        @Override
        public boolean isCancelled() {
            return progress.isCancelled();
        }
    }
}
