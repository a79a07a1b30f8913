package dev.stoker.patch.run.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.Progress;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.StoredFile;
import dev.stoker.patch.git.FileChange;
import dev.stoker.patch.git.LockedIndex;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.git.Refs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.eclipse.jgit.lib.Constants;

/** Carries out a {@link Step}, or the rest of one. */
public final class StepRunner {
    /** A lock made this soon after a step began is taken to be that step's. */
    private static final Duration OWN_LOCK_WINDOW = Duration.ofSeconds(30);

    private final ProjectRepository repository;
    private final StoredFile<Step> pending;

    public StepRunner(ProjectRepository repository) {
        this.repository = repository;
        this.pending = Step.pendingIn(repository);
    }

    public void run(Step step, Progress progress) throws IOException {
        boolean replacesAnother = Files.exists(pending.path());
        pending.write(step);
        LockedIndex index;
        try {
            index = LockedIndex.take(repository);
        } catch (IOException | StokerException untouched) {
            if (!replacesAnother) {
                pending.delete();
            }
            throw untouched;
        }
        try (index) {
            carryOut(step, index, progress);
        }
    }

    /** Edits made since the interruption are rescued first; the result says whether there were any. */
    public boolean resume(Step step, Progress progress) throws IOException {
        if (isOvertaken(step)) {
            throw new StokerException(
                    "The repository has changed since Stoker was interrupted, so the upgrade cannot be resumed.",
                    "Abort it, which keeps your work, and start again.");
        }
        clearLeftovers(step);
        boolean rescued =
                new Rescue(repository).editsTo(FileChange.paths(step.files()), step.startedAt(), step.files());
        run(step, progress);
        return rescued;
    }

    /** Whether a ref is neither where the step found it nor where it would leave it. */
    public boolean isOvertaken(Step step) throws IOException {
        Refs refs = repository.refs();
        Set<String> heads = new HashSet<>(Arrays.asList(step.startedAt(), step.head()));
        for (Step.RefMove move : step.refs()) {
            if (!Arrays.asList(move.from(), move.to()).contains(refs.commitOf(move.name()))) {
                return true;
            }
            heads.add(move.to());
        }
        return !heads.contains(refs.head()) && !step.head().equals(refs.currentBranch());
    }

    /** Removes the locks and temporary files that a killed Stoker left. */
    public void clearLeftovers(Step step) throws IOException {
        Instant began = Files.getLastModifiedTime(pending.path()).toInstant();
        Path common = repository.git().getCommonDirectory().toPath();
        List<Path> locks = new ArrayList<>(List.of(
                repository.gitFile("index.lock"), repository.gitFile("HEAD.lock"), common.resolve("packed-refs.lock")));
        step.refs().forEach(move -> locks.add(common.resolve(move.name() + ".lock")));
        for (Path lock : locks) {
            if (Files.exists(lock)) {
                Duration age =
                        Duration.between(began, Files.getLastModifiedTime(lock).toInstant());
                if (!age.isNegative() && age.compareTo(OWN_LOCK_WINDOW) < 0) {
                    Files.delete(lock);
                }
            }
        }
        for (FileChange change : step.files()) {
            SafeFiles.deleteUnfinishedWritesBeside(repository.workFile(change.path()));
        }
    }

    private void carryOut(Step step, LockedIndex index, Progress progress) throws IOException {
        Refs refs = repository.refs();
        progress.update(step.summary(), 0, 5);
        moveRefs(step, false);
        progress.update(step.summary(), 1, 5);
        if (!step.head().equals(Objects.requireNonNullElse(refs.currentBranch(), refs.head()))) {
            refs.pointHeadAt(step.head(), step.summary());
        }
        progress.update(step.summary(), 2, 5);
        index.checkOut(step.files());
        progress.update(step.summary(), 3, 5);
        writeCherryPickState(step);
        moveRefs(step, true);
        progress.update(step.summary(), 4, 5);
        if (step.endsPatch()) {
            Files.deleteIfExists(repository.gitFile(Journal.CHECKLIST));
            Journal.in(repository).delete();
        }
        pending.delete();
    }

    private void moveRefs(Step step, boolean deletions) throws IOException {
        for (Step.RefMove move : step.refs()) {
            if ((move.to() == null) == deletions
                    && !Objects.equals(repository.refs().commitOf(move.name()), move.to())) {
                repository.refs().move(move.name(), move.from(), move.to(), step.summary());
            }
        }
    }

    private void writeCherryPickState(Step step) throws IOException {
        Path head = repository.gitFile(Constants.CHERRY_PICK_HEAD);
        Path message = repository.gitFile(Constants.MERGE_MSG);
        if (step.cherryPick() == null) {
            Files.deleteIfExists(head);
            Files.deleteIfExists(message);
        } else {
            SafeFiles.write(
                    message,
                    repository
                            .commits()
                            .read(step.cherryPick())
                            .getFullMessage()
                            .getBytes(UTF_8));
            SafeFiles.write(head, (step.cherryPick() + "\n").getBytes(UTF_8));
        }
    }
}
