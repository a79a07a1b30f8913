package dev.stoker.patch.checklist;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.patch.base.UpgradeRecord;
import dev.stoker.patch.git.Commits;
import dev.stoker.patch.git.FileChange;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.git.Trees;
import dev.stoker.patch.run.Preflight;
import dev.stoker.patch.run.journal.PatchBranches;
import dev.stoker.patch.run.journal.Step;
import dev.stoker.patch.run.journal.StepRunner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.PersonIdent;
import org.jspecify.annotations.Nullable;

/** Adds commits to tatter/patches. They reach the branch and the disk together, in one step that can be resumed. */
final class FixCommits implements AutoCloseable {
    static final String TAKEN_BACK = "Take back: ";

    private static final int MAX_PLACES_NAMED = 30;

    private final ProjectRepository repository;
    private final ObjectInserter inserter;
    private final ObjectReader reader;
    private final PersonIdent author;
    private final String head;
    private final Map<String, FileChange> changes = new TreeMap<>();
    private String tip;

    FixCommits(ProjectRepository repository) throws IOException {
        if (!PatchBranches.PATCHES.equals(repository.refs().currentBranch())) {
            throw new StokerException(
                    "The upgrade's branch is not checked out.", "Run git switch tatter/patches, then try again.");
        }
        this.repository = repository;
        head = repository.refs().head();
        tip = head;
        PersonIdent last = repository.commits().read(head).getAuthorIdent();
        author = repository.commits().identity(last.getName(), last.getEmailAddress());
        inserter = repository.git().newObjectInserter();
        reader = inserter.newReader();
    }

    /** A fix that is off gets no commit, but its versions are kept for when it is switched on. */
    void add(PlannedFix planned) throws IOException {
        for (byte[] blob : planned.blobs().values()) {
            new FileContent(GitFile.PLAIN, blob).store(inserter);
        }
        if (planned.fix().on()) {
            Map<String, Optional<byte[]>> files = new TreeMap<>();
            planned.result().forEach((path, bytes) -> files.put(path, Optional.of(bytes)));
            commit(message(planned.fix()), files);
        }
    }

    /** Makes or takes back a fix in the files as they are now, whatever has changed around it. */
    void add(Fix switched) throws IOException {
        Map<String, Optional<byte[]>> files = new TreeMap<>();
        for (Fix.Version version : switched.files()) {
            String from = switched.on() ? version.without() : version.with();
            String to = switched.on() ? version.with() : version.without();
            GitFile current = entry(version.path());
            if (Objects.equals(current == null ? null : current.id(), from)) {
                files.put(
                        version.path(),
                        to == null
                                ? Optional.empty()
                                : Optional.of(blob(repository, to).bytes()));
            } else {
                files.put(version.path(), Optional.of(carried(version.path(), from, to, current)));
            }
        }
        commit(message(switched), files);
    }

    private byte[] carried(String path, @Nullable String from, @Nullable String to, @Nullable GitFile current)
            throws IOException {
        if (from != null && to != null && current != null) {
            FileContent now = FileContent.read(reader, current);
            Optional<String> text = WordMerge.apply(
                    blob(repository, from).text(), blob(repository, to).text(), now.text());
            if (text.isPresent()) {
                return now.withText(text.get()).bytes();
            }
        }
        throw new StokerException(
                path + " has changed at the place of this fix, so Stoker cannot switch it.",
                "Nothing was changed. Edit the file instead.");
    }

    static FileContent blob(ProjectRepository repository, String id) throws IOException {
        GitFile file = new GitFile(GitFile.PLAIN, id);
        if (!repository.reader().has(file.objectId())) {
            throw new StokerException(
                    "Git has cleaned up the files of this fix, which was not used for weeks.",
                    "Edit the file instead.");
        }
        return FileContent.read(repository.reader(), file);
    }

    private static String message(Fix fix) {
        String subject = fix.on() ? fix.title() : TAKEN_BACK + fix.title();
        String reasons = fix.places().stream()
                .map(CodeNote::message)
                .distinct()
                .limit(MAX_PLACES_NAMED)
                .collect(Collectors.joining("\n"));
        return subject + "\n\n" + reasons + "\n\n" + UpgradeRecord.FIX_TRAILER + fix.id() + "\n";
    }

    /** An empty file content deletes the file. */
    void commit(String message, Map<String, Optional<byte[]>> files) throws IOException {
        List<FileChange> step = new ArrayList<>();
        for (Map.Entry<String, Optional<byte[]>> file : files.entrySet()) {
            GitFile old = entry(file.getKey());
            GitFile stored = file.getValue().isEmpty()
                    ? null
                    : new FileContent(
                                    old == null ? GitFile.PLAIN : old.mode(),
                                    file.getValue().get())
                            .store(inserter);
            step.add(FileChange.staged(repository.folder() + file.getKey(), stored));
        }
        tip = Commits.write(inserter, Trees.edit(inserter, reader, tip, step), message, author, tip);
        step.forEach(change -> changes.put(change.path(), change));
    }

    private @Nullable GitFile entry(String path) throws IOException {
        String gitPath = repository.folder() + path;
        FileChange change = changes.get(gitPath);
        return change != null
                ? change.file()
                : Trees.list(reader, head, List.of(gitPath)).get(gitPath);
    }

    /** Refuses if a file on disk has edits that would be lost. */
    void requireReplaceable() throws IOException {
        Preflight.requireReplaceable(repository, List.copyOf(changes.keySet()));
    }

    /** The commit that the branch is at after {@link #publish}. */
    String tip() throws IOException {
        inserter.flush();
        return tip;
    }

    void publish(String summary, Progress progress) throws IOException {
        if (!tip().equals(head)) {
            List<Step.RefMove> moves = List.of(new Step.RefMove(PatchBranches.PATCHES, head, tip));
            new StepRunner(repository)
                    .run(
                            new Step(
                                    summary,
                                    head,
                                    PatchBranches.PATCHES,
                                    moves,
                                    List.copyOf(changes.values()),
                                    null,
                                    false),
                            progress);
        }
    }

    @Override
    public void close() {
        reader.close();
        inserter.close();
    }
}
