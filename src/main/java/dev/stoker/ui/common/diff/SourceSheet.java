package dev.stoker.ui.common.diff;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Sheet;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.layout.VBox;

/** Shows one of the project's files, read-only, at a line. */
public final class SourceSheet {
    private static final long LARGEST_MB = 8;
    private static final int ROWS = 22;

    private SourceSheet() {}

    /** The file is absolute or relative to the project. Lines start at 1; 0 marks none. */
    public static void open(Workspace workspace, Path file, int line) {
        Path absolute = workspace.project().root().resolve(file).normalize();
        String name = workspace.project().display(absolute);
        workspace
                .tasks()
                .of("Reading " + name, progress -> ColouredDiff.whole(name, read(absolute, name)))
                .onDone(source -> {
                    DiffView view = new DiffView();
                    view.show(source);
                    workspace.dialogs().show(sheet(name, view, line));
                })
                .start();
    }

    /** For a view that shows a whole text already. */
    public static Sheet sheet(String name, DiffView view, int line) {
        view.setPrefRows(ROWS);
        view.mark(line, ROWS / 3);
        String place = line > 0 ? name + ":" + line : name;
        Sheet sheet = new Sheet(place).content(Nodes.styled(new VBox(view), "listing"));
        sheet.width(960);
        sheet.button("Copy the path", () -> Nodes.copyToClipboard(place));
        return sheet.closeButton();
    }

    /** Refuses a file that is missing, huge or not text. */
    public static String read(Path file, String name) {
        if (!Files.isRegularFile(file)) {
            throw new StokerException(
                    "There is no file " + name + " on this computer.", "It may have been moved, or lie on a server.");
        }
        if (file.toFile().length() > LARGEST_MB << 20) {
            throw new StokerException(name + " is larger than " + LARGEST_MB + " MB.", "Open it in your editor.");
        }
        TextFile text = TextFile.decode(SafeFiles.read(file).orElse(new byte[0]));
        if (text.isBinary()) {
            throw new StokerException(name + " is not a text file.", "Open it in a program that knows its format.");
        }
        return text.text();
    }
}
