package dev.stoker.ui.patch.edit;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.paging.Page;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.common.table.PickSheet;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Asks for one of the project's files by part of its path. */
public final class FilePicker {
    private static final Set<String> FOREIGN_FOLDERS = Set.of("vendor", "writable");
    private static final Set<String> FOREIGN_ANYWHERE = Set.of(".git", "node_modules");

    private FilePicker() {}

    /** The picked path is relative to the project. */
    public static void show(Workspace workspace, Consumer<String> picked) {
        workspace
                .tasks()
                .of(
                        "Listing the project’s files",
                        progress -> list(workspace.project().root(), progress))
                .cancellable()
                .onDone(paths -> show(workspace, paths, picked))
                .start();
    }

    private static void show(Workspace workspace, List<String> paths, Consumer<String> picked) {
        PagedTable<String> table = new PagedTable<>(workspace.tasks(), "files", path -> path);
        table.column("File", FilePicker::nameOf).width(240);
        table.column("Folder", path -> path.substring(0, path.lastIndexOf('/') + 1))
                .width(320)
                .styled("muted");
        table.searchField().setPromptText("Type part of a file’s name");
        table.show(request -> Page.of(matching(paths, request.search()), request));
        // The best match is ready for Enter, once the list has caught up with the typing.
        table.model()
                .state()
                .addListener(
                        (state, old, now) -> table.control().getSelectionModel().selectFirst());
        var sheet = PickSheet.of("Edit which file?", table, "Edit", picked);
        table.searchField()
                .setOnAction(event -> matching(paths, table.searchField().getText()).stream()
                        .findFirst()
                        .ifPresent(best -> {
                            sheet.close();
                            picked.accept(best);
                        }));
        workspace.dialogs().show(sheet);
    }

    /** The paths that hold every word. Those whose name starts with the last word come first, then those that hold it. */
    static List<String> matching(List<String> paths, String search) {
        String[] words =
                search.strip().toLowerCase(Locale.ROOT).replace('\\', '/').split("\\s+", -1);
        String last = nameOf(words[words.length - 1]);
        return paths.stream()
                .filter(path -> Stream.of(words).allMatch(path.toLowerCase(Locale.ROOT)::contains))
                .sorted(Comparator.comparingInt(path -> rank(nameOf(path).toLowerCase(Locale.ROOT), last)))
                .toList();
    }

    private static int rank(String name, String word) {
        return name.equals(word) || name.startsWith(word + ".")
                ? 0
                : name.startsWith(word) ? 1 : name.contains(word) ? 2 : 3;
    }

    private static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** In order, with app/ first. */
    static List<String> list(Path root, Progress progress) {
        List<String> paths = new ArrayList<>();
        try {
            Files.walkFileTree(root, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                    progress.stopIfCancelled();
                    return isForeign(relative(folder)) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    if (!isForeign(relative(file)) && Files.isRegularFile(file)) {
                        paths.add(relative(file));
                    }
                    return FileVisitResult.CONTINUE;
                }

                /** A folder that cannot be read must not hide the others. */
                @Override
                public FileVisitResult visitFileFailed(Path file, IOException failure) {
                    return FileVisitResult.CONTINUE;
                }

                private String relative(Path file) {
                    return root.relativize(file).toString().replace(File.separatorChar, '/');
                }
            });
        } catch (IOException failure) {
            throw StokerException.couldNot("list the project's files", failure);
        }
        paths.sort(Comparator.comparing((String path) -> !path.startsWith("app/"))
                .thenComparing(String.CASE_INSENSITIVE_ORDER));
        return paths;
    }

    private static boolean isForeign(String path) {
        return FOREIGN_FOLDERS.contains(path) || FOREIGN_ANYWHERE.contains(nameOf(path));
    }
}
