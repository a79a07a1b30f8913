package dev.stoker.ui.patch.conflict.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.FileMerge;
import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.plan.ConflictMarkers;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.pane.Rows;
import dev.stoker.ui.patch.conflict.layout.Alignment;
import dev.stoker.ui.patch.conflict.layout.Columns;
import dev.stoker.ui.patch.conflict.layout.Track;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random work on random chunks, which need not fit the side files at all. */
class RandomWorkTest {
    private static final Integer[] WIDTHS = {1, 2, Rows.UNWRAPPED};

    @Property(seed = "7", tries = 600)
    void editsUndoDraftsAndLayoutAgree(@ForAll long seed) {
        Random random = new Random(seed);
        String shared = "1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n12\n";
        Sides sides = new Sides(
                "a.txt",
                text(random) + shared + text(random),
                text(random) + shared + text(random),
                text(random) + shared + text(random));
        List<Chunk> merged = random.nextBoolean() ? FileMerge.byLines(sides).chunks() : anyChunks(random, shared);
        ConflictViewModel model = ConflictViewModelTest.open(sides, merged, merged);
        Columns columns = new Columns(model);
        ResultText start = model.result();
        for (int step = 0; step < 15; step++) {
            work(model, random);
            ConflictViewModel resumed = ConflictViewModelTest.open(sides, merged, model.chunks());
            assertThat(ConflictMarkers.write(resumed.chunks(), ""))
                    .isEqualTo(ConflictMarkers.write(model.chunks(), ""));
            assertThat(resumed.result().lines()).isEqualTo(model.result().lines());
            columns.update(true, any(random, WIDTHS), side -> any(random, WIDTHS));
            checkLayout(model, columns);
        }
        while (model.canRedo()) {
            model.redo();
        }
        ResultText end = model.result();
        while (model.canUndo()) {
            model.undo();
        }
        assertThat(model.result()).isEqualTo(start);
        while (model.canRedo()) {
            model.redo();
        }
        assertThat(model.result()).isEqualTo(end);
    }

    private static void work(ConflictViewModel model, Random random) {
        Side side = any(random, Side.values());
        List<Link> links = new Alignment(side, model.file(side), model.result()).links();
        boolean any =
                model.select(random.nextInt(Math.max(1, model.result().places().size())));
        int action = random.nextInt(12);
        if (action == 0) {
            model.undo();
        } else if (action == 1) {
            model.takeWholeFile(side);
            assertThat(model.result().lines()).isEqualTo(side.linesOf(model.sides()));
        } else if (action == 2) {
            model.apply(new Transfer.Before(
                    List.of("dropped"), random.nextInt(model.result().lines().size() + 1)));
        } else if (action <= 4 && !links.isEmpty()) {
            model.apply(new Transfer.Whole(links.get(random.nextInt(links.size()))));
        } else if (action == 5 && any) {
            model.choose(any(random, Choice.values()));
        } else if (action == 6 && any) {
            model.remove(model.currentProperty().get(), side);
        } else if (action == 7 && any) {
            model.reopen();
        } else {
            typeLikeAPlainEditor(model, random);
        }
    }

    private static void typeLikeAPlainEditor(ConflictViewModel model, Random random) {
        String before = String.join("\n", model.result().lines());
        int from = random.nextInt(before.length() + 1);
        int to = Math.min(before.length(), from + random.nextInt(6));
        String typed = List.of("", "x", "\n", "p\nq", "p\n").get(random.nextInt(5));
        Position start = Typing.caretAfter(new Position(0, 0), before.substring(0, from));
        Position end = Typing.caretAfter(new Position(0, 0), before.substring(0, to));
        boolean atSlot = model.result()
                .find(place -> place.open()
                        && (place.lines().contains(start.line())
                                || place.lines().contains(end.line())))
                .isPresent();
        model.type(start, end, typed);
        if (!atSlot) {
            assertThat(String.join("\n", model.result().lines()))
                    .isEqualTo(before.substring(0, from) + typed + before.substring(to));
        }
    }

    private static void checkLayout(ConflictViewModel model, Columns columns) {
        for (Side side : Side.values()) {
            Columns.Column column = columns.of(side);
            Track track = column.track();
            for (double position = 0; position < track.length(); position++) {
                assertThat(track.rowAt(position + 1) - track.rowAt(position)).isBetween(-1e-9, 1 + 1e-9);
            }
            assertThat(track.rowAt(track.length() + 1))
                    .isCloseTo(column.rows().size(), org.assertj.core.data.Offset.offset(1e-9));
            if (side != Side.ORIGINAL) {
                assertThat(hidden(column.rows())).isEqualTo(hidden(columns.resultRows()));
            }
        }
        for (Place place : model.result().places()) {
            assertThat(!place.open()
                            || !columns.resultRows()
                                    .isFold(columns.resultRows()
                                            .rowOf(place.lines().start())))
                    .isTrue();
        }
    }

    private static List<String> hidden(Rows rows) {
        return IntStream.range(0, rows.lines().size())
                .filter(line -> rows.isFold(rows.rowOf(line)))
                .mapToObj(line -> rows.lines().get(line).text().stripLeading())
                .toList();
    }

    private static List<Chunk> anyChunks(Random random, String shared) {
        return Stream.<Chunk>generate(() -> random.nextBoolean()
                        ? new Chunk.Settled(random.nextInt(3) == 0 ? shared : text(random))
                        : new Chunk.Conflict(text(random), text(random), text(random), "why"))
                .limit(random.nextInt(7))
                .toList();
    }

    private static <T> T any(Random random, T[] values) {
        return values[random.nextInt(values.length)];
    }

    private static String text(Random random) {
        return random.ints(random.nextInt(5), 0, 5)
                .mapToObj(line -> List.of("a\n", "bb\n", "  c\n", "}\n", "\n").get(line))
                .collect(Collectors.joining());
    }
}
