package dev.stoker.patch.run;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.patch.git.FileChange;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.GitFile;
import dev.stoker.patch.git.LockedIndex;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.FileMerge;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.merge.ResultCheck;
import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.plan.ConflictMarkers;
import dev.stoker.patch.plan.FileVersions;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.run.journal.Journal;
import dev.stoker.patch.run.journal.Rescue;
import dev.stoker.patch.run.state.PatchState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.jgit.lib.ObjectInserter;
import org.jspecify.annotations.Nullable;

/** Reads, drafts, settles and reopens the files of a cherry-pick in progress. */
final class Conflicts {
    private final PatchState state;
    private final ProjectRepository repository;

    Conflicts(PatchState state) {
        this.state = state;
        this.repository = state.repository();
    }

    OpenConflict read(String path) throws IOException {
        Journal.Entry entry = state.journal().entry(path);
        FileVersions versions = entry.read(repository);
        if (!versions.isMergeable()) {
            return new OpenConflict(entry.file(), versions.conflictKind(), versions.sides(), List.of(), "");
        }
        FileContent onDisk = onDisk(path);
        String text = onDisk != null ? onDisk.text() : Objects.requireNonNullElse(entry.draft(), "");
        return new OpenConflict(
                entry.file(),
                versions.conflictKind(),
                versions.sides(),
                ConflictMarkers.read(text, entry.conflicts()),
                stampOf(onDisk));
    }

    OpenConflict saveDraft(OpenConflict conflict, List<Chunk> chunks) throws IOException {
        String text = ConflictMarkers.write(
                chunks, "CodeIgniter " + state.journal().to().name());
        return new OpenConflict(conflict.file(), conflict.kind(), conflict.sides(), chunks, write(conflict, text));
    }

    void resolve(OpenConflict conflict, String text) throws IOException {
        int marker = ConflictMarkers.firstLeftOver(text, conflict.sides());
        if (marker > 0) {
            throw markerLeft(conflict.file().path(), marker);
        }
        try (LockedIndex index = LockedIndex.take(repository)) {
            write(conflict, text);
            index.stage(List.of(state.gitPath(conflict.file().path())));
        }
    }

    static StokerException markerLeft(String path, int line) {
        return new StokerException(
                path + " still has a conflict marker on line " + line + ".", "Settle that conflict first.");
    }

    void choose(String path, Side side) throws IOException {
        FileVersions versions = state.journal().entry(path).read(repository);
        FileContent theirs = versions.inOurForm(versions.theirs());
        FileContent chosen = versions.ours();
        if (side == Side.THEIRS) {
            chosen = theirs == null ? null : theirs.withMode(versions.mode());
        }
        GitFile stored;
        try (ObjectInserter inserter = repository.git().newObjectInserter()) {
            stored = PatchStart.store(inserter, chosen);
            inserter.flush();
        }
        replace(FileChange.staged(state.gitPath(path), stored));
    }

    /** Marks as resolved the text files that were settled in an editor. Returns why each other file stays open. */
    SortedMap<String, String> acceptEdited() throws IOException {
        SortedMap<String, String> open = new TreeMap<>();
        List<String> settled = new ArrayList<>();
        for (String path : state.status().open()) {
            Optional<String> doubt = doubtAbout(read(path));
            doubt.ifPresentOrElse(reason -> open.put(path, reason), () -> settled.add(state.gitPath(path)));
        }
        if (!settled.isEmpty()) {
            try (LockedIndex index = LockedIndex.take(repository)) {
                index.stage(settled);
            }
        }
        return open;
    }

