package dev.stoker.patch.base;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.git.FileContent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** How like one of the project's files is to each release's version of it, layout and quotes aside. */
final class FileLikeness {
    /** A line that is there is better evidence than one that is not, which the project may have deleted. */
    private static final double MISSING_LINE_WEIGHT = 0.5;

    /** A file with less than this share of a version's lines was rewritten, and tells nothing. */
    private static final double RELATED_SHARE = 0.4;

    private static final double STRIPPED_COMMENT_SHARE = 0.3;
    private static final double RECEIVED_SHARE = 0.8;
    private static final double IDENTICAL = Double.MAX_VALUE;
    private static final double UNRELATED = -Double.MAX_VALUE;

    private final Set<String> ourLines;
    private final List<Set<String>> linesByRelease = new ArrayList<>();
    private final double[] scores;
    private final double best;
    private final int[] distances;

    FileLikeness(String path, FileContent ours, ReleaseHistory history) {
        Map<FileContent, Set<String>> versions = new HashMap<>();
        for (int release = 0; release < history.size(); release++) {
            FileContent version = history.file(release, path);
            linesByRelease.add(version == null ? Set.of() : versions.computeIfAbsent(version, FileLikeness::lines));
        }
        ourLines = lines(ours);
        long ourComments = comments(ourLines);
        if (versions.values().stream().allMatch(lines -> ourComments < STRIPPED_COMMENT_SHARE * comments(lines))) {
            versions.values().forEach(lines -> lines.removeIf(FileLikeness::isComment));
        }
        Map<FileContent, Double> scoreOf = new HashMap<>();
        versions.forEach(
                (version, lines) -> scoreOf.put(version, version.saysTheSameAs(ours) ? IDENTICAL : score(lines)));
        scores = IntStream.range(0, history.size())
                .mapToDouble(release -> scoreOf.getOrDefault(history.file(release, path), UNRELATED))
                .toArray();
        best = Arrays.stream(scores).max().orElse(UNRELATED);
        IdentityHashMap<Set<String>, Integer> distanceOf = new IdentityHashMap<>();
        distances = linesByRelease.stream()
                .mapToInt(lines -> distanceOf.computeIfAbsent(lines, this::distance))
                .toArray();
    }

    /** How many lines only the project's file or only the release's has; 0 if the file tells nothing. */
    int distanceTo(int release) {
        return isEvidence() ? distances[release] : 0;
    }

    private int distance(Set<String> version) {
        return (int) (ourLines.size() + version.size() - 2 * shared(version));
    }

    boolean isIdenticalToARelease() {
        return best == IDENTICAL;
    }

    boolean isEvidence() {
        return best != UNRELATED;
    }

    boolean fits(int release) {
        return isEvidence() && scores[release] == best;
    }

    int newestFit() {
        return IntStream.range(0, scores.length).filter(this::fits).max().orElseThrow();
    }

    /** The release that the file comes from, when the project as a whole comes from {@code overall}. */
    int origin(int overall) {
        int nearest = IntStream.range(0, scores.length)
                .filter(this::fits)
                .boxed()
                .min(Comparator.comparingInt(release -> Math.abs(release - overall)))
                .orElse(overall);
        // A base that is too new would skip changes in silence, so a few lines copied by hand are not enough.
        return nearest > overall && !isIdenticalToARelease() && !hasReceived(overall, nearest) ? overall : nearest;
    }

    private boolean hasReceived(int older, int newer) {
        Set<String> added = new HashSet<>(linesByRelease.get(newer));
        added.removeAll(linesByRelease.get(older));
        return !added.isEmpty() && shared(added) >= RECEIVED_SHARE * added.size();
    }

    private double score(Set<String> version) {
        long shared = shared(version);
        return version.isEmpty() || shared < RELATED_SHARE * version.size()
                ? UNRELATED
                : shared - MISSING_LINE_WEIGHT * (version.size() - shared);
    }

    private long shared(Set<String> lines) {
        return lines.stream().filter(ourLines::contains).count();
    }

    private static long comments(Set<String> lines) {
        return lines.stream().filter(FileLikeness::isComment).count();
    }

    private static boolean isComment(String line) {
        return line.startsWith("*") || line.startsWith("/*") || line.startsWith("//") || line.startsWith("|");
    }

    private static Set<String> lines(FileContent file) {
        Set<String> lines = new HashSet<>();
        StringBuilder line = new StringBuilder();
        String text = file.isText() ? Lines.terminated(file.text()) : "";
        for (int at = 0; at < text.length(); at++) {
            char character = text.charAt(at);
            if (character == '\n') {
                lines.add(line.toString());
                line.setLength(0);
            } else if (character > ' ' && character != ',' && character != '{') {
                line.append(character == '"' ? '\'' : character);
            }
        }
        lines.remove("");
        return lines;
    }
}
