package dev.stoker.ui.traces.trace;

import dev.stoker.traces.insight.LineCosts;
import dev.stoker.traces.insight.Sources;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.Category;
import dev.stoker.traces.profile.Frame;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.dialog.Sheet;
import dev.stoker.ui.common.diff.ColouredDiff;
import dev.stoker.ui.common.diff.DiffView;
import dev.stoker.ui.common.diff.SourceSheet;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.traces.model.TracesContext;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Shows the application's code for a function or a query, with what each line cost in the margin. */
final class SourceCode {
    private static final int ROWS_ABOVE = 3;

    private final TracesContext context;
    private final Tasks tasks;
    private final Trace trace;
    private @Nullable Job reading;

    private record Listing(String name, ColouredDiff text, int line, Map<Integer, String> margin) {
        DiffView view() {
            DiffView view = new DiffView();
            view.annotate(margin);
            view.show(text);
            return view;
        }
    }

    SourceCode(TracesContext context, Tasks tasks, Trace trace) {
        this.context = context;
        this.tasks = tasks;
        this.trace = trace;
    }

    /** In a sheet. */
    void open(Frame frame) {
        read(
                frame,
                found -> context.dialogs()
                        .show(found.map(listing -> SourceSheet.sheet(listing.name(), listing.view(), listing.line()))
                                .orElseGet(() -> missingSheet(frame))));
    }

    /** In a pane of the page, under a label that names the file. */
    void show(Frame frame, Label title, StackPane pane) {
        title.setText("");
        pane.getChildren().clear();
        read(
                frame,
                found -> found.ifPresentOrElse(
                        listing -> {
                            DiffView view = listing.view();
                            view.mark(listing.line(), ROWS_ABOVE);
                            title.setText(new Frame("", listing.name(), listing.line()).where());
                            pane.getChildren().setAll(view);
                        },
                        () -> {
                            VBox missing =
                                    Nodes.styled(new VBox(Nodes.paragraph(whyMissing(frame), "hint")), "no-source");
                            if (context.traces().project().isEmpty()) {
                                missing.getChildren()
                                        .add(Nodes.button(
                                                "Choose the folder…",
                                                () -> context.chooseFolder(() -> show(frame, title, pane))));
                            }
                            pane.getChildren().setAll(missing);
                        }));
    }

    private Sheet missingSheet(Frame frame) {
        Sheet sheet = new Sheet("There is no source to show").text(whyMissing(frame));
        if (context.traces().project().isEmpty()) {
            sheet.button("Choose the folder…", () -> context.chooseFolder(() -> open(frame)));
        }
        return sheet.closeButton();
    }

    private String whyMissing(Frame frame) {
        if (Category.of(frame) == Category.PHP) {
            return "This function is built into PHP.";
        } else if (context.folder().get() == null) {
            return "Choose the application's folder to see its code here.";
        }
        return frame.file().isEmpty()
                ? "The trace names no file for this, and the application has no class of that name."
                : "The application's folder has no file that matches " + frame.where() + ".";
    }

    private void read(Frame frame, Consumer<Optional<Listing>> done) {
        if (reading != null) {
            reading.abandon();
        }
        Optional<Path> folder = Optional.ofNullable(context.folder().get());
        reading = tasks.of("Reading the source", progress -> folder.flatMap(root -> find(frame, root)))
                .quiet()
                .onDone(done)
                .start();
    }

    private Optional<Listing> find(Frame frame, Path root) {
        Sources sources = context.traces().project().map(Sources::new).orElseGet(() -> new Sources(root));
        return sources.find(frame).map(place -> {
            Path file = place.file();
            String name = (file.startsWith(root) ? root.relativize(file) : file).toString();
            Predicate<String> inFile = path -> path.endsWith(file.getFileName().toString())
                    && sources.find(new Frame("", path, 1))
                            .filter(other -> other.file().equals(file))
                            .isPresent();
            Map<Integer, String> margin = new HashMap<>();
            LineCosts.of(trace, inFile)
                    .forEach((number, line) -> margin.put(
                            number,
                            (line.calls() > 1 ? Words.number(line.calls()) + "× · " : "")
                                    + trace.requireProfile().unit().format(line.cost())));
            return new Listing(name, ColouredDiff.whole(name, SourceSheet.read(file, name)), place.line(), margin);
        });
    }
}
