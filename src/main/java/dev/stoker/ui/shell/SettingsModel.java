package dev.stoker.ui.shell;

import dev.stoker.core.StokerException;
import dev.stoker.core.StoredFile;
import dev.stoker.ui.common.Theme;
import dev.stoker.ui.common.task.Tasks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.ObjectBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;

/** The settings in force. Each change is saved, except over a file that could not be read. */
final class SettingsModel {
    private final StoredFile<Settings> file;
    private final Tasks saves;
    private final ReadOnlyObjectWrapper<Settings> current;
    private final BooleanProperty desktopIsDark;
    private final ObjectBinding<Theme> theme;
    private boolean saving;

    SettingsModel(Startup startup, Tasks tasks) {
        file = Settings.file(startup.home);
        saves = tasks.inOrder();
        current = new ReadOnlyObjectWrapper<>(startup.settings);
        desktopIsDark = new SimpleBooleanProperty(startup.desktopIsDark);
        theme = Bindings.createObjectBinding(
                () -> current.get().appearance().theme(desktopIsDark.get()), current, desktopIsDark);
        saving = startup.damage == null;
    }

    ObservableValue<Settings> current() {
        return current.getReadOnlyProperty();
    }

    ObservableValue<Theme> theme() {
        return theme;
    }

    Path path() {
        return file.path();
    }

    /** The change is applied to the file as it is now, so that two windows do not undo each other's. */
    void change(UnaryOperator<Settings> change) {
        current.set(change.apply(current.get()));
        if (saving) {
            saves.doing(
                            "Saving settings",
                            progress -> file.write(change.apply(file.read().orElse(Settings.DEFAULT))))
                    .quiet()
                    .start();
        }
    }

    void switchTheme() {
        Appearance other = theme.get() == Theme.DARK ? Appearance.LIGHT : Appearance.DARK;
        change(settings -> settings.with(other));
    }

    void followDesktop() {
        if (current.get().appearance() == Appearance.SYSTEM) {
            saves.of("Reading the desktop's theme", progress -> Appearance.desktopIsDark())
                    .quiet()
                    .onDone(desktopIsDark::set)
                    .start();
        }
    }

    /** Keeps the unreadable file under a new name, which goes to the callback, and saves again from now on. */
    void startAfresh(Consumer<Path> kept) {
        Settings settings = current.get();
        saves.of("Resetting settings", progress -> {
                    Path copy = setAside();
                    file.write(settings);
                    return copy;
                })
                .onDone(copy -> {
                    saving = true;
                    kept.accept(copy);
                })
                .start();
    }

    private Path setAside() {
        Path copy = path().resolveSibling("settings.damaged.json");
        for (int number = 2; Files.exists(copy); number++) {
            copy = path().resolveSibling("settings.damaged-" + number + ".json");
        }
        try {
            return Files.move(path(), copy);
        } catch (IOException failure) {
            throw StokerException.couldNot("set " + path() + " aside", failure);
        }
    }
}
