package dev.stoker.patch.base;

import static java.util.Objects.requireNonNull;

import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.releases.Release;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out from a project's files which release they come from: overall, and file by file where they differ. */
public final class BaseDetector {
    private final ReleaseHistory history;
    private final Map<String, FileContent> ours;
    private final Clues clues;
    private final SortedSet<String> paths;
    private final Map<String, FileLikeness> likeness = new TreeMap<>();

    /**
     * What is known besides the files.
     *
     * @param installed the version that the project runs on, which only breaks ties
     * @param lastUpgrade where Stoker's last upgrade ended; no file is taken to be older
     * @param everTracked whether the project's git history has had a path
     */
    public record Clues(
            @Nullable String installed, @Nullable Release lastUpgrade, Predicate<String> everTracked) {}

    public BaseDetector(ReleaseHistory history, Map<String, FileContent> ours, Clues clues) {
        this.history = clues.lastUpgrade() == null ? history : history.since(clues.lastUpgrade());
        this.ours = ours;
        this.clues = clues;
        this.paths = this.history.paths();
        for (String path : paths) {
            FileContent file = ours.get(path);
            if (file != null) {
                likeness.put(path, new FileLikeness(path, file, this.history));
            }
        }
    }

    /** Unless the project as a whole is newer than the target, files that are ahead of it are left as they are. */
    public Base detect(Release target) {
        int overall = overall();
        int targetIndex = history.releases().indexOf(target);
        int newestAllowed = targetIndex >= overall ? targetIndex : history.size() - 1;
        SortedMap<String, FileContent> files = new TreeMap<>();
        Map<String, String> exceptions = new TreeMap<>();
        for (String path : paths) {
            int origin = Math.min(originOf(path, overall), newestAllowed);
            FileContent file = history.file(origin, path);
            FileContent our = ours.get(path);
            if (file != null) {
                boolean mayHaveMissed = our != null && clues.lastUpgrade() == null;
                files.put(
                        path,
                        mayHaveMissed ? MissedProperties.without(path, origin, requireNonNull(our), history) : file);
            }
            if (origin != overall) {
                exceptions.put(path, nameOf(origin));
            }
        }
        return new Base(history.releases().get(overall), files, exceptions, evidence(overall));
    }

    /** The files that come from a later release than the given one, each with that release's name. */
    public SortedMap<String, String> newerThan(Release release) {
        int overall = overall();
        int index = history.releases().indexOf(release);
        SortedMap<String, String> newer = new TreeMap<>();
        likeness.forEach((path, file) -> {
            if (file.isEvidence() && file.origin(index) > index && file.origin(overall) > index) {
                newer.put(path, nameOf(file.origin(index)));
            }
        });
        return newer;
    }

    private int overall() {
        int preferred = clues.lastUpgrade() != null ? 0 : nearestToInstalled();
        int[] distances =
                IntStream.range(0, history.size()).map(this::distanceTo).toArray();
        int[] votes = IntStream.range(0, history.size()).map(this::votesFor).toArray();
        return IntStream.range(0, history.size())
                .boxed()
                .max(Comparator.<Integer>comparingInt(release -> -distances[release])
                        .thenComparingInt(release -> votes[release])
                        .thenComparingInt(release -> -Math.abs(release - preferred)))
                .orElseThrow();
    }

    private int nearestToInstalled() {
        return IntStream.range(0, history.size())
                .filter(release -> nameOf(release).equals(clues.installed()))
                .findFirst()
                .orElse(history.size() - 1);
    }

    private int distanceTo(int release) {
        return likeness.values().stream()
                .mapToInt(file -> file.distanceTo(release))
                .sum();
    }

    /** Breaks ties. An untouched file counts double. One that the project lacks speaks for the releases that lack it too. */
    private int votesFor(int release) {
        int votes = 0;
        for (String path : paths) {
            FileLikeness file = likeness.get(path);
            if (file == null) {
                votes += history.file(release, path) == null ? 1 : 0;
            } else if (file.fits(release)) {
                votes += file.isIdenticalToARelease() ? 4 : 2;
            }
        }
        return votes;
    }

    private int originOf(String path, int overall) {
        FileLikeness file = likeness.get(path);
        if (file != null) {
            return file.origin(overall);
        }
        // The project either deleted the file, or is in part so old that it never received it.
        int oldest = likeness.values().stream()
                .filter(FileLikeness::isEvidence)
                .mapToInt(FileLikeness::newestFit)
                .min()
                .orElse(overall);
        boolean neverReceived = oldest < overall
                && history.file(oldest, path) == null
                && history.file(overall, path) != null
                && !clues.everTracked().test(path);
        return neverReceived ? oldest : overall;
    }

    private BaseEvidence evidence(int overall) {
        SortedMap<Integer, BaseEvidence.Group> groups = new TreeMap<>();
        likeness.forEach((path, file) -> {
            if (file.isEvidence()) {
                BaseEvidence.Group group = groups.computeIfAbsent(
                        file.origin(overall),
                        release -> new BaseEvidence.Group(nameOf(release), new ArrayList<>(), new ArrayList<>()));
                (file.isIdenticalToARelease() ? group.identical() : group.customised()).add(path);
            }
        });
        String summary = headline(overall)
                + count(groups.headMap(overall).values(), "older")
                + count(groups.tailMap(overall + 1).values(), "newer");
        return new BaseEvidence(summary, List.copyOf(groups.values()));
    }

    private String headline(int overall) {
        String match = nameOf(overall);
        if (clues.lastUpgrade() != null && overall == 0) {
            return "The last upgrade ended at " + match + ", so this one starts there.";
        }
        if (clues.installed() == null) {
            return "Your files match " + match + ".";
        }
        return match.equals(clues.installed())
                ? "Your files match the installed " + match + "."
                : "Installed " + clues.installed() + ", but your files match " + match + ".";
    }

    private static String count(Collection<BaseEvidence.Group> groups, String age) {
        int files = groups.stream()
                .mapToInt(group -> group.identical().size() + group.customised().size())
                .sum();
        return files == 0 ? "" : " " + files + (files == 1 ? " file is " : " files are ") + age + ".";
    }

    private String nameOf(int release) {
        return history.releases().get(release).name();
    }
}
