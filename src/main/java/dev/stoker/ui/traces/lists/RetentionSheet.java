package dev.stoker.ui.traces.lists;

import dev.stoker.traces.store.Retention;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.dialog.Submission;
import dev.stoker.ui.common.input.Fields;
import dev.stoker.ui.traces.model.TracesContext;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;

/** Edits how many traces the store keeps. */
public final class RetentionSheet {
    private RetentionSheet() {}

    public static void open(TracesContext context) {
        context.tasks()
                .of("Reading the limits", progress -> context.traces().store().retention())
                .onDone(now -> show(context, now))
                .start();
    }

    private static void show(TracesContext context, Retention now) {
        TextField traces = Fields.text("keep-traces", String.valueOf(now.traces()), "");
        TextField days = Fields.text("keep-days", String.valueOf(now.days()), "");
        TextField megabytes = Fields.text("keep-megabytes", String.valueOf(now.megabytes()), "");
        BooleanBinding valid = Bindings.createBooleanBinding(
                () -> Stream.of(traces, days, megabytes).allMatch(field -> number(field) >= 1),
                traces.textProperty(),
                days.textProperty(),
                megabytes.textProperty());
        Label rule = Nodes.callout("Each limit is a whole number from 1 up.", "danger");
        Nodes.showWhen(rule, valid.not());
        new Form(
                        context.dialogs(),
                        "How much to keep",
                        Nodes.paragraph("Past any of these limits, the traces that were stored first are deleted."))
                .row(
                        Fields.labelled("Traces", traces),
                        Fields.labelled("Days", days),
                        Fields.labelled("Megabytes", megabytes))
                .add(rule)
                .onlyWhen(valid)
                .show(
                        "Save",
                        Submission.of(() -> new Retention(number(traces), number(days), number(megabytes))),
                        wanted -> confirm(context, now, wanted));
    }

    private static void confirm(TracesContext context, Retention now, Retention wanted) {
        if (wanted.isLowerThan(now)) {
            context.dialogs()
                    .confirmDanger(
                            "Lower the limits?",
                            "Traces beyond them are deleted at once and for good.",
                            "Lower the limits",
                            () -> save(context, wanted));
        } else {
            save(context, wanted);
        }
    }

    private static int number(TextField field) {
        String text = field.getText().strip();
        return text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    }

    private static void save(TracesContext context, Retention wanted) {
        context.tasks()
                .of("Saving the limits", progress -> context.traces().store().keep(wanted))
                .onDone(deleted -> {
                    context.dialogs()
                            .notice("Saved the limits"
                                    + (deleted == 0 ? "." : ", and deleted " + Words.count(deleted, "trace") + "."));
                    context.model().reload();
                })
                .start();
    }
}