    private static Optional<String> doubtAbout(OpenConflict conflict) {
        if (!conflict.kind().editable() || conflict.stamp().isEmpty()) {
            return Optional.of(conflict.kind().explanation());
        }
        MergedText draft = new MergedText(conflict.chunks(), List.of());
        if (!draft.isClean()) {
            return Optional.of(draft.conflicts().get(0).reason());
        }
        String text = draft.text(Chunk.Conflict::ours);
        int marker = ConflictMarkers.firstLeftOver(text, conflict.sides());
        return marker > 0
                ? Optional.of("Line " + marker + " is a conflict marker.")
                : ResultCheck.faults(conflict.sides(), text).stream()
                        .findFirst()
                        .map(fault -> "Line " + fault.line() + ": " + fault.message());
    }

    /** A file that had conflicts gets them back; in any other, what the rules settled becomes the user's to settle. */
    void reopen(String path) throws IOException {
        Journal.Entry entry = state.journal().entry(path);
        FileVersions versions = entry.read(repository);
        List<Chunk> chunks = List.of();
        FileContent draft = versions.ours();
        if (versions.isMergeable()) {
            boolean asBefore = entry.draft() != null && !state.status().open().contains(path);
            chunks = asBefore
                    ? ConflictMarkers.read(requireNonNull(entry.draft()), entry.conflicts())
                    : reopened(entry, versions);
            draft = versions.saved(ConflictMarkers.write(
                    chunks, "CodeIgniter " + state.journal().to().name()));
        }
        if (versions.ours() == null && entry.result() == null) {
            Preflight.requireReplaceable(repository, List.of(state.gitPath(path)));
        }
        FileChange change;
        try (ObjectInserter inserter = repository.git().newObjectInserter()) {
            change = new FileChange(
                    state.gitPath(path), PatchStart.store(inserter, draft), PatchStart.stages(inserter, versions));
            inserter.flush();
        }
        PatchFile file = entry.file().inConflict(versions.conflictKind());
        Journal.in(repository)
                .write(state.journal()
                        .with(Journal.Entry.of(
                                file,
                                entry.versions(),
                                change.file(),
                                chunks,
                                state.journal().to())));
        replace(change);
    }

    /** Where this file alone shows no disagreement, as when a setting moved in from another, the result's edits are asked about. */
    private List<Chunk> reopened(Journal.Entry entry, FileVersions versions) throws IOException {
        MergedText merged = FileMerge.reopened(versions.sides());
        if (!merged.isClean() || entry.draft() != null || entry.result() == null) {
            return merged.chunks();
        }
        String result = FileVersions.textOf(repository.read(entry.result()));
        String stock = versions.sides().theirs();
        return FileMerge.reopened(new Sides(versions.path(), stock, result, stock))
                .chunks();
    }

    private void replace(FileChange change) throws IOException {
        try (LockedIndex index = LockedIndex.take(repository)) {
            new Rescue(repository)
                    .editsTo(List.of(change.path()), repository.refs().head(), state.written());
            index.checkOut(List.of(change));
        }
    }

    /** Returns the new stamp. */
    private String write(OpenConflict conflict, String text) throws IOException {
        String path = conflict.file().path();
        FileContent onDisk = onDisk(path);
        if (!conflict.kind().editable()
                || !stampOf(onDisk).equals(conflict.stamp())
                || !repository.workTree().unmerged().containsKey(state.gitPath(path))) {
            throw new ChangedSinceReadException(path);
        }
        FileContent saved = state.journal().entry(path).read(repository).saved(text);
        // The file on disk has the line ends that core.autocrlf or .gitattributes ask for.
        FileContent content = onDisk != null && onDisk.text().contains("\n") ? onDisk.withText(saved.text()) : saved;
        SafeFiles.write(repository.workFile(state.gitPath(path)), content.bytes());
        return stampOf(content);
    }

    private @Nullable FileContent onDisk(String path) {
        return SafeFiles.read(repository.workFile(state.gitPath(path)))
                .map(bytes -> new FileContent(GitFile.PLAIN, bytes))
                .orElse(null);
    }

    private static String stampOf(@Nullable FileContent content) {
        return content == null ? "" : content.entry().id();
    }
}
