package dev.stoker.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stoker.patch.git.Commits;
import dev.stoker.patch.git.FileChange;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.git.GitSetup;
import dev.stoker.patch.git.LockedIndex;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.git.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jgit.api.errors.InvalidRefNameException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.StoredConfig;
import org.jspecify.annotations.Nullable;

/** Writes the demo's git repository and work tree, and the repository of its framework. */
final class DemoHistory {
    /** Inside the git folder, so that it moves with the demo and is no part of its files. */
    private static final String FRAMEWORK = ".git/stoker/framework.git";

    private static final String BRANCH = "refs/heads/main";
    private static final String AUTHOR = "Ember & Oak";
    private static final String ADDRESS = "dev@example.com";

    private final Path root;
    private final Map<String, SortedMap<String, String>> commits = new LinkedHashMap<>();

    DemoHistory(Path root) {
        this.root = root;
    }

    void commit(String message, SortedMap<String, String> files) {
        if (!commits.containsValue(files)) {
            commits.put(message, files);
        }
    }

    /** The releases are given by version. */
    void write(Map<String, SortedMap<String, String>> releases) throws IOException {
        writeProject();
        try (Repository git = GitSetup.builder()
                .setGitDir(root.resolve(FRAMEWORK).toFile())
                .setBare()
                .setInitialBranch("main")
                .build()) {
            git.create(true);
            String tip = null;
            for (Map.Entry<String, SortedMap<String, String>> release : new TreeMap<>(releases).entrySet()) {
                tip = store(git, "Release " + release.getKey(), release.getValue(), tip);
                point(git, Constants.R_TAGS + "v" + release.getKey(), tip);
            }
            point(git, BRANCH, requireNonNull(tip));
        } catch (InvalidRefNameException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private void writeProject() throws IOException {
        try (Repository git = GitSetup.builder()
                .setWorkTree(root.toFile())
                .setInitialBranch("main")
                .build()) {
            git.create();
            StoredConfig config = git.getConfig();
            config.setString("stoker", null, "framework", FRAMEWORK);
            config.setString("user", null, "name", AUTHOR);
            config.setString("user", null, "email", ADDRESS);
            config.setBoolean("core", null, "autocrlf", false);
            config.save();
            String tip = null;
            SortedMap<String, String> last = new TreeMap<>();
            for (Map.Entry<String, SortedMap<String, String>> commit : commits.entrySet()) {
                last = commit.getValue();
                SortedMap<String, String> tracked = new TreeMap<>(last);
                tracked.keySet().removeIf(DemoHistory::isIgnored);
                tip = store(git, commit.getKey(), tracked, tip);
            }
            point(git, BRANCH, requireNonNull(tip));
            for (Map.Entry<String, String> file : last.entrySet()) {
                Path path = root.resolve(file.getKey());
                Files.createDirectories(path.resolveSibling(""));
                Files.writeString(path, file.getValue());
            }
        } catch (InvalidRefNameException impossible) {
            throw new IllegalStateException(impossible);
        }
        ProjectRepository.use(root, "write the demo's files", repository -> {
            List<FileChange> files = new ArrayList<>();
            Trees.list(repository.reader(), repository.refs().head(), topLevelNames())
                    .forEach((path, file) -> files.add(FileChange.staged(path, file)));
            try (LockedIndex index = LockedIndex.take(repository)) {
                index.checkOut(files);
            }
            return files;
        });
    }

    private List<String> topLevelNames() {
        return commits.values().stream()
                .flatMap(files -> files.keySet().stream())
                .map(path -> path.split("/", 2)[0])
                .distinct()
                .toList();
    }

    /** As the demo's .gitignore says. */
    private static boolean isIgnored(String path) {
        return path.equals(".env") || path.startsWith("vendor/") || path.startsWith("writable/");
    }

    private static String store(Repository git, String message, Map<String, String> files, @Nullable String parent)
            throws IOException {
        try (ObjectInserter inserter = git.newObjectInserter()) {
            Map<String, GitFile> stored = new HashMap<>();
            for (Map.Entry<String, String> file : files.entrySet()) {
                int mode = file.getValue().startsWith("#!") ? GitFile.EXECUTABLE : GitFile.PLAIN;
                stored.put(file.getKey(), new FileContent(mode, file.getValue().getBytes(UTF_8)).store(inserter));
            }
            String commit = Commits.write(
                    inserter,
                    Trees.write(inserter, stored),
                    message + "\n",
                    new PersonIdent(AUTHOR, ADDRESS),
                    Stream.ofNullable(parent).toArray(String[]::new));
            inserter.flush();
            return commit;
        }
    }

    private static void point(Repository git, String ref, String commit) throws IOException {
        RefUpdate update = git.updateRef(ref);
        update.setNewObjectId(ObjectId.fromString(commit));
        if (update.update() != RefUpdate.Result.NEW) {
            throw new IOException(ref + " could not be written");
        }
    }
}
