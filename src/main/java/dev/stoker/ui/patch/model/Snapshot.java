package dev.stoker.ui.patch.model;

import dev.stoker.patch.checks.PhpLint;
import dev.stoker.patch.run.state.PatchStatus;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeSet;

/**
 * The upgrade in progress, as it was last read.
 *
 * @param drafts the files that are still in conflict, by path
 * @param php empty where PHP is not installed
 */
public record Snapshot(PatchStatus status, SortedMap<String, Draft> drafts, Optional<PhpLint> php) {
    /** The open file after (1) or before (-1) this path, going round; that may be the path itself. */
    public Optional<String> openFileBeside(String path, int direction) {
        NavigableSet<String> open = new TreeSet<>(drafts.keySet());
        NavigableSet<String> ordered = direction > 0 ? open : open.descendingSet();
        return Optional.ofNullable(ordered.higher(path))
                .or(() -> ordered.stream().findFirst());
    }
}
