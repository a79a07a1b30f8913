package dev.stoker.patch.git;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import dev.stoker.project.change.PlannedChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.eclipse.jgit.api.AddCommand;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.eclipse.jgit.api.errors.InvalidRefNameException;
import org.eclipse.jgit.api.errors.JGitInternalException;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.lib.UserConfig;
import org.eclipse.jgit.treewalk.FileTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.PathFilter;
import org.eclipse.jgit.util.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * The commit that puts a project under git, worked out and not yet made.
 *
 * @param files what it holds, relative to the project
 * @param gitignore keeps secrets, packages and run-time files out for good; empty if they are ignored already
 * @param identity who the user is to git; empty if git has no name or no address
 */
public record FirstCommit(
        Path project, SortedSet<String> files, PlannedChange gitignore, Optional<PersonIdent> identity) {
    private static final String MESSAGE = "Before the upgrade\n";
    private static final String GITIGNORE = Constants.DOT_GIT_IGNORE;

    /** Ignored even where they do not exist yet. */
    private static final List<String> ALWAYS_IGNORED = List.of(".env", "/vendor", "/writable");

    /** Ignored where they exist. A copy of .env, such as .env.backup, holds the same secrets. */
    private static final List<String> ALSO_IGNORED = List.of(".env.*", "node_modules");

    private static final PersonIdent NOBODY =
            new PersonIdent("Stoker", "stoker@example.com", Instant.EPOCH, ZoneOffset.UTC);

    /** Present if the project is in no repository, or in one without a commit. */
    public static Optional<StokerException> obstacle(Path project) {
        boolean exists = ProjectRepository.exists(project);
        if (exists
                && ProjectRepository.use(
                        project,
                        "read the repository",
                        repository -> repository.refs().commitOf(Constants.HEAD) != null)) {
            return Optional.empty();
        }
        return Optional.of(new StokerException(
                exists
                        ? "The git repository has no commit yet."
                        : project + " is not in a git repository, and Stoker needs one to upgrade it without risk.",
                "Let the Patch tab of Stoker's window make the first commit. Or " + (exists ? "" : "run git init, and ")
                        + "commit everything except .env, vendor/ and writable/."));
    }

    /** Writes nothing into the project. */
    public static FirstCommit plan(Path project) {
        String attempt = "list the project's files";
        ProjectRepository.Work<FirstCommit> planning = repository -> plan(project, repository);
        return ProjectRepository.exists(project)
                ? ProjectRepository.use(project, attempt, planning)
                : inTemporaryRepository(project, attempt, planning);
    }

    private static FirstCommit plan(Path project, ProjectRepository repository) throws IOException {
        Set<String> rules = new TreeSet<>();
        SortedSet<String> files = list(repository, rules);
        byte[] before = SafeFiles.read(project.resolve(GITIGNORE)).orElse(null);
        TextFile old = TextFile.decode(before == null ? new byte[0] : before);
        IgnoreNode known =
                new IgnoreNode(old.text().lines().map(FastIgnoreRule::new).toList());
        for (String rule : ALWAYS_IGNORED) {
            if (!Boolean.TRUE.equals(known.checkIgnored(rule.replace("/", ""), rule.startsWith("/")))) {
                rules.add(rule);
            }
        }
        String text = old.text();
        if (!rules.isEmpty()) {
            text += (text.isEmpty() || text.endsWith("\n") ? "" : "\n") + String.join("\n", rules) + "\n";
            files.add(GITIGNORE);
        }
        UserConfig user = repository.git().getConfig().get(UserConfig.KEY);
        return new FirstCommit(
                project,
                files,
                new PlannedChange(project.resolve(GITIGNORE), GITIGNORE, before, old.withText(text)),
                user.isAuthorNameImplicit() || user.isAuthorEmailImplicit()
                        ? Optional.empty()
                        : Optional.of(repository.commits().identity(null, null)));
    }

    /** Gathers in {@code neededRules} each rule that leaves out something which git does not ignore yet. */
    private static SortedSet<String> list(ProjectRepository repository, Set<String> neededRules) throws IOException {
        Map<String, FastIgnoreRule> rules = new HashMap<>();
        List.of(ALWAYS_IGNORED, ALSO_IGNORED)
                .forEach(group -> group.forEach(rule -> rules.put(rule, new FastIgnoreRule(rule))));
        String folder = repository.folder();
        SortedSet<String> files = new TreeSet<>();
        try (TreeWalk walk = new TreeWalk(repository.git())) {
            walk.addTree(new FileTreeIterator(repository.git()));
            if (!folder.isEmpty()) {
                walk.setFilter(PathFilter.create(folder));
            }
            while (walk.next()) {
                if (walk.getTree(0, FileTreeIterator.class).isEntryIgnored()) {
                    continue;
                }
                String path = walk.getPathString().startsWith(folder)
                        ? walk.getPathString().substring(folder.length())
                        : "";
                Optional<String> rule = rules.entrySet().stream()
                        .filter(entry -> entry.getValue().isMatch(path, walk.isSubtree(), true))
                        .map(Map.Entry::getKey)
                        .findFirst();
                if (rule.isPresent()) {
                    neededRules.add(rule.get());
                } else if (walk.isSubtree()) {
                    walk.enterSubtree();
                } else {
                    files.add(path);
                }
            }
        }
        return files;
    }

    /**
     * Makes the repository if there is none, and the commit. After a failure it can be planned and made again.
     *
     * @param name with {@code email}, stored in the repository's settings for later commits too; null to use git's
     */
    public void make(@Nullable String name, @Nullable String email) {
        if (obstacle(project).isEmpty()) {
            throw new StokerException("The project has a commit by now.", "Plan the upgrade again.");
        }
        gitignore.apply();
        if (!ProjectRepository.exists(project)) {
            try (Repository git = GitSetup.builder()
                    .setWorkTree(project.toFile())
                    .setInitialBranch(firstBranch())
                    .build()) {
                git.create();
            } catch (IOException failure) {
                throw StokerException.couldNot("make the repository", failure);
            } catch (InvalidRefNameException refused) {
                throw new StokerException(
                        "Git's setting init.defaultBranch is not a branch name.",
                        "Correct it with git config.",
                        refused);
            }
        }
        ProjectRepository.use(project, "make the first commit", repository -> {
            if (name != null && email != null) {
                StoredConfig settings = repository.git().getConfig();
                settings.setString("user", null, "name", name);
                settings.setString("user", null, "email", email);
                settings.save();
            }
            return commit(repository, files, repository.commits().identity(name, email));
        });
    }

    private String firstBranch() {
        return inTemporaryRepository(
                project,
                "read git's settings",
                repository -> Optional.ofNullable(repository.git().getConfig().getString("init", null, "defaultBranch"))
                        .orElse("main"));
    }

    /**
     * Works on a repository outside the project whose only commit holds the wanted files as they are on disk. The same
     * files give the same commit.
     */
    public static <T> T rehearse(
            Path project, String attempt, Predicate<String> wanted, ProjectRepository.Work<T> work) {
        return inTemporaryRepository(project, attempt, repository -> {
            commit(
                    repository,
                    list(repository, new TreeSet<>()).stream().filter(wanted).toList(),
                    NOBODY);
            return work.run(repository);
        });
    }

    private static <T> T inTemporaryRepository(Path project, String attempt, ProjectRepository.Work<T> work) {
        try {
            Path folder = Files.createTempDirectory("stoker-git");
            try {
                // Made bare first, because JGit would otherwise write a .git file into the project.
                try (Repository bare =
                        GitSetup.builder().setGitDir(folder.toFile()).setBare().build()) {
                    bare.create(true);
                }
                Repository git = GitSetup.builder()
                        .setGitDir(folder.toFile())
                        .setWorkTree(project.toFile())
                        .build();
                try (ProjectRepository repository = new ProjectRepository(git, "")) {
                    return work.run(repository);
                }
            } finally {
                FileUtils.delete(folder.toFile(), FileUtils.RECURSIVE | FileUtils.IGNORE_ERRORS);
            }
        } catch (IOException failure) {
            throw StokerException.couldNot(attempt, failure);
        }
    }

    /** Whatever else of the project was staged, such as .env, leaves the index. */
    private static String commit(ProjectRepository repository, Collection<String> files, PersonIdent author)
            throws IOException {
        Set<String> paths = Set.copyOf(repository.gitPaths(files));
        DirCache index = paths.isEmpty() ? DirCache.newInCore() : add(repository, paths);
        Map<String, GitFile> tree = new HashMap<>();
        List<String> unwanted = new ArrayList<>();
        for (int i = 0; i < index.getEntryCount(); i++) {
            DirCacheEntry entry = index.getEntry(i);
            if (paths.contains(entry.getPathString())) {
                tree.put(
                        entry.getPathString(),
                        new GitFile(entry.getRawMode(), entry.getObjectId().name()));
            } else if (entry.getPathString().startsWith(repository.folder())) {
                unwanted.add(entry.getPathString());
            }
        }
        if (!unwanted.isEmpty()) {
            try (LockedIndex locked = LockedIndex.take(repository)) {
                locked.unstage(unwanted);
            }
        }
        try (ObjectInserter inserter = repository.git().newObjectInserter()) {
            String commit = Commits.write(inserter, Trees.write(inserter, tree), MESSAGE, author);
            inserter.flush();
            repository.refs().move(Constants.HEAD, null, commit, "first commit");
            return commit;
        }
    }

    /** JGit's own command is used because it streams: uploads in public/ may not fit in memory. */
    private static DirCache add(ProjectRepository repository, Set<String> paths) throws IOException {
        AddCommand add = new AddCommand(repository.git());
        paths.forEach(add::addFilepattern);
        try {
            return add.call();
        } catch (GitAPIException | JGitInternalException failure) {
            throw failure.getCause() instanceof IOException cause
                    ? cause
                    : new IOException(failure.getMessage(), failure);
        }
    }
}
