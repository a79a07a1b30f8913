package dev.stoker.ui.events.change;

import dev.stoker.events.model.Edition;
import dev.stoker.events.model.ErrorHandling;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.input.Fields;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Shows, and where the package allows it changes, what happens when a listener throws. */
public final class ErrorForm {
    private static final String TITLE = "When a listener throws";

    private ErrorForm() {}

    static PlanQuestions editing(ErrorHandling current) {
        CheckBox rethrow = new CheckBox("Pass the exception on to the code that fired the event");
        rethrow.setId("rethrow");
        rethrow.setSelected(current.rethrows().orElse(false));
        rethrow.setIndeterminate(current.rethrows().isEmpty());
        TextField handler = new TextField(current.handler());
        handler.setId("error-handler");
        handler.setPromptText("App\\Libraries\\Alerts::report");
        handler.setDisable(current.handler().equals(ErrorHandling.COMPUTED_HANDLER));
        Supplier<Optional<Boolean>> chosen =
                () -> rethrow.isIndeterminate() ? Optional.empty() : Optional.of(rethrow.isSelected());

        VBox outcomes = Nodes.styled(new VBox(), "panel");
        Runnable explain = () -> outcomes.getChildren()
                .setAll(rows(
                        current.with(chosen.get(), handler.getText().strip()).outcomes()));
        Stream.of(rethrow.selectedProperty(), rethrow.indeterminateProperty(), handler.textProperty())
                .forEach(property -> property.addListener((changed, before, now) -> explain.run()));
        explain.run();

        List<Node> fields = List.of(
                rethrow,
                Fields.labelled(
                        "Default handler",
                        handler,
                        "A static method that gets the exception and the event. Leave it empty for none."),
                outcomes);
        return new PlanQuestions(TITLE, "Save", fields, () -> {
            Boolean flag = chosen.get()
                    .filter(value -> !current.rethrows().equals(Optional.of(value)))
                    .orElse(null);
            String typed = handler.getText().strip();
            return editor -> editor.configureErrors(flag, typed);
        });
    }

    static Sheet explaining(ErrorHandling current) {
        VBox outcomes = Nodes.styled(new VBox(), "panel");
        outcomes.getChildren().setAll(rows(current.outcomes()));
        Sheet sheet = new Sheet(TITLE).content(outcomes);
        if (current.edition() != Edition.CLASS_BASED) {
            sheet.content(Nodes.callout(
                    "With " + Edition.PACKAGE
                            + " 0.2.0 or later, exceptions can be logged or passed to a handler instead. Install it with Composer, and set that up here.",
                    "neutral"));
        }
        sheet.width(620);
        return sheet.closeButton();
    }

    public static List<Node> rows(List<ErrorHandling.Outcome> outcomes) {
        return outcomes.stream()
                .<Node>map(outcome ->
                        new VBox(2, Nodes.label(outcome.when(), "mono", "hint"), Nodes.paragraph(outcome.then())))
                .toList();
    }
}
