package dev.stoker.ui.common.table;

import atlantafx.base.controls.CustomTextField;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.Shortcuts;
import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.util.Duration;
import org.kordamp.ikonli.feather.Feather;

/** A search box that reports once the typing pauses, or at once on Enter. Escape clears it. */
public final class SearchField extends CustomTextField {
    private static final Duration PAUSE = Duration.millis(250);

    public SearchField(String prompt, Consumer<String> search) {
        getStyleClass().add("search-field");
        setPromptText(prompt);
        setAccessibleText(prompt);
        setLeft(Nodes.icon(Feather.SEARCH, "muted"));
        PauseTransition pause = new PauseTransition(PAUSE);
        pause.setOnFinished(event -> search.accept(getText()));
        textProperty().addListener((property, before, now) -> pause.playFromStart());
        setOnAction(event -> {
            pause.stop();
            search.accept(getText());
        });
        new Shortcuts()
                .on("Esc", this::clear)
                .unless(pressed -> getText().isEmpty())
                .after(this);
    }
}
