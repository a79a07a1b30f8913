package dev.stoker.patch.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/** Branches and HEAD. Names are full ones, such as {@code refs/heads/main}. */
public final class Refs {
    private final Repository git;

    Refs(Repository git) {
        this.git = git;
    }

    public static String shortName(String name) {
        return Repository.shortenRefName(name);
    }

    public @Nullable String commitOf(String name) throws IOException {
        Ref ref = git.exactRef(name);
        return ref == null || ref.getObjectId() == null
                ? null
                : ref.getObjectId().name();
    }

    public String head() throws IOException {
        String head = commitOf(Constants.HEAD);
        if (head == null) {
            throw new StokerException(
                    "The git repository has no commit yet.", "Run: git add -A && git commit -m \"Before the upgrade\"");
        }
        return head;
    }

    /** Null when HEAD is detached. */
    public @Nullable String currentBranch() throws IOException {
        Ref head = git.exactRef(Constants.HEAD);
        return head != null && head.isSymbolic() ? head.getTarget().getName() : null;
    }

    public List<String> branchesAt(String commit) throws IOException {
        return git.getRefDatabase().getRefsByPrefix(Constants.R_HEADS).stream()
                .filter(ref -> ObjectId.fromString(commit).equals(ref.getObjectId()))
                .map(Ref::getName)
                .toList();
    }

    /** The branches that keep this name from being created, as {@code tatter} does {@code tatter/patches}. */
    public Collection<String> blocking(String name) throws IOException {
        return git.getRefDatabase().getConflictingNames(name);
    }

    /** JGit looks for this file in the wrong folder in a linked worktree. */
    public @Nullable String cherryPickHead() {
        return firstLine(git.getDirectory().toPath().resolve(Constants.CHERRY_PICK_HEAD));
    }

    public boolean isCheckedOutInAnotherWorktree(String branch) throws IOException {
        Path common = git.getCommonDirectory().toPath();
        List<Path> gitFolders = new ArrayList<>(List.of(common));
        if (Files.isDirectory(common.resolve("worktrees"))) {
            try (Stream<Path> linked = Files.list(common.resolve("worktrees"))) {
                linked.forEach(gitFolders::add);
            }
        }
        for (Path folder : gitFolders) {
            if (("ref: " + branch).equals(firstLine(folder.resolve(Constants.HEAD)))
                    && !Files.isSameFile(folder, git.getDirectory().toPath())
                    && !(folder.equals(common) && git.getConfig().getBoolean("core", "bare", false))) {
                return true;
            }
        }
        return false;
    }

    /** Null stands for a ref that does not exist. Fails if it is no longer at {@code from}. */
    public void move(String name, @Nullable String from, @Nullable String to, String reason) throws IOException {
        RefUpdate update = git.updateRef(name);
        update.setExpectedOldObjectId(from == null ? ObjectId.zeroId() : ObjectId.fromString(from));
        update.setForceUpdate(true);
        update.setRefLogMessage("stoker: " + reason, false);
        if (to != null) {
            update.setNewObjectId(ObjectId.fromString(to));
        }
        check(name, to == null ? update.delete() : update.update());
    }

    /** The target is a branch or a commit. No file changes. */
    public void pointHeadAt(String target, String reason) throws IOException {
        boolean detach = ObjectId.isId(target);
        RefUpdate update = git.updateRef(Constants.HEAD, detach);
        if (git.getDirectory().equals(git.getCommonDirectory())) {
            // Git finds the previous branch for "git switch -" by these words.
            String from = Objects.requireNonNullElse(currentBranch(), head());
            update.setRefLogMessage("checkout: moving from " + shortName(from) + " to " + shortName(target), false);
        } else {
            // JGit would write to the main worktree's log.
            update.disableRefLog();
        }
        if (detach) {
            update.setNewObjectId(ObjectId.fromString(target));
        }
        check("HEAD (" + reason + ")", detach ? update.forceUpdate() : update.link(target));
    }

    private static void check(String name, RefUpdate.Result result) throws IOException {
        switch (result) {
            case NEW, FORCED, FAST_FORWARD, NO_CHANGE -> {}
            case LOCK_FAILURE ->
                throw new IOException(shortName(name) + " is locked, or another program just moved it");
            default -> throw new IOException("git would not update " + shortName(name) + " (" + result + ")");
        }
    }

    private static @Nullable String firstLine(Path file) {
        return SafeFiles.read(file)
                .map(bytes -> new String(bytes, UTF_8).strip())
                .orElse(null);
    }
}
