package dev.stoker.patch.merge;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Merges all of a project's framework files together. */
public final class SkeletonMerge {
    private SkeletonMerge() {}

    /** The results by path, in the order given. */
    public static Map<String, MergedText> merge(List<Sides> files) {
        Map<String, MergedText> results = new LinkedHashMap<>();
        for (Sides sides : files) {
            results.put(sides.path(), FileMerge.merge(sides));
        }
        return results;
    }
}
