package dev.stoker.ui.shell;

import dev.stoker.core.StokerException;
import dev.stoker.ui.common.Host;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executor;
import javafx.application.Platform;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** The real desktop. */
public final class SystemHost implements Host {
    private final Window owner;
    private final Executor threads;
    private @Nullable File lastParent;

    public SystemHost(Window owner, Executor threads) {
        this.owner = owner;
        this.threads = threads;
    }

    @Override
    public Optional<Path> chooseFolder(String title) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        if (lastParent != null && lastParent.isDirectory()) {
            chooser.setInitialDirectory(lastParent);
        }
        File chosen = chooser.showDialog(owner);
        if (chosen != null) {
            lastParent = chosen.getParentFile();
        }
        return Optional.ofNullable(chosen).map(File::toPath);
    }

    @Override
    public Optional<Path> chooseFile(String title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        return Optional.ofNullable(chooser.showOpenDialog(owner)).map(File::toPath);
    }

    @Override
    public List<Path> chooseFiles(String title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        List<File> chosen = chooser.showOpenMultipleDialog(owner);
        return chosen == null ? List.of() : chosen.stream().map(File::toPath).toList();
    }

    @Override
    public Optional<Path> chooseSaveFile(String title, String suggestedName) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialFileName(suggestedName);
        return Optional.ofNullable(chooser.showSaveDialog(owner)).map(File::toPath);
    }

    @Override
    public void open(Path path) {
        String os = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String opener = os.startsWith("windows") ? "explorer" : os.startsWith("mac") ? "open" : "xdg-open";
        threads.execute(() -> {
            try {
                new ProcessBuilder(opener, path.toAbsolutePath().toString())
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start();
            } catch (IOException missing) {
                Platform.runLater(() -> {
                    throw new StokerException(
                            "Stoker could not start " + opener + " to open " + path + ".",
                            "Open it yourself.",
                            missing);
                });
            }
        });
    }
}
