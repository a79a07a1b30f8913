package dev.stoker.ui.campaigns.parts;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.core.StokerException;
import dev.stoker.ui.campaigns.model.Desk;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.dialog.Sheet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableBooleanValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;

/** A sheet of questions that stays open, with what was typed, until its change has been made. */
public final class FormSheet {
    private final Desk desk;
    private final Sheet sheet;
    private final VBox refusal = new VBox();
    private final BooleanProperty allowed = new SimpleBooleanProperty(true);
    private final BooleanProperty busy = new SimpleBooleanProperty();

    public FormSheet(Desk desk, String title, Node... fields) {
        this.desk = desk;
        this.sheet = new Sheet(title);
        Pieces.addStylesheet(sheet);
        Stream.of(fields).forEach(sheet::content);
        sheet.content(refusal);
        Nodes.show(refusal, false);
        sheet.cancelButton("Cancel");
    }

    public FormSheet onlyWhen(ObservableBooleanValue condition) {
        allowed.bind(condition);
        return this;
    }

    public FormSheet width(double pixels) {
        sheet.setPrefWidth(pixels);
        return this;
    }

    /** The answer reads the fields on the JavaFX thread; what it returns runs in the background */
    public <T> void show(String action, Supplier<Function<Campaigns, T>> answer, Consumer<T> done) {
        Button main = sheet.mainButton(action, () -> {});
        main.setId("submit");
        main.disableProperty().bind(busy.or(allowed.not()));
        main.setOnAction(pressed -> desk.environment().whenUnlocked(() -> submit(answer, done)));
        desk.dialogs().show(sheet);
    }

    private <T> void submit(Supplier<Function<Campaigns, T>> answer, Consumer<T> done) {
        Consumer<Throwable> refused = problem -> {
            busy.set(false);
            refusal.getChildren().setAll(Pieces.problem(problem));
            Nodes.show(refusal, true);
        };
        busy.set(true);
        try {
            desk.write(
                    "Saving",
                    answer.get(),
                    result -> {
                        sheet.close();
                        done.accept(result);
                    },
                    refused);
        } catch (StokerException invalid) {
            refused.accept(invalid);
        }
    }
}
