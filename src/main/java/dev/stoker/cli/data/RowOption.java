package dev.stoker.cli.data;

import dev.stoker.data.DataBrowser;
import dev.stoker.data.rows.DataRow;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The TABLE and ID that name one row. */
final class RowOption {
    @Parameters(index = "0", paramLabel = "TABLE", description = "Without the prefix.")
    private String table = "";

    @Parameters(
            index = "1",
            paramLabel = "ID",
            description = "The row's key; the parts of a composite key with commas between.")
    private String id = "";

    DataRow read(DataBrowser data, int room) {
        int parts = Math.max(1, data.catalog().table(table).key().size());
        return data.row(table, List.of(id.split(",", parts)), room);
    }
}
