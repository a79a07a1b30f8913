package dev.stoker.patch.releases;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.git.Commits;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.git.GitSetup;
import dev.stoker.patch.git.Trees;
import dev.stoker.project.code.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.errors.RevisionSyntaxException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.RepositoryCache;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;
import org.jspecify.annotations.Nullable;

/** The framework's releases. Files are read from git trees, since an archive leaves out what is export-ignored. */
public final class FrameworkRepository implements AutoCloseable {
    /** What a project copies from the framework and then makes its own. */
    public static final List<String> SKELETON = List.of("app", "public", "env", "spark");

    private final FrameworkLocation location;
    private final Repository git;
    private final ObjectReader reader;
    private final Map<GitFile, FileContent> contents = new HashMap<>();

    /** Null for a local repository, and once it is fresh. */
    private @Nullable ReleaseCache staleCache;

    private Optional<String> offlineNote = Optional.empty();

    private FrameworkRepository(FrameworkLocation location, Repository git, @Nullable ReleaseCache staleCache) {
        this.location = location;
        this.git = git;
        this.reader = git.newObjectReader();
        this.staleCache = staleCache;
    }

    /** Uses the network only for a URL that was never downloaded. */
    public static FrameworkRepository open(StokerHome home, FrameworkLocation location, Progress progress)
            throws IOException {
        if (!location.isRemote()) {
            return new FrameworkRepository(location, openFolder(Path.of(location.address())), null);
        }
        ReleaseCache cache = new ReleaseCache(home, location);
        boolean cached = cache.exists();
        if (!cached) {
            cache.download(progress);
        }
        return new FrameworkRepository(location, openFolder(cache.folder()), cached ? cache : null);
    }

    public static boolean isAvailableOffline(StokerHome home, FrameworkLocation location) {
        return !location.isRemote() || new ReleaseCache(home, location).exists();
    }

    private static Repository openFolder(Path folder) throws IOException {
        FileRepositoryBuilder builder = GitSetup.builder().setMustExist(true);
        if (Files.exists(folder.resolve(Constants.DOT_GIT))) {
            return builder.setWorkTree(folder.toFile()).build();
        }
        if (RepositoryCache.FileKey.isGitRepository(folder.toFile(), FS.DETECTED)) {
            return builder.setGitDir(folder.toFile()).setBare().build();
        }
        throw new StokerException(
                folder + (Files.exists(folder) ? " is not a git repository." : " does not exist."),
                "The framework source must be a git URL, or a clone of " + FrameworkLocation.RELEASES + ".");
    }

    /** Fetches what is new, at most once. Being offline is no error: see {@link #offlineNote()}. */
    public void refresh(Progress progress) throws IOException {
        if (staleCache != null) {
            offlineNote = staleCache.refresh(git, progress);
            staleCache = null;
        }
    }

    public Optional<String> offlineNote() {
        return offlineNote;
    }

    /** The tagged versions, oldest first. */
    public List<Release> releases() throws IOException {
        SortedMap<Version, Release> releases = new TreeMap<>();
        for (Ref tag : git.getRefDatabase().getRefsByPrefix(Constants.R_TAGS)) {
            Optional<Version> version = Version.parse(Repository.shortenRefName(tag.getName()));
            Optional<String> commit = version.isPresent() ? commitNamed(tag.getName()) : Optional.empty();
            if (version.isPresent() && commit.isPresent()) {
                releases.put(version.get(), new Release(version.get().toString(), commit.get()));
            }
        }
        return List.copyOf(releases.values());
    }

    /** Without looking for new ones. */
    public Optional<Release> newestStableAtHand() throws IOException {
        return releases().stream()
                .filter(release -> release.version().orElseThrow().stable())
                .reduce((older, newer) -> newer);
    }

    public Release newestStable(Progress progress) throws IOException {
        refresh(progress);
        return newestStableAtHand()
                .orElseThrow(() -> new StokerException(
                        location + " has no tag such as v4.7.2, so its newest release is unknown.",
                        "Fetch its tags, or name the branch or commit to upgrade to."));
    }

