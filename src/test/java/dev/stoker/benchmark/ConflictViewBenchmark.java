package dev.stoker.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.FileMerge;
import dev.stoker.patch.merge.Sides;
import dev.stoker.testing.Benchmarks;
import dev.stoker.testing.Frames;
import dev.stoker.testing.WindowTest;
import dev.stoker.ui.code.pane.CodePane;
import dev.stoker.ui.patch.conflict.ConflictView;
import dev.stoker.ui.patch.conflict.Releases;
import dev.stoker.ui.patch.conflict.model.ConflictViewModel;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/**
 * Scrolls and types in a conflict of 5,000 lines with nothing folded. A frame is the work of the window's thread: the
 * event, styling and layout. Painting is left out, because without a display it is done in software. The baseline is
 * the same view on 100 lines.
 */
class ConflictViewBenchmark extends WindowTest implements ConflictView.Listener {
    private static final int FRAMES = 400;
    private static final int KEYSTROKES = 60;
    private static final double FRAME_MILLIS = 1000.0 / 60;

    @Test
    void scrollsAndTypes() throws Exception {
        measure(5_000, false);
        measure(100, true);
        measure(5_000, true);
    }

    private void measure(int lines, boolean print) throws Exception {
        Sides sides = new Sides(
                "app/Long.php", file(lines, "'old'", 0), file(lines, "'mine'", 1), file(lines, "'theirs'", 2));
        List<Chunk> chunks = FileMerge.byLines(sides).chunks();
        long opening = System.nanoTime();
        ConflictViewModel model = onFx(() -> new ConflictViewModel(sides, chunks, chunks, tasks));
        ConflictView view = onFx(() -> new ConflictView(model, new Releases("4.4.0", "4.7.2"), this));
        show(view::root);
        CodePane result = (CodePane) waitFor("#result-pane");
        double opened = (System.nanoTime() - opening) / 1e6;
        click("Fold");
        int rows = onFx(() -> result.rows().size());
        assertThat(rows).isGreaterThan(lines * 9 / 10);

        Set<Double> tops = new HashSet<>();
        AtomicInteger direction = new AtomicInteger(-1);
        double[] scrolls = Frames.cpuMillis(FRAMES, () -> {
            tops.add(result.top());
            if (result.top() <= 0 || result.top() >= result.mostTop()) {
                direction.set(result.top() <= 0 ? -1 : 1);
            }
            result.fireEvent(Frames.wheel(0, direction.get() * 3 * CodePane.ROW_HEIGHT));
        });
        double[] keystrokes = Frames.cpuMillis(KEYSTROKES, () -> result.type("x"));
        interact(view::close);

        assertThat(tops).hasSizeGreaterThan(Math.min(lines / 6, FRAMES / 2));
        assertThat(onFx(model::text)).contains("x".repeat(KEYSTROKES));
        if (print) {
            String name = String.format(Locale.ROOT, "conflict view, %,d lines: ", lines);
            Arrays.sort(scrolls);
            Benchmarks.figure(name + "opening", opened, "ms");
            Benchmarks.atMost(
                    name + "scrolled frame, median", Benchmarks.median(scrolls), Math.ceil(FRAME_MILLIS), "ms");
            Benchmarks.atMost(
                    name + "scrolled frame, 95th percentile",
                    scrolls[FRAMES * 95 / 100],
                    Math.ceil(FRAME_MILLIS),
                    "ms");
            Benchmarks.atMost(name + "keystroke, median", Benchmarks.median(keystrokes), 50, "ms");
        }
    }

    /** A conflict every 100 lines, and a change by each side alone between them. */
    private static String file(int lines, String disputed, int side) {
        StringBuilder text = new StringBuilder("<?php\n");
        for (int line = 1; line < lines; line++) {
            String value = line % 100 == 20 ? disputed : side > 0 && line % 100 == 20 + 25 * side ? "true" : "null";
            text.append("$routes->get('page/")
                    .append(line)
                    .append("', 'Pages::show', ")
                    .append(value)
                    .append("); // A page\n");
        }
        return text.toString();
    }

    @Override
    public void resolved(String text) {}

    @Override
    public void pastLastConflict() {}

    @Override
    public void beforeFirstConflict() {}
}
