package dev.stoker.patch.merge;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The result of merging one text file, and the disagreements that rules settled on the way. */
public record MergedText(List<Chunk> chunks, List<Resolution> resolutions) {

    public static MergedText settled(String text) {
        return new MergedText(List.of(new Chunk.Settled(text)), List.of());
    }

    /** With the resolutions of an earlier step in front of its own. */
    MergedText after(List<Resolution> earlier) {
        return new MergedText(
                chunks, Stream.concat(earlier.stream(), resolutions.stream()).toList());
    }

    public List<Chunk.Conflict> conflicts() {
        return chunks.stream()
                .filter(Chunk.Conflict.class::isInstance)
                .map(Chunk.Conflict.class::cast)
                .toList();
    }

    public boolean isClean() {
        return conflicts().isEmpty();
    }

    /** The whole file, with each conflict replaced by what {@code choice} gives for it. */
    public String text(Function<Chunk.Conflict, String> choice) {
        StringBuilder text = new StringBuilder();
        for (Chunk chunk : chunks) {
            text.append(
                    chunk instanceof Chunk.Conflict conflict ? choice.apply(conflict) : ((Chunk.Settled) chunk).text());
        }
        return text.toString();
    }
}
