package dev.stoker.patch.checks;

import dev.stoker.core.Finding;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.base.BaseDetector;
import dev.stoker.patch.base.BaseSearch;
import dev.stoker.patch.base.ConfigClass;
import dev.stoker.patch.base.ReleaseHistory;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.patch.releases.FrameworkRepository;
import dev.stoker.patch.releases.Release;
import dev.stoker.project.InstalledFramework;
import dev.stoker.project.Project;
import dev.stoker.project.code.SourceTree;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds the project's framework files, as they are on disk, against the installed release and the next one. */
public final class SkeletonCheck {
    private static final List<String> SYSTEM = List.of("system");

    private final StokerHome home;
    private final Project project;

    public SkeletonCheck(StokerHome home, Project project) {
        this.home = home;
        this.project = project;
    }

    /**
     * Downloads releases only when a source or target is named.
     *
     * @param source otherwise the project's usual one
     * @param target otherwise the newest stable release at hand
     */
    public List<Finding> findings(@Nullable FrameworkLocation source, @Nullable String target, Progress progress) {
        FrameworkLocation location = source == null ? FrameworkLocation.usualFor(project) : source;
        try {
            if (source == null && target == null && !FrameworkRepository.isAvailableOffline(home, location)) {
                return againstInstalledFiles();
            }
            try (FrameworkRepository framework = FrameworkRepository.open(home, location, progress)) {
                return againstReleases(framework, target, progress);
            }
        } catch (IOException failure) {
            throw StokerException.couldNot("compare the project with CodeIgniter's releases", failure);
        }
    }

    private List<Finding> againstReleases(FrameworkRepository framework, @Nullable String target, Progress progress)
            throws IOException {
        InstalledFramework installed = project.framework().orElse(null);
        Optional<Release> running = installed == null ? Optional.empty() : BaseSearch.releaseOf(installed, framework);
        Optional<Release> next =
                target != null ? Optional.of(framework.require(target, progress)) : framework.newestStableAtHand();
        ReleaseHistory history = ReleaseHistory.read(
                framework, Stream.of(running, next).flatMap(Optional::stream).toList(), progress);
        Map<String, FileContent> ours = read(project.root(), history.paths());
        List<Finding> findings = new ArrayList<>();
        if (running.isPresent()) {
            findings.addAll(against(ours, yardstick(framework, running.get(), true)));
            findings.addAll(newerThanInstalled(history, ours, running.get()));
        } else if (installed != null) {
            findings.addAll(against(ours, installedFiles(installed)));
        }
        boolean isAhead = next.isPresent()
                && !next.equals(running)
                && (running.isEmpty() || !framework.isOlder(next.get(), running.get()));
        if (next.isPresent() && isAhead) {
            // What is wrong already need not be said twice.
            Set<String> said = findings.stream().map(SkeletonCheck::subject).collect(Collectors.toSet());
            against(ours, yardstick(framework, next.get(), false)).stream()
                    .filter(finding -> !said.contains(subject(finding)))
                    .forEach(findings::add);
        }
        return findings;
    }

    /** What keeps these files from running on a release: an old entry script, or config that it cannot do without. */
    public static List<Finding> obstacles(SourceTree project, SourceTree release, String name) {
        Map<String, FileContent> skeleton = contents(release, release, FrameworkRepository.SKELETON);
        SystemSources system = new SystemSources(contents(release, release, SYSTEM));
        return against(
                        contents(project, release, FrameworkRepository.SKELETON),
                        new Yardstick(name, false, skeleton, system))
                .stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .toList();
    }

    private static Map<String, FileContent> contents(SourceTree tree, SourceTree release, List<String> roots) {
        Map<String, FileContent> files = new HashMap<>();
        for (String path : release.paths()) {
            if (roots.contains(path.split("/", 2)[0])) {
                tree.bytes(path).ifPresent(bytes -> files.put(path, new FileContent(GitFile.PLAIN, bytes)));
            }
        }
        return files;
    }

