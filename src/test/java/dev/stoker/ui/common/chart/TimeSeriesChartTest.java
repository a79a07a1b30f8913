package dev.stoker.ui.common.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.testing.WindowTest;
import dev.stoker.ui.common.chart.Series.Point;
import dev.stoker.ui.common.chart.Series.Shape;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimeSeriesChartTest extends WindowTest {
    private static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");

    @Test
    void thinningKeepsSpikesAndGaps() {
        List<Point> points = new ArrayList<>();
        for (int second = 0; second < 100_000; second++) {
            points.add(new Point(
                    NOON.plusSeconds(second), second == 777 ? 900 : second == 5000 ? Double.NaN : second % 7));
        }
        List<Point> thinned = new Scale(NOON, NOON.plusSeconds(100_000), 1000, 300, 100).thin(points);
        assertThat(thinned)
                .hasSizeLessThan(610)
                .contains(points.get(777), points.get(5000))
                .isSortedAccordingTo(Comparator.comparing(Point::time));
    }

    @Test
    void labelsAreRoundAndInTheChosenZone() {
        assertThat(DoubleStream.of(0, 0.3, 1, 7, 41, 1000).map(Scale::roundTop))
                .containsExactly(2.0, 0.4, 2.0, 8.0, 60.0, 1000.0);
        assertThat(new Scale(NOON, NOON.plusSeconds(3 * 3600), 1, 300, 100).ticks(ZoneId.of("Asia/Kolkata")))
                .extracting(Scale.Tick::label)
                .containsExactly("18:00", "19:00", "20:00");
        assertThat(DoubleStream.of(0, 0.25, 120, 3400, 1_200_000).mapToObj(TimeSeriesChart::compact))
                .containsExactly("0", "0.25", "120", "3.4k", "1.2M");
    }

    @Test
    void readsOutTheValueUnderThePointer() {
        TimeSeriesChart chart =
                show(() -> new TimeSeriesChart("Depth").zone(ZoneOffset.UTC).placeholder("No history"));
        waitForText("No history");
        List<Series> series = new ArrayList<>();
        List<String> tones = List.of("accent", "success", "warning", "danger", "neutral");
        for (Shape shape : Shape.values()) {
            series.add(new Series(
                    shape.name(),
                    tones.get(series.size()),
                    shape,
                    IntStream.range(0, 60)
                            .mapToObj(minute -> new Point(
                                    NOON.plusSeconds(minute * 60L), minute == 9 ? Double.NaN : 50 - 10 * series.size()))
                            .toList()));
        }
        interact(() -> chart.show(NOON, NOON.plusSeconds(3600), series));
        waitForText("12:30");
        moveTo(chart);
        waitForText("AREA 40");
        assertThat(onFx(this::texts)).doesNotContain("No history");
        screenshot("chart");
    }
}
