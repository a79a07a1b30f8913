package dev.stoker.patch.run.journal;

import dev.stoker.core.StokerException;
import dev.stoker.patch.git.ProjectRepository;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Lets one Stoker at a time change a repository. The system frees the lock when a process dies. */
public final class RepositoryLock {
    /** File locks belong to the process, so its own threads queue here. */
    private static final Object THIS_PROCESS = new Object();

    private RepositoryLock() {}

    public static <T> T use(Path project, String attempt, ProjectRepository.Work<T> work) {
        synchronized (THIS_PROCESS) {
            return ProjectRepository.use(project, attempt, repository -> {
                Path file =
                        Files.createDirectories(repository.gitFile("stoker")).resolve("lock");
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                        FileLock lock = channel.tryLock()) {
                    if (lock == null) {
                        throw new StokerException(
                                "Another Stoker is working on this repository right now.", "Try again in a moment.");
                    }
                    return work.run(repository);
                }
            });
        }
    }
}
