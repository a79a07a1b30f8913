package dev.stoker.ui.traces.lists;

import dev.stoker.traces.store.Retention;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.traces.model.Desk;
import java.util.Locale;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;

/** Edits how many traces the store keeps. */
public final class RetentionSheet {
    private RetentionSheet() {}

    public static void open(Desk desk) {
        desk.tasks()
                .of("Reading the limits", progress -> desk.traces().store().retention())
                .onDone(now -> show(desk, now))
                .start();
    }

    private static void show(Desk desk, Retention now) {
        GridPane fields = new GridPane(12, 8);
        TextField traces = field(fields, "Traces", now.traces());
        TextField days = field(fields, "Days", now.days());
        TextField megabytes = field(fields, "Megabytes", now.megabytes());
        Sheet sheet = new Sheet("How much to keep")
                .text("Past any of these limits, the traces that were stored first are deleted.")
                .content(fields);
        sheet.cancelButton("Cancel");
        Button save = sheet.mainButton("Save", () -> {
            Retention wanted = new Retention(number(traces), number(days), number(megabytes));
            if (wanted.isLowerThan(now)) {
                desk.dialogs()
                        .confirmDanger(
                                "Lower the limits?",
                                "Traces beyond them are deleted at once and for good.",
                                "Lower the limits",
                                () -> save(desk, wanted));
            } else {
                save(desk, wanted);
            }
        });
        Label refusal = Nodes.callout("Each limit is a whole number from 1 up.", "danger");
        save.disableProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> Stream.of(traces, days, megabytes).anyMatch(field -> number(field) < 1),
                        traces.textProperty(),
                        days.textProperty(),
                        megabytes.textProperty()));
        Nodes.showWhen(refusal, save.disableProperty());
        desk.dialogs().show(sheet.content(refusal));
    }

    private static TextField field(GridPane fields, String name, int value) {
        TextField field = new TextField(String.valueOf(value));
        field.setId("keep-" + name.toLowerCase(Locale.ROOT));
        Label label = new Label(name);
        label.setLabelFor(field);
        fields.addRow(fields.getRowCount(), label, field);
        return field;
    }

    private static int number(TextField field) {
        String text = field.getText().strip();
        return text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    }

    private static void save(Desk desk, Retention wanted) {
        desk.tasks()
                .of("Saving the limits", progress -> desk.traces().store().keep(wanted))
                .onDone(deleted -> {
                    desk.dialogs()
                            .notice("Saved the limits"
                                    + (deleted == 0 ? "." : ", and deleted " + Words.count(deleted, "trace") + "."));
                    desk.model().reload();
                })
                .start();
    }
}
