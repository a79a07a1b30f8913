package dev.stoker.ui.shell;

import dev.stoker.ui.common.Action;
import dev.stoker.ui.common.Key;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.shell.menu.Command;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Everything that the window can do now, by menu. The menu bar, the keys, the palette and F1 are drawn from it. */
final class WindowActions {
    private static final int NUMBERED_TABS = 9;
    private final ShellModel model;
    private final SettingsModel settings;
    private final Help help;
    private final Runnable palette;
    private final Runnable quit;

    /** The sections are divided by lines. */
    record Group(String title, List<List<Action>> sections) {
        Stream<Action> actions() {
            return sections.stream().flatMap(List::stream);
        }
    }

    WindowActions(ShellModel model, SettingsModel settings, Help help, Runnable palette, Runnable quit) {
        this.model = model;
        this.settings = settings;
        this.help = help;
        this.palette = palette;
        this.quit = quit;
    }

    /** The same whichever tab is selected. */
    List<Group> ofWindow() {
        OpenProject open = model.project().getValue();
        return List.of(
                new Group(
                        "File",
                        List.of(
                                List.of(
                                        new Action("Open a project…", "Shortcut+O", model::chooseAndOpen),
                                        new Action("Try the demo", model::openDemo),
                                        new Action("Read traces without a project", () -> model.openTraces(List.of()))),
                                recent(),
                                open == null
                                        ? List.of()
                                        : List.of(new Action("Close the project", "Shortcut+W", model::closeProject)),
                                List.of(
                                        new Action("Settings…", "Shortcut+Comma", this::showSettings),
                                        new Action("Quit", "Shortcut+Q", quit)))),
                new Group(
                        "Project",
                        open == null || open.folder().isEmpty()
                                ? List.of()
                                : List.of(
                                        open.slots().actions(),
                                        List.of(
                                                new Action("Read the project again", "F5", model::refresh),
                                                new Action("Show its folder", model::showProjectFolder)))),
                new Group(
                        "View",
                        List.of(
                                List.of(new Action("Find an action…", "Shortcut+K", palette)),
                                tabs(),
                                List.of(new Action(
                                        "Switch light and dark", "Shortcut+Shift+L", settings::switchTheme)))),
                new Group(
                        "Help",
                        List.of(List.of(
                                new Action("Keyboard shortcuts", "F1", this::showKeys),
                                new Action("Show the log", help::showLog),
                                new Action("About Stoker", help::showAbout)))));
    }

    /** Each action selects the tab first. */
    Group of(ProjectTab tab) {
        return new Group(
                tab.title(),
                List.of(tab.actions().stream()
                        .map(action -> new Action(action.title(), action.keys(), () -> {
                            model.select(tab);
                            action.run().run();
                        }))
                        .toList()));
    }

    /** The selected tab's come first. */
    List<Command> commands(List<Action> onScreen) {
        Optional<ProjectTab> selected = Optional.ofNullable(model.selected().getValue());
        return Stream.of(
                        selected.stream().map(this::of),
                        selected.stream().map(tab -> new Group(tab.title(), List.of(onScreen))),
                        ofWindow().stream(),
                        model.tabs().stream().map(this::of))
                .flatMap(groups -> groups)
                .flatMap(group -> group.actions().map(action -> new Command(group.title(), action)))
                .toList();
    }

    /** Without the open one. */
    List<Action> recent() {
        Optional<String> open = Optional.ofNullable(model.project().getValue())
                .flatMap(OpenProject::folder)
                .map(Path::toString);
        return settings.current().getValue().recent().stream()
                .filter(folder -> !open.equals(Optional.of(folder)))
                .map(folder -> new Action("Open " + Welcome.shortened(folder), () -> model.open(Path.of(folder))))
                .toList();
    }

    void showPalette() {
        palette.run();
    }

    void showSettings() {
        help.showSettings(settings);
    }

    private List<Action> tabs() {
        List<ProjectTab> tabs = model.tabs();
        return IntStream.range(0, tabs.size())
                .mapToObj(index -> new Action(
                        "Go to " + tabs.get(index).title(),
                        index < NUMBERED_TABS ? "Shortcut+" + (index + 1) : null,
                        () -> model.select(index)))
                .toList();
    }

    private void showKeys() {
        help.showKeys(
                ofWindow().stream()
                        .flatMap(Group::actions)
                        .flatMap(action -> Stream.ofNullable(action.keys())
                                .map(keys -> new Key(keys, action.title().replace("…", ""))))
                        .toList(),
                Optional.ofNullable(model.selected().getValue()));
    }
}