    /** Takes {@code 4.1.2}, {@code v4.1.2}, Composer's {@code dev-develop#hash}, or any commit-ish. */
    public Release require(String name, Progress progress) throws IOException {
        Optional<Release> known = find(name);
        // A branch may have moved; a version never does.
        if (known.isEmpty() || Version.parse(name.strip()).isEmpty()) {
            refresh(progress);
            known = find(name);
        }
        if (known.isPresent()) {
            return known.get();
        }
        List<Release> all = releases();
        throw new StokerException(
                location + " has no version, branch or commit named \"" + name + "\"."
                        + offlineNote.map(note -> " " + note).orElse(""),
                all.isEmpty()
                        ? "It has no version tags at all: fetch them, or name a commit."
                        : "Its versions run from " + all.get(0).name() + " to "
                                + all.get(all.size() - 1).name() + ".");
    }

    public Optional<Release> find(String given) throws IOException {
        String name = given.strip();
        Optional<Version> version = Version.parse(name);
        if (version.isPresent()) {
            String number = version.get().toString();
            Optional<String> commit = commitNamed(Constants.R_TAGS + "v" + number, Constants.R_TAGS + number, name);
            return commit.map(id -> new Release(number, id));
        }
        String revision = name.substring(name.indexOf('#') + 1);
        String branch = revision.replaceFirst("^dev-|(\\.x)?-dev$", "");
        Optional<String> commit = commitNamed(revision, "origin/" + revision, branch, "origin/" + branch);
        if (commit.isEmpty()) {
            return Optional.empty();
        }
        return releases().stream()
                .filter(release -> release.commit().equals(commit.get()))
                .findFirst()
                .or(() ->
                        Optional.of(new Release(name.replaceFirst("([0-9a-f]{10})[0-9a-f]{30}$", "$1"), commit.get())));
    }

    private Optional<String> commitNamed(String... spellings) throws IOException {
        for (String spelling : spellings) {
            try {
                ObjectId id = spelling.isEmpty() ? null : git.resolve(spelling + "^{commit}");
                if (id != null) {
                    return Optional.of(id.name());
                }
            } catch (RevisionSyntaxException
                    | MissingObjectException
                    | IncorrectObjectTypeException
                    | AmbiguousObjectException notACommit) {
                // The next spelling may be one.
            }
        }
        return Optional.empty();
    }

    /** By version where both have one, otherwise by ancestry. */
    public boolean isOlder(Release release, Release other) throws IOException {
        if (release.version().isPresent() && other.version().isPresent()) {
            return release.version().get().compareTo(other.version().get()) < 0;
        }
        return !release.commit().equals(other.commit()) && Commits.isAncestor(reader, release.commit(), other.commit());
    }

    public Instant dateOf(Release release) throws IOException {
        try (RevWalk walk = new RevWalk(reader)) {
            return Instant.ofEpochSecond(
                    walk.parseCommit(ObjectId.fromString(release.commit())).getCommitTime());
        }
    }

    /** Refuses a commit that cannot be CodeIgniter, whose skeleton would read as deleted. */
    public SortedMap<String, FileContent> skeleton(Release release) throws IOException {
        SortedMap<String, FileContent> files = files(release, SKELETON);
        if (files.isEmpty()) {
            throw new StokerException(
                    release.name() + " in " + location + " has no app/, public/, env or spark.",
                    "Choose a release of CodeIgniter 4.");
        }
        return files;
    }

    /** The regular files at or below the given paths. Equal files of two releases are one object. */
    public SortedMap<String, FileContent> files(Release release, Collection<String> paths) throws IOException {
        SortedMap<String, FileContent> files = new TreeMap<>();
        for (Map.Entry<String, GitFile> file :
                Trees.list(reader, release.commit(), paths).entrySet()) {
            if (file.getValue().regular()) {
                checkPath(file.getKey());
                FileContent content = contents.get(file.getValue());
                if (content == null) {
                    content = FileContent.read(reader, file.getValue());
                    contents.put(file.getValue(), content);
                }
                files.put(file.getKey(), content);
            }
        }
        return files;
    }

    /** The whole release, to be read while this repository is open. */
    public SourceTree tree(Release release) throws IOException {
        Map<String, GitFile> files = Trees.all(reader, release.commit());
        files.values().removeIf(file -> !file.regular());
        return Trees.sources(reader, files);
    }

    /** The source can be any URL, so no path from it may lead out of the project or into .git. */
    private static void checkPath(String path) throws CorruptObjectException {
        SystemReader.getInstance().checkPath(path);
    }

    @Override
    public void close() {
        reader.close();
        git.close();
    }
}
