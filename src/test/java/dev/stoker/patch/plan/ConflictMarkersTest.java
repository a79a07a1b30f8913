package dev.stoker.patch.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.MergedText;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ConflictMarkersTest {
    private static Arbitrary<String> text(String... lines) {
        return Arbitraries.of(lines).list().ofMaxSize(6).map(Lines::join);
    }

    @Provide
    Arbitrary<String> lookAlikes() {
        return text("a\n", "\n", "=======\n", "<<<<<<< x\n", ">>>>>>> y\n", "||||||| z\n", "========\n", "<<<\n");
    }

    @Property(seed = "7", tries = 300)
    void aConflictIsReadBackWhateverItsSidesLookLike(
            @ForAll("lookAlikes") String ours, @ForAll("lookAlikes") String theirs) {
        Chunk.Conflict conflict = new Chunk.Conflict("base\n", ours, theirs, "why");
        List<Chunk> chunks = List.of(new Chunk.Settled("before\n"), conflict, new Chunk.Settled("after\n"));

        assertThat(ConflictMarkers.read(ConflictMarkers.write(chunks, "label"), List.of(conflict)))
                .isEqualTo(chunks);
    }

    @Property(seed = "7", tries = 300)
    void brokenMarkersLoseNoOtherLine(@ForAll("lookAlikes") String first, @ForAll("lookAlikes") String second) {
        String text = first + "kept\n" + second;

        String all = new MergedText(ConflictMarkers.read(text, List.of()), List.of())
                .text(conflict -> conflict.ours() + conflict.base() + conflict.theirs());

        assertThat(all).containsOnlyOnce("kept\n");
    }

    @Test
    void readsGitsDiff3Form() {
        assertThat(ConflictMarkers.read(
                        "<<<<<<< HEAD\nmine\n||||||| parent\nbase\n=======\ntheirs\n>>>>>>> 1a2b", List.of()))
                .singleElement()
                .extracting("ours", "base", "theirs")
                .containsExactly("mine\n", "base\n", "theirs\n");
    }
}
