package dev.stoker.ui.traces;

import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.traces.lists.ActionsPage;
import dev.stoker.ui.traces.lists.FilterBar;
import dev.stoker.ui.traces.lists.RetentionSheet;
import dev.stoker.ui.traces.lists.SectionList;
import dev.stoker.ui.traces.lists.TracesPage;
import dev.stoker.ui.traces.model.ReceiverModel;
import dev.stoker.ui.traces.model.Section;
import dev.stoker.ui.traces.model.TracesContext;
import dev.stoker.ui.traces.model.TracesModel;
import dev.stoker.ui.traces.setup.ReceiverPage;
import dev.stoker.ui.traces.setup.SetupPage;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** The tab's first page: the sections on the left, and the chosen one in the middle. */
final class TracesScreen {
    static final String FORMATS =
            "Xdebug, XHProf, XHGui, collapsed stacks, speedscope, OpenTelemetry and CodeIgniter's debug toolbar, gzipped or not";

    private final TracesContext context;
    private final TracesModel model;
    private final Opening opening;
    private final Parent view;
    private final FilterBar filters;
    private final ActionsPage actionsPage;
    private final TracesPage tracesPage;
    private final ReceiverPage receiverPage;
    private final SetupPage setupPage;

    @FXML
    private Label title;

    @FXML
    private Label summary;

    @FXML
    private MenuButton more;

    @FXML
    private Button open;

    @FXML
    private ListView<Section> pages;

    @FXML
    private HBox actionsTitle;

    @FXML
    private ListView<Section> actions;

    @FXML
    private BorderPane content;

    TracesScreen(TracesContext context, ReceiverModel receiver) {
        this.context = context;
        model = context.model();
        opening = new Opening(context);
        view = Views.load(this, "traces.fxml");
        filters = new FilterBar(model);
        actionsPage = new ActionsPage(context);
        tracesPage = new TracesPage(context);
        receiverPage = new ReceiverPage(context, receiver);
        setupPage = new SetupPage(context, receiver);
        new SectionList(pages, actions, model, receiver);
        open.setOnAction(pressed -> opening.chooseFiles());
        more.getItems()
                .addAll(
                        Nodes.menuItem("Open a folder…", opening::chooseFolder),
                        Nodes.menuItem("How much to keep…", () -> RetentionSheet.open(context)));
        Stream.of(model.contents(), model.failure(), model.firstReading(), model.section())
                .forEach(state -> state.addListener((property, before, now) -> render()));
        model.section().addListener((property, before, now) -> refreshSetup());
        render();
    }

    Parent view() {
        return view;
    }

    void refreshSetup() {
        if (model.section().get().equals(Section.SETUP)) {
            setupPage.reload();
        }
    }

    Optional<String> unsavedWork() {
        return setupPage.unsavedWork();
    }

    private void render() {
        Section section = model.section().get();
        TracesModel.Contents contents = model.contents().get();
        title.setText(SectionList.title(section));
        summary.setText(contents == null ? "" : describe(contents));
        Stream.of(actionsTitle, actions)
                .forEach(part ->
                        part.setVisible(contents != null && !contents.actions().isEmpty()));
        boolean list = section.kind() == Section.Kind.ACTIONS || section.kind() == Section.Kind.TRACES;
        content.setTop(list && contents != null && contents.stored() > 0 ? filters : null);
        if (!list) {
            content.setCenter(section.equals(Section.SETUP) ? setupPage.view() : receiverPage.view());
        } else if (contents == null) {
            content.setCenter(unread());
        } else if (contents.stored() == 0) {
            content.setCenter(welcome());
        } else {
            content.setCenter(
                    section.equals(Section.ACTIONS)
                            ? actionsPage.show(contents)
                            : tracesPage.show(contents, section.action()));
        }
    }

    private String describe(TracesModel.Contents contents) {
        String passing = contents.traces().size() == contents.stored()
                ? ""
                : Words.number(contents.traces().size()) + " of ";
        return passing
                + Words.count(contents.stored(), "stored trace")
                + (context.traces().project().isPresent()
                        ? "  ·  watching the toolbar's and the recorder's files"
                        : "");
    }

    private Node unread() {
        Job reading = model.firstReading().get();
        Throwable failure = model.failure().get();
        if (reading != null) {
            return StateView.busy(reading);
        }
        return failure == null
                ? StateView.empty(
                                Feather.ACTIVITY,
                                "The traces have not been read",
                                "Stoker takes in new trace files first.")
                        .with(Nodes.button("Read them", model::reload))
                : StateView.failed("The traces could not be read", failure)
                        .with(Nodes.button("Try again", model::reload));
    }

    private Node welcome() {
        String watched = context.traces()
                .project()
                .map(project -> "Load a page of the application in development, and it appears here by itself, from "
                        + project.display(project.paths().writable().resolve("debugbar")) + ". Or drop")
                .orElse("Drop");
        return StateView.empty(Feather.ACTIVITY, "No traces yet", watched + " files or folders here: " + FORMATS + ".")
                .with(Nodes.button("Set up the recorder", () -> context.show(Section.SETUP)))
                .with(Nodes.button("Receive uploads", () -> context.show(Section.RECEIVER)));
    }
}
