package dev.stoker.traces;

import dev.stoker.core.StokerException;
import java.util.List;

/**
 * The outcome of opening files.
 *
 * @param ids of the stored traces, in the order they were read
 * @param refused one for each file that could not be read
 * @param skipped files in folders that are not traces
 */
public record Imported(List<Long> ids, List<StokerException> refused, int skipped) {}
