package dev.stoker.ui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.ui.common.ProjectTab;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class LeakTest extends WholeWindow {
    private static final int ROUNDS = 50;
    private static final Path OPEN_FILES = Path.of("/proc/self/fd");

    @Test
    void openingAndClosingAProjectLeavesNothingBehind() {
        Path demo = createDemo();
        start(Optional.of(demo), 1280, 720);
        List<String> titles = tabTitles();
        // Libraries start some threads once, on first use.
        for (String title : titles) {
            selectTab(title);
            settle();
        }
        close();
        Set<Thread> before = Thread.getAllStackTraces().keySet();

        for (int round = 0; round < ROUNDS; round++) {
            fire(".recent-open");
            waitFor(".frame-tab");
            push(KeyCode.CONTROL, KeyCode.getKeyCode(String.valueOf(1 + round % titles.size())));
            // Every third project is closed while its tab is still loading.
            if (round % 3 != 0) {
                settle();
            }
            close();
        }

        assertEventuallyEmpty(
                "threads",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .filter(thread -> !before.contains(thread))
                        .map(Thread::getName)
                        .toList());
        assertEventuallyEmpty("open files", () -> openFilesBelow(temp));
        // The scene may remember the last screen that it had under the mouse or in focus.
        List<WeakReference<ProjectTab>> earlier = madeTabs.subList(0, madeTabs.size() - 2 * titles.size());
        assertEventuallyEmpty("tabs in memory", () -> {
            System.gc();
            return earlier.stream()
                    .map(WeakReference::get)
                    .filter(Objects::nonNull)
                    .map(ProjectTab::title)
                    .toList();
        });
    }

    private void close() {
        push(KeyCode.CONTROL, KeyCode.W);
        waitFor("RECENT PROJECTS");
        settle();
    }

    private void fire(String button) {
        interact(((Button) waitFor(button))::fire);
    }

    private void assertEventuallyEmpty(String what, Supplier<List<String>> left) {
        for (int second = 0; second < 70 && !left.get().isEmpty(); second++) {
            sleep(1000);
        }
        assertThat(left.get()).as(what).isEmpty();
    }

    /** Only Linux tells. */
    private static List<String> openFilesBelow(Path folder) {
        return Stream.ofNullable(OPEN_FILES.toFile().listFiles())
                .flatMap(Stream::of)
                .map(LeakTest::target)
                .filter(file -> file.startsWith(folder.toString()))
                .toList();
    }

    private static String target(File link) {
        try {
            return Files.readSymbolicLink(link.toPath()).toString();
        } catch (IOException closedMeanwhile) {
            return "";
        }
    }
}
