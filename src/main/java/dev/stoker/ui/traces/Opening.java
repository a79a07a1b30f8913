package dev.stoker.ui.traces;

import dev.stoker.core.StokerException;
import dev.stoker.traces.Imported;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.traces.model.Section;
import dev.stoker.ui.traces.model.TracesContext;
import dev.stoker.ui.traces.trace.TracePage;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.input.TransferMode;
import org.kordamp.ikonli.feather.Feather;

/** Takes in the files that the user chooses or drops, and shows what came of them. */
record Opening(TracesContext context) {
    private static final PseudoClass DROPPING = PseudoClass.getPseudoClass("dropping");
    private static final int MOST_REFUSALS = 20;

    void chooseFiles() {
        open(context.host().chooseFiles("Open traces"));
    }

    void chooseFolder() {
        open(context.host().chooseFolder("Open a folder of traces").stream().toList());
    }

    /** The events are consumed, because the window would take a dropped folder for a project. */
    void acceptDrops(Node target) {
        target.setOnDragOver(drag -> {
            if (drag.getDragboard().hasFiles()) {
                drag.acceptTransferModes(TransferMode.COPY, TransferMode.LINK);
                target.pseudoClassStateChanged(DROPPING, true);
                drag.consume();
            }
        });
        target.setOnDragExited(drag -> target.pseudoClassStateChanged(DROPPING, false));
        target.setOnDragDropped(drop -> {
            if (drop.getDragboard().hasFiles()) {
                open(drop.getDragboard().getFiles().stream().map(File::toPath).toList());
                drop.setDropCompleted(true);
                drop.consume();
            }
        });
    }

    void open(List<Path> paths) {
        if (!paths.isEmpty()) {
            context.tasks()
                    .of(
                            "Reading "
                                    + (paths.size() == 1
                                            ? paths.get(0).toFile().getName()
                                            : Words.count(paths.size(), "file")),
                            progress -> context.traces().open(paths, progress))
                    .cancellable()
                    .onDone(this::show)
                    .onCancel(context.model()::reload)
                    .start();
        }
    }

    private void show(Imported imported) {
        List<Long> ids = imported.ids().stream().distinct().toList();
        if (!ids.isEmpty()) {
            context.model().clearFilters();
            context.model().reload();
            context.show(Section.ALL_TRACES);
        }
        if (ids.size() == 1) {
            TracePage.open(context, ids.get(0));
        }
        String skipped =
                imported.skipped() == 0 ? "" : " Skipped " + Words.count(imported.skipped(), "other file") + ".";
        List<StokerException> refused = imported.refused();
        if (refused.size() == 1 && ids.isEmpty()) {
            context.dialogs().error(refused.get(0));
        } else if (!refused.isEmpty()) {
            Sheet sheet = new Sheet(Words.count(refused.size(), "file") + " could not be read")
                    .emblem(Feather.ALERT_TRIANGLE, "warning")
                    .text("Opened " + Words.count(ids.size(), "trace") + "." + skipped);
            refused.stream()
                    .limit(MOST_REFUSALS)
                    .forEach(refusal ->
                            sheet.content(Nodes.callout(Problem.of(refusal).text(), "neutral")));
            sheet.width(680);
            sheet.mainButton("OK", () -> {});
            context.dialogs().show(sheet);
        } else if (ids.isEmpty()) {
            context.dialogs()
                    .error(new StokerException(
                            "There is no trace in that folder." + skipped,
                            "Stoker reads " + TracesScreen.FORMATS + "."));
        } else if (ids.size() > 1 || !skipped.isEmpty()) {
            context.dialogs().notice("Opened " + Words.count(ids.size(), "trace") + "." + skipped);
        }
    }
}
