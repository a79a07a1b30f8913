package dev.stoker.patch.merge;

import dev.stoker.patch.merge.settings.MovedSettings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Merges all of a project's framework files together, so that a setting can move from one to another. */
public final class SkeletonMerge {
    private SkeletonMerge() {}

    /** The results by path, in the order given. */
    public static Map<String, MergedText> merge(List<Sides> files) {
        MovedSettings moved = new MovedSettings(files);
        Map<String, MergedText> results = new LinkedHashMap<>();
        for (Sides sides : files) {
            String path = sides.path();
            MergedText merged = FileMerge.merge(moved.sides(path), moved.departuresFrom(path));
            results.put(path, merged.after(moved.resolutions(path)));
        }
        return results;
    }
}
