package dev.stoker.patch.plan;

import dev.stoker.core.StokerException;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.releases.FrameworkRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The skeleton files in the project's last commit. Only those that the framework also has are read. */
public final class ProjectFiles {
    private final NavigableMap<String, GitFile> tracked;
    private final Map<String, FileContent> contents = new HashMap<>();
    private final Set<String> onDiskOnly = new HashSet<>();

    public ProjectFiles(ProjectRepository repository, String commit, Set<String> frameworkPaths) throws IOException {
        tracked = repository.files(commit, FrameworkRepository.SKELETON);
        if (tracked.isEmpty()) {
            throw new StokerException(
                    "The git repository in " + repository.workFile("") + " holds none of this project's files.",
                    "Commit app/, public/, env and spark first.");
        }
        for (String path : frameworkPaths) {
            GitFile file = tracked.get(path);
            if (file != null) {
                contents.put(path, FileContent.read(repository.reader(), file));
            } else if (Files.exists(repository.workFile(repository.folder() + path))) {
                onDiskOnly.add(path);
            }
        }
    }

    @Nullable
    FileContent get(String path) {
        return contents.get(path);
    }

    boolean isOnDiskOnly(String path) {
        return onDiskOnly.contains(path);
    }

    /** What stands where the file would go: a folder of its name, or a file, link or submodule named like its folder. */
    Optional<String> obstacleTo(String path) {
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            if (tracked.containsKey(path.substring(0, slash))) {
                return Optional.of(path.substring(0, slash) + " is not a folder in your project");
            }
        }
        return tracked.subMap(path + "/", path + "0").isEmpty()
                ? Optional.empty()
                : Optional.of(path + " is a folder in your project");
    }

    boolean isMostlyCrlf() {
        int balance = 0;
        for (FileContent file : contents.values()) {
            if (file.isText() && file.text().contains("\n")) {
                balance += file.decoded().lineEnd().equals("\r\n") ? 1 : -1;
            }
        }
        return balance > 0;
    }
}
