package dev.stoker.ui.traces.compare;

import dev.stoker.core.StokerException;
import dev.stoker.traces.store.TraceFilter;
import dev.stoker.traces.store.TraceFilter.Field;
import dev.stoker.traces.store.TraceStore;
import dev.stoker.traces.store.TraceSummary;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.traces.model.Desk;
import dev.stoker.ui.traces.parts.Listed;
import dev.stoker.ui.traces.parts.Pieces;
import dev.stoker.ui.traces.parts.TraceTables;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.collections.FXCollections;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;

/** Asks what to compare. */
public final class ComparePicker {
    private ComparePicker() {}

    /** Offers the traces of the same action first. */
    public static void withAnother(Desk desk, long id, String action) {
        TraceStore store = desk.traces().store();
        desk.tasks()
                .of("Listing the traces", progress -> store.all(TraceFilter.ALL))
                .onDone(all -> all.stream()
                        .filter(trace -> trace.id() == id)
                        .findFirst()
                        .ifPresentOrElse(
                                own -> pick(
                                        desk,
                                        own,
                                        all.stream()
                                                .filter(trace -> trace.id() != id && trace.cost() != null)
                                                .toList()),
                                () -> desk.dialogs()
                                        .error(new StokerException(
                                                "This trace of " + action + " is no longer stored.",
                                                "It may have passed the retention limit."))))
                .start();
    }

    private static void pick(Desk desk, TraceSummary own, List<TraceSummary> others) {
        Comparator<TraceSummary> likeliest = Comparator.comparing(
                        (TraceSummary trace) -> trace.action().equals(own.action()))
                .thenComparing(TraceSummary::at);
        PagedTable<TraceSummary> table = TraceTables.brief(desk.tasks());
        table.whenEmpty(() -> StateView.empty(
                Feather.INBOX, "There is no other trace", "Open or record a second one, and it is offered here."));
        table.setPrefHeight(380);
        table.setMinHeight(Region.USE_PREF_SIZE);
        table.show(Listed.source(
                () -> others,
                Listed.byText(trace -> trace.action() + " " + trace.version()),
                Map.of("likeliest", likeliest),
                "likeliest"));
        Sheet sheet = new Sheet("Compare with which trace?").content(Nodes.styled(new StackPane(table), "listing"));
        sheet.setPrefWidth(820);
        sheet.cancelButton("Cancel");
        Button compare = sheet.mainButton(
                "Compare",
                () -> Optional.ofNullable(table.selected().get())
                        .ifPresent(other -> ComparePage.ofTraces(desk, own, other)));
        compare.disableProperty().bind(table.selected().isNull());
        table.onOpen(other -> {
            compare.fire();
            // The same Enter goes on to the sheet, which would press the button again.
            table.control().getSelectionModel().clearSelection();
        });
        desk.dialogs().show(sheet);
    }

    /** The versions are those of the filter's action, oldest first; there are at least two. */
    public static void versions(Desk desk, TraceFilter filter, List<String> versions) {
        ComboBox<String> before = choice("Before", versions, versions.size() - 2);
        ComboBox<String> after = choice("After", versions, versions.size() - 1);
        Sheet sheet = new Sheet("Compare two versions of " + Pieces.cut(filter.get(Field.ACTION), 80))
                .text("Each side is the mean of that version's newest traces that pass the filters.")
                .content(Nodes.line(before, Nodes.icon(Feather.ARROW_RIGHT, "muted"), after));
        sheet.cancelButton("Cancel");
        sheet.mainButton("Compare", () -> ComparePage.ofVersions(desk, filter, before.getValue(), after.getValue()))
                .disableProperty()
                .bind(before.valueProperty().isEqualTo(after.valueProperty()));
        desk.dialogs().show(sheet);
    }

    private static ComboBox<String> choice(String name, List<String> versions, int chosen) {
        ComboBox<String> box = new ComboBox<>(FXCollections.observableArrayList(versions));
        box.setAccessibleText(name);
        box.setPrefWidth(200);
        box.getSelectionModel().select(chosen);
        return box;
    }
}
