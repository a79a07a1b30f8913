package dev.stoker.ui.traces.setup;

import atlantafx.base.theme.Styles;
import dev.stoker.traces.setup.Check;
import dev.stoker.traces.setup.Setting;
import dev.stoker.traces.setup.Tool;
import dev.stoker.traces.setup.ToolSettings;
import dev.stoker.traces.setup.patterns.PatternTester;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.input.Switcher;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.traces.model.ReceiverModel;
import dev.stoker.ui.traces.model.TracesContext;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The recorder's or Perfbase's settings and checks, the pattern tester, and installing or removing the recorder. */
public final class SetupPage {
    private final TracesContext context;
    private final ReceiverModel receiver;
    private final SetupChanges changes;
    private final StackPane view = new StackPane();
    private final Parent page;
    private final Switcher<Tool> tools = new Switcher<>(List.of(Tool.values()), Tool::label);
    private final Map<Tool, SettingsForm> forms = new EnumMap<>(Tool.class);
    private final TesterPanel tester;
    private @Nullable SetupReport report;
    private @Nullable Job reading;

    @FXML
    private HBox toolSlot;

    @FXML
    private Label application;

    @FXML
    private Button otherFolder;

    @FXML
    private Button remove;

    @FXML
    private Button install;

    @FXML
    private StackPane absent;

    @FXML
    private HBox columns;

    @FXML
    private StackPane formSlot;

    @FXML
    private Label formNote;

    @FXML
    private Button useReceiver;

    @FXML
    private Button revert;

    @FXML
    private Button save;

    @FXML
    private VBox right;

    @FXML
    private VBox checks;

    public SetupPage(TracesContext context, ReceiverModel receiver) {
        this.context = context;
        this.receiver = receiver;
        changes = new SetupChanges(context, this::reload);
        tester = new TesterPanel(context.tasks());
        page = Views.load(this, "setup.fxml");
        view.setMinSize(0, 0);
        toolSlot.getChildren().add(tools);
        right.getChildren().add(0, tester);
        Nodes.show(otherFolder, context.traces().project().isEmpty());
        otherFolder.setOnAction(pressed -> context.chooseFolder(this::reload));
        Stream.of(tools.chosen(), receiver.running())
                .forEach(state -> state.addListener((property, before, now) -> render()));
    }

    public Node view() {
        return view;
    }

    public Optional<String> unsavedWork() {
        return forms.values().stream().anyMatch(form -> !form.edits().isEmpty())
                ? Optional.of("The Traces tab has settings that are not saved.")
                : Optional.empty();
    }

    public void reload() {
        if (reading != null) {
            reading.abandon();
        }
        Path folder = context.folder().get();
        if (folder == null) {
            view.getChildren()
                    .setAll(StateView.empty(
                                    Feather.FOLDER,
                                    "Which application?",
                                    "The recorder serves Drupal, Yii 3, CakePHP and any other PHP application. Stoker also reads their Perfbase settings.")
                            .with(Nodes.button(
                                    "Choose its folder…", () -> context.chooseFolder(this::reload), Styles.ACCENT)));
            return;
        }
        reading = context.tasks()
                .of(
                        "Reading the set-up",
                        progress -> SetupReport.read(context.traces().project(), folder))
                .quiet()
                .onDone(this::show)
                .onFailure(this::showFailure)
                .start(job -> {
                    if (report == null) {
                        view.getChildren().setAll(StateView.busy(job));
                    }
                });
    }

    private void showFailure(Throwable failure) {
        report = null;
        view.getChildren()
                .setAll(StateView.failed("The set-up could not be read", failure)
                        .with(
                                context.traces().project().isPresent()
                                        ? Nodes.button("Try again", this::reload)
                                        : Nodes.button(
                                                "Choose another folder…", () -> context.chooseFolder(this::reload))));
    }

    private void show(SetupReport read) {
        boolean first =
                report == null || !report.setup().folder().equals(read.setup().folder());
        report = read;
        if (first) {
            tools.chosen().set(read.present().stream().findFirst().orElse(Tool.RECORDER));
            view.getChildren().setAll(page);
        }
        render();
    }

