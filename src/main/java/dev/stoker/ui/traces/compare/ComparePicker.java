package dev.stoker.ui.traces.compare;

import dev.stoker.core.StokerException;
import dev.stoker.traces.store.TraceFilter;
import dev.stoker.traces.store.TraceFilter.Field;
import dev.stoker.traces.store.TraceStore;
import dev.stoker.traces.store.TraceSummary;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.common.table.PickSheet;
import dev.stoker.ui.traces.model.TracesContext;
import dev.stoker.ui.traces.parts.MemoryPages;
import dev.stoker.ui.traces.parts.TraceTables;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import javafx.collections.FXCollections;
import javafx.scene.control.ComboBox;
import org.kordamp.ikonli.feather.Feather;

/** Asks what to compare. */
public final class ComparePicker {
    private ComparePicker() {}

    /** Offers the traces of the same action first. */
    public static void withAnother(TracesContext context, long id, String action) {
        TraceStore store = context.traces().store();
        context.tasks()
                .of("Listing the traces", progress -> store.all(TraceFilter.ALL))
                .onDone(all -> all.stream()
                        .filter(trace -> trace.id() == id)
                        .findFirst()
                        .ifPresentOrElse(
                                own -> pick(
                                        context,
                                        own,
                                        all.stream()
                                                .filter(trace -> trace.id() != id && trace.cost() != null)
                                                .toList()),
                                () -> context.dialogs()
                                        .error(new StokerException(
                                                "This trace of " + action + " is no longer stored.",
                                                "It may have passed the retention limit."))))
                .start();
    }

    private static void pick(TracesContext context, TraceSummary own, List<TraceSummary> others) {
        Comparator<TraceSummary> likeliest = Comparator.comparing(
                        (TraceSummary trace) -> trace.action().equals(own.action()))
                .thenComparing(TraceSummary::at);
        PagedTable<TraceSummary> table = TraceTables.brief(context.tasks());
        table.whenEmpty(() -> StateView.empty(
                Feather.INBOX, "There is no other trace", "Open or record a second one, and it is offered here."));
        table.show(MemoryPages.source(
                () -> others,
                MemoryPages.byText(trace -> trace.action() + " " + trace.version()),
                Map.of("likeliest", likeliest),
                "likeliest"));
        context.dialogs()
                .show(PickSheet.of(
                                "Compare with which trace?",
                                table,
                                "Compare",
                                other -> ComparePage.ofTraces(context, own, other))
                        .width(820));
    }

    /** The versions are those of the filter's action, oldest first; there are at least two. */
    public static void versions(TracesContext context, TraceFilter filter, List<String> versions) {
        ComboBox<String> before = choice("Before", versions, versions.size() - 2);
        ComboBox<String> after = choice("After", versions, versions.size() - 1);
        Sheet sheet = new Sheet("Compare two versions of " + Words.cut(filter.get(Field.ACTION), 80))
                .text("Each side is the mean of that version's newest traces that pass the filters.")
                .content(Nodes.line(before, Nodes.icon(Feather.ARROW_RIGHT, "muted"), after));
        sheet.cancelButton("Cancel");
        sheet.mainButton("Compare", () -> ComparePage.ofVersions(context, filter, before.getValue(), after.getValue()))
                .disableProperty()
                .bind(before.valueProperty().isEqualTo(after.valueProperty()));
        context.dialogs().show(sheet);
    }

    private static ComboBox<String> choice(String name, List<String> versions, int chosen) {
        ComboBox<String> box = new ComboBox<>(FXCollections.observableArrayList(versions));
        box.setAccessibleText(name);
        box.setPrefWidth(200);
        box.getSelectionModel().select(chosen);
        return box;
    }
}
