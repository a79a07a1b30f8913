package dev.stoker.patch.base;

import dev.stoker.patch.git.Commits;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.releases.Release;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.revwalk.RevCommit;

/** The commit message of an upgrade, from which a later one learns where it ended. */
public final class UpgradeRecord {
    public static final String STAGE_MESSAGE = "Stage framework\n";

    /** Marks the commit of a fix, and is followed by the fix's name. */
    public static final String FIX_TRAILER = "Stoker-Fix: ";

    private static final int MAX_COMMITS_SEARCHED = 20_000;

    private UpgradeRecord() {}

    /** The subject is the one that the script of tatter/patches writes. */
    public static String message(Release from, Release to, String folder) {
        return "Patch framework (" + from.tag() + " => " + to.tag() + ")\n\n" + trailerKey(folder)
                + (to.version().isPresent() ? to.name() : to.commit()) + "\n";
    }

    /** The two versions that a subject names, without their {@code v}. */
    public static Optional<List<String>> versionsIn(String subject) {
        Matcher versions = Pattern.compile("Patch framework \\((?:v(?=\\d))?(.*?) => (?:v(?=\\d))?(.*?)\\)")
                .matcher(subject);
        return versions.lookingAt() ? Optional.of(List.of(versions.group(1), versions.group(2))) : Optional.empty();
    }

    /** The name of the fix that a commit makes or takes back. */
    public static Optional<String> fixIn(String message) {
        return message.lines()
                .filter(line -> line.startsWith(FIX_TRAILER))
                .map(line -> line.substring(FIX_TRAILER.length()))
                .findFirst();
    }

    /** The release that the newest upgrade in HEAD's history went to, unless it was reverted. */
    public static Optional<String> lastTarget(ProjectRepository repository) throws IOException {
        Pattern trailer = Pattern.compile("(?m)^\\s*" + Pattern.quote(trailerKey(repository.folder())) + "(\\S+)");
        Pattern revert = Pattern.compile("This reverts commit ([0-9a-f]{40})");
        Commits commits = repository.commits();
        Set<String> reverted = new HashSet<>();
        for (RevCommit commit : commits.only(repository.refs().head(), null, MAX_COMMITS_SEARCHED)) {
            if (!reverted.contains(commit.name())) {
                Matcher target = trailer.matcher(commit.getFullMessage());
                if (target.find()) {
                    return Optional.of(target.group(1));
                }
                revert.matcher(commit.getFullMessage()).results().forEach(found -> reverted.add(found.group(1)));
            } else if (commit.getParentCount() > 1) {
                commits.only(commit.name(), commit.getParent(0).name(), MAX_COMMITS_SEARCHED)
                        .forEach(merged -> reverted.add(merged.name()));
            }
        }
        return Optional.empty();
    }

    private static String trailerKey(String folder) {
        return "Framework-Release: " + (folder.isEmpty() ? "" : "[" + folder + "] ");
    }
}
