package dev.stoker.ui.traces.parts;

import dev.stoker.traces.store.TraceSummary;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.common.task.Tasks;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;

/** The table of stored traces. */
public final class TraceTables {
    private TraceTables() {}

    /** With the columns that tell one trace from another; a wide table adds more. */
    public static PagedTable<TraceSummary> brief(Tasks tasks) {
        PagedTable<TraceSummary> table = new PagedTable<>(tasks, "traces", TraceSummary::id);
        table.column("Recorded", trace -> TraceLabels.moment(trace.at()))
                .fixedWidth(136)
                .styled("muted");
        table.column("Action", trace -> TraceLabels.oneLine(trace.action())).width(260);
        table.column("Duration", TraceSummary::costText).fixedWidth(104).styled("number", "strong");
        table.nodeColumn("Status", TraceTables::status).fixedWidth(100);
        table.column("Version", TraceSummary::version).width(80);
        return table;
    }

    private static @Nullable Node status(TraceSummary trace) {
        if (trace.incomplete()) {
            return Nodes.badge("incomplete", "warning");
        }
        return trace.status().isEmpty() && !trace.failed()
                ? null
                : TraceLabels.status(trace.status(), trace.source(), trace.failed());
    }
}