    private void render() {
        SetupReport now = report;
        if (now == null) {
            return;
        }
        Tool tool = tools.chosen().get();
        boolean present = now.present().contains(tool);
        application.setText(now.setup().framework().label() + "  ·  "
                + now.setup().folder().toFile().getName());
        Nodes.show(remove, tool == Tool.RECORDER && present);
        Nodes.show(install, tool == Tool.RECORDER && present && now.recorderNeedsUpdate());
        remove.setOnAction(pressed -> changes.remove(now.setup()));
        install.setOnAction(pressed -> changes.install(now.setup(), "Update"));
        Nodes.show(absent, !present);
        Nodes.show(columns, present);
        absent.getChildren().setAll(absence(now, tool));
        if (present) {
            showForm(now, tool);
            checks.getChildren()
                    .setAll(now.part(tool).checks().stream()
                            .sorted(Comparator.comparing(check -> !check.needsAttention()))
                            .map(check -> row(check, tool))
                            .toList());
        }
    }

    private Node absence(SetupReport now, Tool tool) {
        if (tool == Tool.PERFBASE) {
            return StateView.empty(
                    Feather.PACKAGE,
                    "This application does not use Perfbase",
                    "Its settings and checks appear here once its package is installed. Stoker's recorder needs no account and no extension.");
        }
        return StateView.of(
                        Feather.DISC,
                        "accent",
                        "The recorder is not installed",
                        "It records the timing and queries of a share of requests and commands, and their functions where PHP has Excimer or XHProf. You see every edit first, and can take it all out again.")
                .with(Nodes.button(
                        "Install the recorder…", () -> changes.install(now.setup(), "Install"), Styles.ACCENT));
    }

    private void showForm(SetupReport now, Tool tool) {
        SetupReport.Part part = now.part(tool);
        SettingsForm form = forms.computeIfAbsent(tool, added -> {
            SettingsForm made = new SettingsForm(part.settings());
            made.edits().addListener((InvalidationListener) edited -> showEdits(made));
            return made;
        });
        form.show(part.settings(), now.isEditable());
        if (!formSlot.getChildren().contains(form)) {
            formSlot.getChildren().setAll(form);
        }
        String flags = part.flags().isEmpty() ? "" : " Feature flags: " + String.join(", ", part.flags()) + ".";
        formNote.setText((now.isEditable()
                        ? "Saved in .env, which beats every other place. Commas separate patterns."
                        : "Stoker reads these from the application's own files: change them there.")
                + flags);
        Stream.of(revert, save).forEach(button -> Nodes.show(button, now.isEditable()));
        ReceiverModel.Running running = receiver.running().get();
        Nodes.show(
                useReceiver,
                now.isEditable() && running != null && (tool == Tool.RECORDER || running.certificate() != null));
        useReceiver.setOnAction(pressed -> receiver.token(token -> useReceiver(form, token)));
        revert.setOnAction(pressed -> form.revert());
        save.setOnAction(pressed -> changes.save(now.setup(), tool, Map.copyOf(form.edits()), form.edits()::clear));
        showEdits(form);
    }

    private void useReceiver(SettingsForm form, String token) {
        ReceiverModel.Running running = receiver.running().get();
        if (running != null) {
            form.type(Setting.ENDPOINT, running.address().toString());
            form.type(Setting.TOKEN, token);
            form.type(Setting.CA_FILE, Objects.toString(running.certificate(), ""));
        }
    }

    private void showEdits(SettingsForm form) {
        ToolSettings settings = form.settings();
        if (report != null && settings.tool() == tools.chosen().get()) {
            Stream.of(revert, save)
                    .forEach(button -> button.setDisable(form.edits().isEmpty()));
            tester.use(new PatternTester(
                    settings, report.part(settings.tool()).tester().indexPage()));
        }
    }

    private static Node row(Check check, Tool tool) {
        Label name = Nodes.label(check.label());
        name.setGraphicTextGap(8);
        name.setGraphic(
                switch (check.answer()) {
                    case YES -> Nodes.icon(Feather.CHECK_CIRCLE, "success");
                    case NO ->
                        check.needsAttention()
                                ? Nodes.icon(Feather.ALERT_TRIANGLE, "warning")
                                : Nodes.icon(Feather.MINUS_CIRCLE, "muted");
                    case UNKNOWN -> Nodes.icon(Feather.HELP_CIRCLE, "muted");
                });
        Label answer = Nodes.label(check.answer().name().toLowerCase(Locale.ROOT), "hint");
        answer.setMinWidth(Region.USE_PREF_SIZE);
        VBox row = new VBox(Nodes.line(name, Nodes.spacer(), answer));
        if (!check.advice().isEmpty()) {
            row.getChildren()
                    .add(Nodes.paragraph(
                            tool == Tool.RECORDER && SetupReport.isMendedByUpdate(check)
                                    ? "Update the recorder to mend this."
                                    : check.advice(),
                            "hint",
                            "advice"));
        }
        return row;
    }
}