    private static String subject(Finding finding) {
        return finding.problem().replaceFirst("(the installed )?CodeIgniter \\d.*", "");
    }

    private List<Finding> againstInstalledFiles() throws IOException {
        List<Finding> findings = new ArrayList<>();
        Optional<InstalledFramework> installed = project.framework();
        if (installed.isPresent()) {
            Yardstick release = installedFiles(installed.get());
            Set<String> paths = new HashSet<>(release.skeleton().keySet());
            paths.addAll(List.of("spark", "public/index.php"));
            findings.addAll(against(read(project.root(), paths), release));
        }
        findings.add(new Finding(
                Finding.Severity.NOTE,
                "patch.no-releases",
                "CodeIgniter's releases are not downloaded, so the project was not compared with newer ones.",
                "Download them on the Patch tab, or run stoker doctor with -v or --framework.",
                null));
        return findings;
    }

    /** A Composer package has its own skeleton beside {@code system/}; in a manual install that one is the project's. */
    private Yardstick installedFiles(InstalledFramework installed) throws IOException {
        Path folder = project.paths().system().resolveSibling("");
        boolean atHand = !installed.manual() && Files.isDirectory(folder.resolve("app/Config"));
        return new Yardstick(
                installed.version(),
                true,
                atHand ? read(folder, filesBelow(folder, FrameworkRepository.SKELETON)) : Map.of(),
                new SystemSources(atHand ? read(folder, filesBelow(folder, SYSTEM)) : Map.of()));
    }

    private static Yardstick yardstick(FrameworkRepository framework, Release release, boolean installed)
            throws IOException {
        return new Yardstick(
                release.name(),
                installed,
                framework.files(release, FrameworkRepository.SKELETON),
                new SystemSources(framework.files(release, SYSTEM)));
    }

    private static List<Finding> against(Map<String, FileContent> ours, Yardstick release) {
        List<Finding> findings = new ArrayList<>(EntryScripts.findings(ours, release));
        // Files that wait for Composer are not to be taken back to the release that is still installed.
        if (findings.stream().noneMatch(finding -> finding.check().equals("patch.new-entry-script"))) {
            findings.addAll(MissingParts.findings(ours, release));
        }
        return findings;
    }

    private static List<Finding> newerThanInstalled(
            ReleaseHistory history, Map<String, FileContent> ours, Release running) {
        List<Finding> findings = new ArrayList<>();
        new BaseDetector(history, ours, new BaseDetector.Clues(running.name(), null, path -> false))
                .newerThan(running)
                .forEach((path, origin) -> {
                    if (ConfigClass.isConfigFile(path)) {
                        findings.add(new Finding(
                                Finding.Severity.WARNING,
                                "patch.config-newer",
                                path + " comes from CodeIgniter " + origin + ", but " + running.name()
                                        + " is installed.",
                                "Install " + origin + " or newer: until then, its new settings do nothing or fail.",
                                path));
                    }
                });
        return findings;
    }

    private static List<String> filesBelow(Path folder, List<String> names) throws IOException {
        List<String> paths = new ArrayList<>();
        for (String name : names) {
            if (Files.exists(folder.resolve(name))) {
                try (Stream<Path> files = Files.walk(folder.resolve(name))) {
                    files.forEach(
                            file -> paths.add(folder.relativize(file).toString().replace(File.separatorChar, '/')));
                }
            }
        }
        return paths;
    }

    private static Map<String, FileContent> read(Path folder, Collection<String> paths) throws IOException {
        Map<String, FileContent> files = new HashMap<>();
        for (String path : paths) {
            if (Files.isRegularFile(folder.resolve(path))) {
                files.put(path, new FileContent(GitFile.PLAIN, Files.readAllBytes(folder.resolve(path))));
            }
        }
        return files;
    }
}
