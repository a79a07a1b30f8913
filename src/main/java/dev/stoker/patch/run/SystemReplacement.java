package dev.stoker.patch.run;

import dev.stoker.patch.git.FileContent;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/**
 * The replacement of a manual install's {@code system/}, worked out and not yet applied.
 *
 * @param folder relative to the project
 * @param localEdits the files that differ from the installed release and would be replaced
 * @param warning about those edits, or that they could not be looked for
 * @param head the commit that it was worked out from
 * @param files the new content by git path; empty to delete
 */
public record SystemReplacement(
        String folder,
        List<String> localEdits,
        Optional<String> warning,
        String head,
        SortedMap<String, Optional<FileContent>> files) {}
