package dev.stoker.patch.checklist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stoker.core.Progress;
import dev.stoker.core.SafeFiles;
import dev.stoker.patch.fixes.code.ReleaseSpan;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.patch.fixes.composer.ComposerCheck;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.git.Trees;
import dev.stoker.patch.releases.FrameworkRepository;
import dev.stoker.patch.releases.Release;
import dev.stoker.patch.releases.Version;
import dev.stoker.patch.run.state.RunningRelease;
import dev.stoker.project.InstalledFramework;
import dev.stoker.project.Project;
import dev.stoker.project.code.FrameworkCode;
import dev.stoker.project.code.OwnCode;
import dev.stoker.project.code.PackageClasses;
import dev.stoker.project.code.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gathers what the checks read: the project's commits and edits, its untracked settings, and the releases. */
final class CodeReading {
    private static final List<String> FOLDERS_WITH_NEW_FILES = List.of("app", "public", "tests");
    private static final Version NEWEST = new Version(Integer.MAX_VALUE, 0, 0, "");

    private final Project project;
    private final ProjectRepository repository;

    CodeReading(Project project, ProjectRepository repository) {
        this.project = project;
        this.repository = repository;
    }

    /**
     * @param start the last commit before the upgrade
     * @param commit the one whose files are checked
     * @param edits what differs from it, by path; empty for a file that is gone
     */
    FixPlanner planner(
            FrameworkRepository framework,
            String from,
            Release to,
            String start,
            String commit,
            Map<String, Optional<byte[]>> edits,
            Progress progress)
            throws IOException {
        Map<String, GitFile> was = ownFiles(start);
        Map<String, GitFile> now = ownFiles(commit);
        Map<String, byte[]> edited = new HashMap<>();
        for (String path : OwnCode.among(
                Stream.concat(now.keySet().stream(), edits.keySet().stream()).toList())) {
            edits.getOrDefault(path, Optional.empty()).ifPresent(bytes -> edited.put(path, bytes));
        }
        edited.keySet().removeIf(this::isInFramework);
        now.keySet().removeAll(edits.keySet());
        List<String> differing = Stream.of(was.keySet(), now.keySet(), edited.keySet())
                .flatMap(Set::stream)
                .filter(path -> path.endsWith(".php")
                        && !(now.containsKey(path) && now.get(path).equals(was.get(path))))
                .distinct()
                .toList();
        SourceTree tree = Trees.sources(repository.reader(), now).with(edited);
        UpgradeCode code = UpgradeCode.read(
                span(framework, from, to, start),
                Trees.sources(repository.reader(), was),
                tree,
                differing,
                new PackageClasses(project),
                progress);
        Map<String, byte[]> untracked = untracked();
        untracked.keySet().removeAll(tree.paths());
        boolean manual = project.framework().map(InstalledFramework::manual).orElse(false);
        return new FixPlanner(code, new FixPlanner.Surroundings(SourceTree.of(untracked), envPath(), manual), progress);
    }

    private ReleaseSpan span(FrameworkRepository framework, String from, Release to, String start) throws IOException {
        FrameworkCode target = new FrameworkCode(framework.tree(to));
        Optional<Release> running = RunningRelease.find(project, repository, start, from, framework);
        Optional<Release> base = framework.find(from);
        Map<Release, FrameworkCode> codes = new LinkedHashMap<>();
        for (Release release :
                Stream.concat(running.stream(), base.stream()).distinct().toList()) {
            codes.put(
                    release,
                    release.commit().equals(to.commit()) ? target : new FrameworkCode(framework.tree(release)));
        }
        Function<Release, Optional<Version>> version = release -> release.version()
                .or(() -> codes.getOrDefault(release, target).version().flatMap(Version::parse));
        return new ReleaseSpan(
                running.flatMap(version).orElse(null),
                version.apply(to).orElse(NEWEST),
                base.map(codes::get).orElse(target),
                List.copyOf(codes.values()),
                target);
    }

    private Map<String, GitFile> ownFiles(String commit) throws IOException {
        Map<String, GitFile> all = repository.allFiles(commit);
        Map<String, GitFile> own = new HashMap<>();
        for (String path : OwnCode.among(all.keySet())) {
            GitFile file = requireNonNull(all.get(path));
            if (file.regular() && !isInFramework(path)) {
                own.put(path, file);
            }
        }
        return own;
    }

    private boolean isInFramework(String path) {
        return path.startsWith("system/");
    }

    /** The files that differ on disk from the last commit. */
    SortedMap<String, Optional<byte[]>> uncommitted() throws IOException {
        List<String> paths = repository.workTree().uncommitted(repository.gitPaths(FOLDERS_WITH_NEW_FILES)).stream()
                .filter(path -> path.startsWith(repository.folder()))
                .toList();
        Map<String, FileContent> onDisk = repository.workTree().read(paths);
        SortedMap<String, Optional<byte[]>> files = new TreeMap<>();
        paths.forEach(path -> files.put(
                path.substring(repository.folder().length()),
                Optional.ofNullable(onDisk.get(path)).map(FileContent::bytes)));
        return files;
    }

    /** Changes whenever anything that the checks read does. */
    String state(Map<String, Optional<byte[]>> edits) throws IOException {
        StringBuilder state = new StringBuilder(repository.refs().head());
        BiConsumer<String, byte[]> add = (path, bytes) -> state.append(path).append(idOf(bytes));
        edits.forEach((path, bytes) -> add.accept(path, bytes.orElse(new byte[0])));
        untracked().forEach(add);
        return idOf(state.toString().getBytes(UTF_8));
    }

    private static String idOf(byte[] bytes) {
        return new FileContent(GitFile.PLAIN, bytes).entry().id();
    }

    String envPath() {
        return project.display(project.paths().env().resolve(".env"));
    }

    private Map<String, byte[]> untracked() {
        Map<String, byte[]> files = new TreeMap<>();
        for (String path : Stream.concat(ComposerCheck.FILES.stream(), Stream.of(envPath()))
                .toList()) {
            Path file = project.root().resolve(path);
            if (Files.isRegularFile(file)) {
                SafeFiles.read(file).ifPresent(bytes -> files.put(path, bytes));
            }
        }
        return files;
    }
}
