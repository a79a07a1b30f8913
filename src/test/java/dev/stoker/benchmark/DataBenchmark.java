package dev.stoker.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.connect.Session;
import dev.stoker.core.Progress;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.data.DataBrowser;
import dev.stoker.data.rows.GridRow;
import dev.stoker.data.rows.GridSource;
import dev.stoker.data.rows.Related;
import dev.stoker.data.rows.RowQuery;
import dev.stoker.testing.Benchmarks;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestDatabase;
import dev.stoker.testing.database.TestDatabase.Created;
import dev.stoker.testing.database.TestSessions;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The first and last page of a million rows with two relations, against a page of a thousand. */
class DataBenchmark {
    private static final int LARGE = Integer.getInteger("rows", 1_000_000);
    private static final int SMALL = 1000;
    private static final int PAGE = 100;
    private static final int ROUNDS = 60;

    @TempDir
    Path temp;

    @ParameterizedTest
    @EnumSource
    void pages(TestDatabase kind) throws Exception {
        try (Session small = open(kind, SMALL);
                Session large = open(kind, LARGE)) {
            GridSource few = grid(small);
            GridSource many = grid(large);
            PageRequest first = PageRequest.first(PAGE);
            PageRequest last = first.at(LARGE - PAGE);
            double counting = Benchmarks.millis(
                    () -> assertThat(many.count(first, Progress.NONE)).isEqualTo(LARGE));
            GridRow end = many.page(last).rows().get(PAGE - 1);
            assertThat(end.row().keyText()).isEqualTo(String.valueOf(LARGE));
            assertThat(end.with().values()).extracting(Related::count).containsExactly(1L, 1L);

            // Interleaved, so that the three share the machine's moods. The first half warms up.
            double[][] times = new double[3][ROUNDS];
            for (int round = 0; round < 2 * ROUNDS; round++) {
                times[0][round % ROUNDS] = Benchmarks.millis(() -> few.page(first));
                times[1][round % ROUNDS] = Benchmarks.millis(() -> many.page(first));
                times[2][round % ROUNDS] = Benchmarks.millis(() -> many.page(last));
            }
            double baseline = Benchmarks.median(times[0]);
            Benchmarks.figure("data, " + kind + ": a page of " + SMALL + " rows", baseline, "ms");
            Benchmarks.atMost(
                    "data, " + kind + ": first page of " + LARGE, Benchmarks.median(times[1]) / baseline, 3, "times");
            Benchmarks.atMost(
                    "data, " + kind + ": last page of " + LARGE, Benchmarks.median(times[2]) / baseline, 3, "times");
            Benchmarks.figure("data, " + kind + ": counting them once, in the background", counting, "ms");
        }
    }

    private static GridSource grid(Session session) {
        DataBrowser data = DataBrowser.open(session);
        return data.grid(
                RowQuery.of(data.catalog().table("orders")), data.relations().of("orders"));
    }

    private Session open(TestDatabase kind, int rows) {
        String numbers = switch (kind) {
            case SQLITE ->
                "(WITH RECURSIVE s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < %d) SELECT n FROM s) s";
            case POSTGRES -> "generate_series(1, %d) n";
            case MARIADB -> "(SELECT seq AS n FROM seq_1_to_%d) s";
        };
        String key = " (id INTEGER PRIMARY KEY, ";
        Path folder = temp.resolve("shop" + rows);
        Created database = kind.create(folder)
                .execute(
                        "CREATE TABLE customers" + key + "name VARCHAR(40))",
                        "CREATE TABLE orders" + key + "number VARCHAR(20), total DECIMAL(8,2), customer_id INTEGER)",
                        "CREATE TABLE items" + key + "name VARCHAR(40), order_id INTEGER)",
                        "INSERT INTO customers SELECT n, concat('Customer ', n) FROM " + numbers.formatted(rows / 10),
                        "INSERT INTO orders SELECT n, concat('EO-', n), n % 500, 1 + n * 7 % " + rows / 10 + " FROM "
                                + numbers.formatted(rows),
                        "INSERT INTO items SELECT n, concat('Item ', n), n FROM " + numbers.formatted(rows),
                        "CREATE INDEX items_order ON items (order_id)",
                        kind == TestDatabase.MARIADB ? "ANALYZE TABLE customers, orders, items" : "ANALYZE");
        return TestSessions.open(database.configure(TestProject.in(folder), "").open(), temp.resolve("home"));
    }
}
