package dev.stoker.ui.traces.setup;

import atlantafx.base.theme.Styles;
import dev.stoker.traces.setup.patterns.PatternTester;
import dev.stoker.traces.setup.patterns.Verdict;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Says, as the user types, whether a request or command would be profiled. */
final class TesterPanel extends VBox {
    private final Tasks tasks;
    private final TextField subject = field("subject", "GET /health, or a command's name");
    private final TextField route = field("route", "Its route (optional)");
    private final TextField handler = field("handler", "Controller::method (optional)");
    private final VBox answer = Nodes.styled(new VBox(), "stack");
    private @Nullable PatternTester tester;
    private @Nullable Job testing;

    TesterPanel(Tasks tasks) {
        this.tasks = tasks;
        getStyleClass().add("panel");
        subject.setText("GET /");
        getChildren()
                .addAll(Nodes.label("Would it be profiled?", "strong"), subject, Nodes.line(route, handler), answer);
        Stream.of(subject, route, handler)
                .forEach(field -> field.textProperty().addListener((property, before, now) -> test()));
    }

    private static TextField field(String id, String prompt) {
        TextField field = Nodes.styled(new TextField(), Styles.SMALL);
        field.setId(id);
        field.setPromptText(prompt);
        field.setAccessibleText(prompt);
        HBox.setHgrow(field, Priority.ALWAYS);
        return field;
    }

    void use(PatternTester current) {
        tester = current;
        test();
    }

    /** In the background, because a pattern may take long. */
    private void test() {
        if (testing != null) {
            testing.abandon();
        }
        PatternTester current = tester;
        List<String> typed = List.of(subject.getText(), route.getText(), handler.getText());
        if (current == null || typed.get(0).isBlank()) {
            answer.getChildren().clear();
            return;
        }
        testing = tasks.of("Testing the patterns", progress -> current.test(typed.get(0), typed.get(1), typed.get(2)))
                .quiet()
                .onDone(this::show)
                .start();
    }

    private void show(Verdict verdict) {
        Label reason = switch (verdict.answer()) {
            case YES -> Nodes.callout("Yes. " + verdict.reason(), "success");
            case NO -> Nodes.callout("No. " + verdict.reason(), "warning");
            case UNKNOWN -> Nodes.callout("Only PHP can tell. " + verdict.reason(), "neutral");
        };
        answer.getChildren()
                .setAll(
                        reason,
                        Nodes.paragraph("Patterns are tried on: " + String.join(", ", verdict.namesTried()), "hint"));
    }
}
