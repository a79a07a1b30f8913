package dev.stoker.patch.git;

import dev.stoker.core.StokerException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eclipse.jgit.errors.RepositoryNotFoundException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/** The git repository that holds a project, which may be a sub-folder of it or of a linked worktree. */
public final class ProjectRepository implements AutoCloseable {
    private final Repository git;
    private final ObjectReader reader;
    private final String folder;

    ProjectRepository(Repository git, String folder) {
        this.git = git;
        this.reader = git.newObjectReader();
        this.folder = folder;
    }

    /** Work on a repository. */
    public interface Work<T> {
        T run(ProjectRepository repository) throws IOException;
    }

    /** The attempt completes "Could not …". */
    public static <T> T use(Path project, String attempt, Work<T> work) {
        try (ProjectRepository repository = open(project)) {
            return work.run(repository);
        } catch (IOException failure) {
            throw StokerException.couldNot(attempt, failure);
        }
    }

    public static boolean exists(Path project) {
        return workTreeOf(project) != null;
    }

    private static @Nullable Path workTreeOf(Path project) {
        Path top = project;
        while (top != null && !Files.exists(top.resolve(Constants.DOT_GIT))) {
            top = top.getParent();
        }
        return top;
    }

    private static ProjectRepository open(Path project) throws IOException {
        Path top = workTreeOf(project);
        if (top == null) {
            throw new StokerException(
                    project + " is not in a git repository, and Stoker needs one to upgrade it without risk.",
                    "In that folder run: git init && git add -A && git commit -m \"Before the upgrade\"");
        }
        String folder = top.relativize(project).toString().replace(File.separatorChar, '/');
        try {
            Repository git = GitSetup.builder()
                    .setWorkTree(top.toFile())
                    .setMustExist(true)
                    .build();
            return new ProjectRepository(git, folder.isEmpty() ? "" : folder + "/");
        } catch (IllegalArgumentException | RepositoryNotFoundException damaged) {
            throw new StokerException(
                    "The git repository in " + top + " cannot be read: " + damaged.getMessage(),
                    "Check it with git status.",
                    damaged);
        }
    }

    public Repository git() {
        return git;
    }

    public ObjectReader reader() {
        return reader;
    }

    /** The project's place in the repository: empty, or ending in a slash. */
    public String folder() {
        return folder;
    }

    public List<String> gitPaths(Collection<String> projectPaths) {
        List<String> paths = new ArrayList<>();
        for (String path : projectPaths) {
            paths.add(folder + path);
        }
        return paths;
    }

    /** A commit's files at or below the given paths, all relative to the project. */
    public NavigableMap<String, GitFile> files(String commit, Collection<String> projectPaths) throws IOException {
        NavigableMap<String, GitFile> files = new TreeMap<>();
        for (Map.Entry<String, GitFile> file :
                Trees.list(reader, commit, gitPaths(projectPaths)).entrySet()) {
            if (file.getKey().startsWith(folder)) {
                files.put(file.getKey().substring(folder.length()), file.getValue());
            }
        }
        return files;
    }

    /** All of the project's files in a commit. */
    public NavigableMap<String, GitFile> allFiles(String commit) throws IOException {
        NavigableMap<String, GitFile> files = new TreeMap<>();
        Trees.all(reader, commit).forEach((path, file) -> {
            if (path.startsWith(folder)) {
                files.put(path.substring(folder.length()), file);
            }
        });
        return files;
    }

    public @Nullable FileContent read(@Nullable GitFile file) throws IOException {
        return file == null ? null : FileContent.read(reader, file);
    }

    /** A file in the git folder of this worktree. */
    public Path gitFile(String name) {
        return git.getDirectory().toPath().resolve(name);
    }

    public Path workFile(String gitPath) {
        return git.getWorkTree().toPath().resolve(gitPath);
    }

    public Refs refs() {
        return new Refs(git);
    }

    public Commits commits() {
        return new Commits(git, reader);
    }

    public WorkTree workTree() {
        return new WorkTree(this);
    }

    @Override
    public void close() {
        reader.close();
        git.close();
    }
}
