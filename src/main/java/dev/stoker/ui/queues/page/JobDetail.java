package dev.stoker.ui.queues.page;

import dev.stoker.queues.job.ErrorPlace;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.watch.QueueStatus;
import dev.stoker.ui.code.CodeText;
import dev.stoker.ui.code.StyledLine;
import dev.stoker.ui.code.Syntax;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.diff.SourceSheet;
import dev.stoker.ui.common.task.Job;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Everything that is stored about one job, below a heading and buttons that its page supplies. */
final class JobDetail extends BorderPane {
    private static final int MOST_LINES = 300;
    private static final int LONGEST_ERROR = 4000;

    private record Details(
            String payload, int lines, List<StyledLine> start, List<String> warnings, List<ErrorPlace> places) {}

    private final QueuesContext context;
    private final VBox body = Nodes.styled(new VBox(), "detail-body");
    private final ScrollPane scrolling = Nodes.scrolling(body);
    private final VBox head;
    private @Nullable QueuedJob shown;
    private @Nullable Job reading;
    private List<ErrorPlace> places = List.of();

    JobDetail(QueuesContext context, Node... heading) {
        this.context = context;
        head = Nodes.styled(new VBox(heading), "detail-head");
        getStyleClass().add("job-detail");
        getStylesheets().add(CodeText.STYLESHEET);
        setMinSize(300, 0);
        SplitPane.setResizableWithParent(this, false);
    }

    void showNothing(String title, String text) {
        if (shown != null || getCenter() == null) {
            forget();
            setTop(null);
            setCenter(StateView.empty(Feather.MOUSE_POINTER, title, text));
        }
    }

    void show(QueueStatus status, QueuedJob job) {
        if (job.equals(shown)) {
            return;
        }
        forget();
        shown = job;
        setTop(head);
        setCenter(scrolling);
        body.getChildren().clear();
        reading = context.tasks()
                .of("Reading the job", progress -> read(status, job))
                .quiet()
                .onDone(details -> fill(job, details))
                .start();
    }

    /** The first line of code that the error names, if any. */
    void openSource() {
        places.stream().findFirst().ifPresent(this::open);
    }

    private void forget() {
        if (reading != null) {
            reading.abandon();
        }
        shown = null;
        places = List.of();
    }

    private Details read(QueueStatus status, QueuedJob job) {
        String payload = PhpJson.readable(job.payload());
        Syntax syntax = payload.startsWith("{") || payload.startsWith("[") ? Syntax.PHP_FRAGMENT : Syntax.PLAIN;
        return new Details(
                payload,
                (int) payload.lines().count(),
                syntax.colour(payload.lines().limit(MOST_LINES).toList()),
                status.queue().store().warnings(job),
                ErrorPlace.in(job.error(), context.workspace().project()));
    }

    private void fill(QueuedJob job, Details details) {
        places = details.places();
        List<Node> parts = new ArrayList<>();
        if (JobState.BROKEN.contains(job.state())) {
            parts.add(Nodes.callout(job.state().meaning(), "warning"));
        }
        details.warnings().forEach(warning -> parts.add(Nodes.callout(warning, "warning")));
        if (!job.error().isEmpty()) {
            VBox error = Nodes.styled(
                    new VBox(Nodes.paragraph(
                            job.error().length() > LONGEST_ERROR
                                    ? job.error().substring(0, LONGEST_ERROR) + "…"
                                    : job.error(),
                            "mono")),
                    "error-box");
            places.forEach(place -> error.getChildren().add(link(place)));
            parts.add(section(job.state().isFailure() ? "ERROR" : "LAST ERROR", "Copy the error", job.error(), error));
        }
        VBox code = Nodes.styled(new VBox(), "payload-box");
        details.start().forEach(line -> code.getChildren().add(CodeText.of(line)));
        if (details.lines() == 0 || details.lines() > MOST_LINES) {
            code.getChildren()
                    .add(Nodes.paragraph(
                            details.lines() == 0
                                    ? "Empty"
                                    : Words.count(details.lines() - MOST_LINES, "more line") + ". Copy it to see all.",
                            "hint"));
        }
        parts.add(section(job.readable() ? "PAYLOAD" : "AS STORED", "Copy the payload", details.payload(), code));
        if (!job.id().isEmpty()) {
            parts.add(section("JOB", "Copy the id", job.id(), facts(job)));
        }
        body.getChildren().setAll(parts);
    }

    private Node link(ErrorPlace place) {
        Hyperlink link = Nodes.link(
                context.workspace().project().display(place.file()) + ":" + place.line(),
                () -> open(place),
                "source-link");
        link.setGraphic(Nodes.icon(Feather.CODE));
        link.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        return link;
    }

    private void open(ErrorPlace place) {
        SourceSheet.open(context.workspace(), place.file(), place.line());
    }

    private static Node facts(QueuedJob job) {
        Map<String, String> facts = new LinkedHashMap<>(Map.of("Id", job.id()));
        facts.putAll(job.facts(JobLabels::moment));
        GridPane grid = Nodes.styled(new GridPane(), "facts");
        grid.getColumnConstraints().add(new ColumnConstraints(64));
        facts.forEach((name, value) ->
                grid.addRow(grid.getRowCount(), Nodes.label(name, "hint"), Nodes.paragraph(JobLabels.oneLine(value))));
        return grid;
    }

    private static Node section(String title, String copying, String text, Node content) {
        HBox line = Nodes.line(
                Nodes.label(title, "section-title"),
                Nodes.spacer(),
                Nodes.iconButton(Feather.COPY, copying, () -> Nodes.copyToClipboard(text)));
        return new VBox(line, content);
    }
}
