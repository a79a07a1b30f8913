package dev.stoker.ui.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.LogFile;
import dev.stoker.core.SafeFiles;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.WindowTest;
import dev.stoker.ui.common.Action;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.TransferMode;
import javafx.stage.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.kordamp.ikonli.feather.Feather;

class ShellTest extends WindowTest {
    private final List<String> events = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile Optional<String> unsaved = Optional.empty();
    private volatile Workspace workspace;

    @AfterEach
    void finishSaving() throws InterruptedException {
        interact(stage::hide);
        threads.shutdown();
        assertThat(threads.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void opensAChosenFolderAndRemembersIt() {
        start(Optional.empty());
        screenshot("welcome-first");
        host.folders.add(project("shop"));

        click("Open a folder…");

        waitFor("First screen");
        assertThat(stage.getTitle()).isEqualTo("shop – Stoker");
        push(KeyCode.CONTROL, KeyCode.W);
        waitFor("RECENT PROJECTS");
        assertThat(events).containsSubsequence("First refreshed", "First closed", "Second closed", "shared closed");
        screenshot("welcome");
        click(".recent-open");
        waitFor("First screen");
    }

    @Test
    void opensAFolderDroppedOnTheWindow() {
        start(Optional.empty());
        Path shop = project("shop");
        Node source = waitFor(".welcome-title");
        interact(() -> source.setOnDragDetected(drag -> source.startDragAndDrop(TransferMode.COPY)
                .setContent(Map.of(DataFormat.FILES, List.of(shop.toFile())))));

        drag(source).moveBy(0, 30).dropTo(waitFor(".drop-zone"));

        waitFor("First screen");
    }

    @Test
    void saysWhatItLookedForInAFolderThatIsNoProject() {
        start(Optional.of(temp));

        waitForText("Stoker looked for app/Config");
        click("OK");
        waitFor("Open a folder…");
    }

    @Test
    void readsAFileOutsideAnyProjectAsATrace() {
        Path stacks = temp.resolve("profiles/stacks.txt");
        SafeFiles.write(stacks, "main;render 3\n".getBytes(UTF_8));

        start(Optional.of(stacks));

        waitForText("stacks.txt");
        assertThat(stage.getTitle()).isEqualTo("No project – Stoker");
        push(KeyCode.CONTROL, KeyCode.W);
        click("Read traces without a project");
        waitFor("No project");
    }

    @Test
    void switchesTabsByClickAndByKey() {
        start(Optional.of(project("shop")));

        click("Second");
        waitFor("Second screen");
        click("Second");
        assertThat(((ToggleButton) waitFor("Second")).isSelected()).isTrue();
        push(KeyCode.CONTROL, KeyCode.DIGIT1);

        waitFor("First screen");
        assertThat(events).containsSubsequence("First hidden", "Second refreshed", "Second hidden", "First refreshed");
    }

    @Test
    void asksBeforeLosingWork() {
        start(Optional.of(project("shop")));
        waitFor("First screen");
        unsaved = Optional.of("Two changes are not saved.");

        push(KeyCode.CONTROL, KeyCode.Q);
        click("Cancel");
        assertThat(events).doesNotContain("First closed");
        push(KeyCode.CONTROL, KeyCode.W);
        click("Discard and close");

        waitFor("Open a folder…");
    }

    @Test
    void remembersTheThemeAndTheSize() {
        Settings.file(home())
                .write(Settings.DEFAULT.with(Appearance.LIGHT).with(new Settings.WindowSize(1100, 700, false)));
        start(Optional.empty());
        assertThat(stage.getScene().getWidth()).isEqualTo(1100);

        click("#themeButton");
        waitFor(".root:dark");
        interact(() -> stage.setWidth(1200));
        waitUntil("the new width", () -> stage.getScene().getWidth() > 1100);
        int width = (int) stage.getScene().getWidth();
        interact(stage::hide);

        Settings expected = Settings.DEFAULT.with(Appearance.DARK).with(new Settings.WindowSize(width, 700, false));
        waitUntil("the saved settings", () -> Settings.file(home()).read().equals(Optional.of(expected)));
    }

    @Test
    void showsAJobInTheStatusBarAndCancelsIt() {
        start(Optional.of(project("shop")));
        waitFor("First screen");

        interact(() -> workspace
                .tasks()
                .doing("Counting", progress -> {
                    progress.update("sheep", 1, 4);
                    while (true) {
                        progress.stopIfCancelled();
                        sleep(10);
                    }
                })
                .cancellable()
                .onCancel(() -> events.add("cancelled"))
                .start());
        waitFor("Counting: sheep");
        screenshot("frame");
        click(".cancel-job");

        waitUntil("the job to stop", () -> events.contains("cancelled"));
    }

    @Test
    void reportsDamagedSettingsAndKeepsThemWhenReset() {
        Path file = Settings.file(home()).path();
        SafeFiles.write(file, "{\"version\": 1, ".getBytes(UTF_8));
        start(Optional.empty());

        waitForText("settings.json is not valid JSON");
        screenshot("damaged-settings");
        click("Reset settings");

        waitForText("settings.damaged.json");
        assertThat(file.resolveSibling("settings.damaged.json")).hasContent("{\"version\": 1, ");
        assertThat(Settings.file(home()).read()).contains(Settings.DEFAULT);
    }

    @Test
    void showsTheKeysAndTheLog() {
        SafeFiles.write(LogFile.of(home()), "A line of the log\n".getBytes(UTF_8));
        start(Optional.empty());

        push(KeyCode.F1);
        waitFor("Open a project");
        click("Close");
        click("Help");
        clickOn("Show the log");
        waitForText("A line of the log");
        click("Open the file");

        assertThat(host.opened).containsExactly(LogFile.of(home()));
    }

    @Test
    void runsAnotherTabsActionAndAButtonOnScreenFromThePalette() {
        start(Optional.of(project("shop")));
        waitFor("First screen");

        push(KeyCode.CONTROL, KeyCode.K);
        waitFor("#palette");
        screenshot("palette");
        write("second poli").push(KeyCode.ENTER);
        waitFor("Second screen");
        push(KeyCode.CONTROL, KeyCode.K);
        waitFor("#palette");
        write("screen").push(KeyCode.ENTER);

        assertThat(events).containsSubsequence("Second refreshed", "Second polished", "Second pressed");
        assertThat(events).doesNotContain("First polished", "First pressed");
    }

    @Test
    void keysDoNothingBehindASheet() {
        start(Optional.of(project("shop")));
        waitFor("First screen");
        push(KeyCode.CONTROL, KeyCode.COMMA);
        waitFor("THEME");

        push(KeyCode.CONTROL, KeyCode.W);

        assertThat(events).doesNotContain("First closed");
    }

    @Test
    void reopensTheLastProjectWhenTheSettingsSaySo() {
        start(Optional.of(project("shop")));
        waitFor("First screen");
        click("#settings");
        click("Open the last project when Stoker starts");
        screenshot("settings");
        waitUntil(
                "the saved choice",
                () -> Settings.file(home()).read().filter(Settings::reopen).isPresent());
        interact(() -> {
            stage.hide();
            stage = new Stage();
        });

        start(Optional.empty());

        waitFor("First screen");
    }

    private Path project(String name) {
        return TestProject.in(temp.resolve(name)).root();
    }

    private void start(Optional<Path> project) {
        Startup startup = Startup.read(home());
        interact(() -> new Shell(stage, startup, threads, host, this::tabs).show(project));
        targetWindow(stage);
    }

    private List<ProjectTab> tabs(Workspace opened) {
        workspace = opened;
        opened.slots().statusLeft().add(new Label("Connected"));
        opened.slots().onClose().add(() -> events.add("shared closed"));
        return List.of(new RecordingTab("First"), new RecordingTab("Second"));
    }

    private final class RecordingTab implements ProjectTab {
        private final String title;

        RecordingTab(String title) {
            this.title = title;
        }

        @Override
        public String title() {
            return title;
        }

        @Override
        public Feather icon() {
            return Feather.BOX;
        }

        @Override
        public Node view() {
            return Nodes.button(title + " screen", () -> events.add(title + " pressed"));
        }

        @Override
        public List<Action> actions() {
            return List.of(new Action("Polish", () -> events.add(title + " polished")));
        }

        @Override
        public void refresh() {
            events.add(title + " refreshed");
        }

        @Override
        public void hidden() {
            events.add(title + " hidden");
        }

        @Override
        public Optional<String> unsavedWork() {
            return unsaved;
        }

        @Override
        public void close() {
            events.add(title + " closed");
        }
    }
}
