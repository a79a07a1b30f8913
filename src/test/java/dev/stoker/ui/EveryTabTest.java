package dev.stoker.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.SafeFiles;
import dev.stoker.testing.TestProject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.AccessibleAttribute;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Cell;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.control.Control;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;

/** What holds for all tabs alike. */
class EveryTabTest extends WholeWindow {
    @Test
    void aTabThatIsSelectedByItsKeyHasTheFocus() {
        startOnDemo();

        for (int number = tabTitles().size(); number > 0; number--) {
            push(KeyCode.SHORTCUT, KeyCode.valueOf("DIGIT" + number));
            settle();
            push(KeyCode.TAB);

            assertThat(onFx(() -> lookup(".top-bars").query().isFocusWithin()))
                    .as("tab %d", number)
                    .isFalse();
        }
    }

    @Test
    void aTabIsNamedWhenItTakesTheFocusAndTheTabKeySkipsTheStatusBar() {
        startOnDemo();
        assertThat(onFx(() -> stage.getScene().getFocusOwner().getAccessibleText()))
                .isEqualTo("Overview");
        assertThat(onFx(waitFor(".status-bar")::isFocusTraversable)).isFalse();
    }

    @Test
    void onTheDemoEveryControlHasANameAndFitsTheSmallScreen() {
        start(Optional.of(createDemo()), 1280, 720);

        assertThat(faultsOfEveryTab("demo")).isEmpty();
    }

    @Test
    void aProjectWithNoneOfThePackagesShowsNoError() {
        Path root = TestProject.in(temp.resolve("plain")).root();
        SafeFiles.write(root.resolve(".env"), "CI_ENVIRONMENT = development\n".getBytes(UTF_8));
        start(Optional.of(root), 1280, 720);

        assertThat(faultsOfEveryTab("plain")).isEmpty();
    }

    private List<String> faultsOfEveryTab(String picture) {
        List<String> faults = new ArrayList<>();
        for (String title : tabTitles()) {
            selectTab(title);
            settle();
            screenshot(picture + "-" + title.toLowerCase(Locale.ROOT));
            assertThat(onFx(this::texts))
                    .as(title)
                    .noneMatch(text -> text.contains("did not expect") || text.equals("That did not work"));
            onFx(() -> controls(stage.getScene().getRoot())
                            .flatMap(this::faults)
                            .toList())
                    .forEach(fault -> faults.add(title + ": " + fault));
        }
        return faults;
    }

    private static Stream<Control> controls(Node node) {
        if (!node.isVisible() || node instanceof Cell) {
            return Stream.empty();
        }
        if (node instanceof ButtonBase
                || node instanceof TextInputControl
                || node instanceof ComboBoxBase
                || node instanceof ChoiceBox) {
            return Stream.of((Control) node);
        }
        return node instanceof Parent parent
                ? parent.getChildrenUnmodifiable().stream().flatMap(EveryTabTest::controls)
                : Stream.empty();
    }

    private Stream<String> faults(Control control) {
        List<String> faults = new ArrayList<>();
        if (!hasName(control)) {
            faults.add(control + " has no accessible name");
        }
        if (control.localToScene(control.getLayoutBounds()).getMaxX()
                > stage.getScene().getWidth() + 1) {
            faults.add(control + " lies outside the window");
        }
        if (control instanceof ButtonBase
                && control.lookup(".text") instanceof Text drawn
                && drawn.getParent().equals(control)
                && drawn.getText().endsWith("...")) {
            faults.add(control + " is cut short");
        }
        return faults.stream();
    }

    private static boolean hasName(Control control) {
        return Stream.of(
                        control.getAccessibleText(),
                        control instanceof Labeled labeled ? labeled.getText() : null,
                        control instanceof TextInputControl input ? input.getPromptText() : null,
                        control.queryAccessibleAttribute(AccessibleAttribute.LABELED_BY) instanceof Labeled label
                                ? label.getText()
                                : null)
                .anyMatch(name -> name != null && !name.isBlank());
    }
}
