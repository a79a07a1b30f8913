package dev.stoker.patch.merge;

import static dev.stoker.patch.merge.Merges.PATH;
import static dev.stoker.patch.merge.Merges.files;
import static dev.stoker.patch.merge.Merges.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.merge.lines.EnvMerge;
import dev.stoker.patch.merge.lines.WhiteSpace;
import dev.stoker.patch.merge.outline.Outline;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.patch.merge.outline.Unit;
import dev.stoker.patch.merge.settings.Departures;
import dev.stoker.patch.merge.structure.StructuralMerge;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RandomMergeTest {
    private static final int ROUNDS = Integer.getInteger("merge.rounds", 300);
    private static final List<String> SCRAPS = List.of(
            "",
            ",",
            ";",
            "[",
            "]",
            "{",
            "}",
            "(",
            "'",
            "\n",
            "// c\n",
            "/* c */",
            "/** d */",
            "?>",
            "?><?php ",
            "=>",
            "...",
            "&",
            "é",
            "#[A]",
            "use A\\{B, C};",
            "static ",
            "const X = 1, Y = 2;",
            "null");

    private record Case(String base, String ours, String theirs, String both) {
        static Case of(Random random) {
            RandomClass stock = RandomClass.of(random);
            List<List<RandomClass.Edit>> edits = stock.independentEdits(random);
            RandomClass ours = stock.with(edits.get(0));
            RandomClass.Style style = RandomClass.Style.of(random);
            return new Case(
                    stock.print(style),
                    ours.print(RandomClass.Style.of(random)),
                    stock.with(edits.get(1)).print(random.nextBoolean() ? style : RandomClass.Style.of(random)),
                    ours.with(edits.get(1)).print(style));
        }
    }

    @Test
    void oneSideUnchangedGivesTheOtherByteForByte() {
        Random random = new Random(1);
        for (int i = 0; i < ROUNDS; i++) {
            Case merge = Case.of(random);
            String other = damaged(merge.ours(), random);
            assertThat(text(files(merge.base(), other, merge.base()))).isEqualTo(other);
            assertThat(text(files(merge.base(), merge.base(), other))).isEqualTo(other);
        }
    }

    @Test
    void theStructuralMergeRewritesNothingThatTheFrameworkLeftAlone() {
        Random random = new Random(2);
        for (int i = 0; i < ROUNDS; i++) {
            Case merge = Case.of(random);
            Sides sides = new Sides(PATH, merge.base(), merge.ours(), merge.base());
            assertThat(text(StructuralMerge.merge(sides, Departures.NONE).orElseThrow()))
                    .isEqualTo(merge.ours());
        }
    }

    @Test
    void independentEditsBothSurviveInAnyStyle() {
        Random random = new Random(3);
        for (int i = 0; i < ROUNDS; i++) {
            Case merge = Case.of(random);
            assertThat(meaning(text(files(merge.base(), merge.ours(), merge.theirs()))))
                    .as("%s", merge)
                    .isEqualTo(meaning(merge.both()));
        }
    }

    @Test
    void mergingTwiceChangesNothing() {
        Random random = new Random(4);
        for (int i = 0; i < ROUNDS; i++) {
            Case merge = Case.of(random);
            String once = text(files(merge.base(), merge.ours(), merge.theirs()));
            assertThat(text(files(merge.base(), once, merge.theirs())))
                    .as("%s", merge)
                    .isEqualTo(once);
        }
    }

    @Test
    void damagedFilesGiveAConflictOrAResultWithNoNewFault() {
        Random random = new Random(5);
        for (int i = 0; i < 2 * ROUNDS; i++) {
            Case merge = Case.of(random);
            Sides sides = new Sides(
                    PATH,
                    i % 5 == 1 ? damaged(merge.base(), random) : merge.base(),
                    damaged(merge.ours(), random),
                    i % 3 == 0 ? damaged(merge.theirs(), random) : merge.theirs());
            MergedText merged =
                    Objects.requireNonNull(SkeletonMerge.merge(List.of(sides)).get(sides.path()));
            if (merged.isClean()) {
                assertThat(ResultCheck.faults(sides, text(merged)))
                        .as("%s", sides)
                        .isEmpty();
            }
            for (Chunk.Conflict conflict : FileMerge.reopened(sides).conflicts()) {
                assertThat(List.of(conflict.base(), conflict.ours(), conflict.theirs()))
                        .as("%s", sides)
                        .allMatch(side -> side.isEmpty() || side.endsWith("\n"));
            }
            assertThat(ChangedDefaults.in(List.of(sides)))
                    .allMatch(change -> change.path().equals(PATH));
        }
    }

    @Test
    void noSettingOfTheProjectsIsLostFromEnv() {
        Random random = new Random(6);
        String stock = "#---\n# APP\n#---\n\n# a = 1\n# b = 2\n\n#---\n# MAIL\n#---\n\n# c = 3\n# d = 4\n";
        for (int i = 0; i < ROUNDS; i++) {
            String ours = damaged(stock.replace("# " + "abcd".charAt(random.nextInt(4)), "own"), random);
            List<String> written = new ArrayList<>(Lines.split(ours));
            written.removeIf(line -> line.isBlank() || WhiteSpace.without(stock).contains(WhiteSpace.without(line)));
            String merged = text(EnvMerge.merge(new Sides("env", stock, ours, damaged(stock, random))));
            assertThat(Lines.split(merged)).containsAll(written);
        }
    }

    private static String damaged(String text, Random random) {
        int start = random.nextInt(text.length());
        int end = Math.min(text.length() - 1, start + (random.nextBoolean() ? 0 : random.nextInt(20)));
        return text.substring(0, start) + SCRAPS.get(random.nextInt(SCRAPS.size())) + text.substring(end);
    }

    /** Members in any order, each with its entries in order. */
    private static Map<String, String> meaning(String text) {
        Map<String, String> members = new TreeMap<>();
        for (Unit member : Outline.of(PhpFile.of(text))
                .flatMap(Outline::members)
                .orElseThrow()
                .units()) {
            assertThat(members.put(member.name(), member.doc().comments() + member.meaning()))
                    .isNull();
        }
        return members;
    }
}
