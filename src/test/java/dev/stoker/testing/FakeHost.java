package dev.stoker.testing;

import dev.stoker.ui.common.Host;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** A desktop whose choosers give prepared answers, and which remembers what it was asked to open. */
public final class FakeHost implements Host {
    public final Queue<Path> folders = new ConcurrentLinkedQueue<>();
    public final Queue<Path> files = new ConcurrentLinkedQueue<>();
    public final List<Path> opened = new CopyOnWriteArrayList<>();

    @Override
    public Optional<Path> chooseFolder(String title) {
        return Optional.ofNullable(folders.poll());
    }

    @Override
    public Optional<Path> chooseFile(String title) {
        return Optional.ofNullable(files.poll());
    }

    @Override
    public Optional<Path> chooseSaveFile(String title, String suggestedName) {
        return chooseFile(title);
    }

    @Override
    public void open(Path path) {
        opened.add(path);
    }
}
