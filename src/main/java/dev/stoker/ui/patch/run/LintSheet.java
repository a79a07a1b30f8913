package dev.stoker.ui.patch.run;

import dev.stoker.patch.checks.PhpLint;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.diff.SourceSheet;
import java.nio.file.Path;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** What {@code php -l} made of the upgraded files. */
final class LintSheet {
    private LintSheet() {}

    static void show(Workspace workspace, PhpLint.Report report, PatchStatus status) {
        String skipped = status.open().isEmpty() ? "" : " Files still in conflict were left out.";
        if (report.problems().isEmpty()) {
            workspace
                    .dialogs()
                    .notice("PHP found no error in " + Words.count(report.checked(), "file") + "." + skipped);
            return;
        }
        Sheet sheet = new Sheet("PHP cannot compile " + report.problems().size() + " of "
                        + Words.count(report.checked(), "file"))
                .emblem(Feather.ALERT_TRIANGLE, "danger");
        for (PhpLint.Problem problem : report.problems()) {
            Hyperlink place = Nodes.link(
                    problem.path() + (problem.line() > 0 ? ":" + problem.line() : ""),
                    () -> SourceSheet.open(workspace, Path.of(problem.path()), problem.line()),
                    "mono");
            sheet.content(new VBox(place, Nodes.paragraph(problem.message())));
        }
        sheet.content(Nodes.paragraph(
                "Reopen the file or edit it. An old PHP also rejects syntax that the new release needs." + skipped,
                "hint"));
        sheet.width(640);
        workspace.dialogs().show(sheet.closeButton());
    }
}
