package dev.stoker.ui.campaigns.audience;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.render.Escape;
import dev.stoker.campaigns.transfer.ContactFile;
import dev.stoker.campaigns.transfer.ContactImport;
import dev.stoker.campaigns.transfer.Target;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Destination;
import dev.stoker.ui.campaigns.model.Section;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StatTile;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Choices;
import dev.stoker.ui.common.input.Fields;
import dev.stoker.ui.common.task.Job;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Maps a file's columns, shows what importing it would do, and imports it. */
public final class ImportPage implements Section {
    private static final List<String> ENCODINGS = List.of(
            "Detect it",
            "UTF-8",
            "windows-1252",
            "windows-1250",
            "windows-1251",
            "ISO-8859-2",
            "x-MacRoman",
            "Shift_JIS",
            "GB18030");
    private static final int SAMPLES = 3;

    private final CampaignsModel model;
    private final StackPane view = new StackPane();
    private final Parent form;
    private final TextField tags = Fields.text("importTags", "", "Optional; separate several with commas");
    private final List<ComboBox<Target>> choices = new ArrayList<>();
    private ContactFile file;
    private @Nullable Job checking;
    private boolean importing;
    private long rejected;

    @FXML
    private Label fileName;

    @FXML
    private Button start;

    @FXML
    private VBox columns;

    @FXML
    private HBox options;

    @FXML
    private VBox outlook;

    public ImportPage(CampaignsModel model, ContactFile file) {
        this.model = model;
        this.file = file;
        form = Views.load(this, "import.fxml");
        view.setAccessibleText("Import contacts");
        fileName.setText(String.valueOf(file.path().getFileName()));
        ComboBox<String> encoding = Choices.fill(new ComboBox<>(), ENCODINGS, name -> name);
        encoding.getSelectionModel().selectFirst();
        encoding.valueProperty()
                .subscribe((before, now) -> reopen(now.equals(ENCODINGS.get(0)) ? null : Charset.forName(now)));
        options.getChildren()
                .add(Nodes.wide(Fields.row(
                        Fields.labelled("Tag everyone in the file", tags),
                        Fields.labelled(
                                "Encoding",
                                encoding,
                                file.encodingGuessed()
                                        ? "The file does not say. If accents look wrong above, choose another."
                                        : ""))));
        view.getChildren().add(form);
        showColumns();
        check();
    }

    public static void chooseFile(CampaignsModel model) {
        model.workspace().host().chooseFile("A CSV file of contacts").ifPresent(path -> open(model, path));
    }

    static void open(CampaignsModel model, Path path) {
        model.read(
                "Reading " + path.getFileName(),
                api -> ContactFile.open(path, null),
                file -> model.go(new Destination.Importing(file)));
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void refresh() {}

    @Override
    public Optional<String> unsavedWork() {
        return importing ? Optional.of("Contacts are being imported.") : Optional.empty();
    }

    @Override
    public void close() {
        stopChecking();
    }

    @FXML
    void leave() {
        model.go(Destination.Area.CONTACTS);
    }

    @FXML
    void start() {
        ContactImport job = job();
        List<String> names = Stream.of(tags.getText().split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
        model.environment()
                .whenUnlocked(() -> model.tasks()
                        .of("Importing contacts", progress -> job.apply(names, progress))
                        .cancellable()
                        .onDone(result -> ended(finished(result)))
                        .onFailure(problem -> {
                            ended(form);
                            model.dialogs().error(problem);
                        })
                        .onCancel(() -> {
                            ended(form);
                            check();
                        })
                        .start(running -> {
                            importing = true;
                            view.getChildren().setAll(StateView.busy(running));
                        }));
    }

    private void ended(Node shown) {
        importing = false;
        view.getChildren().setAll(shown);
        model.reload();
    }

    private StateView finished(ContactImport.Result result) {
        StateView state = StateView.of(
                Feather.CHECK,
                "success",
                Words.count(result.added(), "contact") + " added",
                Words.number(result.updated()) + " updated · " + Words.number(result.keptOut())
                        + " had left, and stay so · " + Words.number(rejected) + " rejected");
        if (rejected > 0) {
            state.with(Nodes.button("Save the rejected rows…", this::saveRejected));
        }
        return state.with(Nodes.button("Show the contacts", this::leave, Styles.ACCENT));
    }

    private ContactImport job() {
        return new ContactImport(model.catalog().api().store(), file);
    }

    private void reopen(@Nullable Charset encoding) {
        ContactFile before = file;
        model.read("Reading the file", api -> ContactFile.open(before.path(), encoding), opened -> {
            file = opened;
            if (opened.targets().size() == before.targets().size()) {
                IntStream.range(0, before.targets().size())
                        .filter(column -> before.targets().get(column).kind() != Target.Kind.CUSTOM)
                        .forEach(column ->
                                file = file.with(column, before.targets().get(column)));
            }
            showColumns();
            check();
        });
    }

    private void showColumns() {
        choices.clear();
        columns.getChildren()
                .setAll(IntStream.range(0, file.headings().size())
                        .mapToObj(this::column)
                        .toList());
    }

    private Node column(int index) {
        String heading = file.headings().get(index);
        List<Target> targets = Stream.of(Target.Kind.values())
                .map(kind -> kind == Target.Kind.CUSTOM ? Target.custom(heading) : Target.of(kind))
                .filter(target ->
                        target.kind() != Target.Kind.CUSTOM || !target.key().isEmpty())
                .toList();
        ComboBox<Target> choice = Choices.fill(
                new ComboBox<>(),
                targets,
                target -> target.kind() == Target.Kind.CUSTOM
                        ? "Custom: " + target.key()
                        : target.kind().title());
        choice.setId("column" + index);
        choice.setAccessibleText("What " + heading + " becomes");
        choice.setMinWidth(200);
        choice.setPrefWidth(200);
        choice.setVisibleRowCount(targets.size());
        choice.setValue(file.targets().get(index));
        choice.valueProperty().subscribe((before, now) -> map(index, now));
        choices.add(choice);
        String samples = file.sample().stream()
                .map(row -> Escape.oneLine(row.get(index)))
                .filter(cell -> !cell.isEmpty())
                .limit(SAMPLES)
                .collect(Collectors.joining("  ·  "));
        return Nodes.line(
                Nodes.wide(new VBox(
                        1,
                        Nodes.label(heading.isEmpty() ? "No heading" : heading, "strong"),
                        Nodes.label(samples, "hint"))),
                Nodes.icon(Feather.ARROW_RIGHT, "muted"),
                choice);
    }

    private void map(int column, Target target) {
        if (!file.targets().get(column).equals(target)) {
            file = file.with(column, target);
            IntStream.range(0, choices.size())
                    .forEach(index -> choices.get(index).setValue(file.targets().get(index)));
            check();
        }
    }

    private void check() {
        stopChecking();
        start.setDisable(true);
        if (!file.targets().contains(Target.of(Target.Kind.EMAIL))) {
            outlook.getChildren().setAll(Nodes.callout("Say which column holds the e-mail addresses.", "warning"));
            return;
        }
        model.tasks()
                .of("Checking the file", job()::plan)
                .quiet()
                .cancellable()
                .onDone(this::showPlan)
                .onFailure(problem -> outlook.getChildren().setAll(Nodes.problem(problem)))
                .onCancel(this::leave)
                .start(job -> {
                    checking = job;
                    outlook.getChildren().setAll(StateView.busy(job));
                });
    }

    private void stopChecking() {
        if (checking != null) {
            checking.abandon();
        }
    }

    private void showPlan(ContactImport.Plan plan) {
        rejected = plan.rejected();
        start.setText("Import " + Words.count(plan.fresh() + plan.known(), "contact"));
        start.setDisable(plan.fresh() + plan.known() == 0);
        outlook.getChildren()
                .setAll(
                        Nodes.label("What importing will do", "strong"),
                        Fields.row(
                                tile("New", "success", plan.fresh()), tile("Already known", "neutral", plan.known())),
                        Fields.row(
                                tile("Repeated rows", "neutral", plan.repeated()),
                                tile("Rejected rows", rejected > 0 ? "danger" : "neutral", rejected)),
                        Nodes.paragraph("Nobody who has left, bounced or complained is subscribed again.", "hint"));
        if (rejected > 0) {
            outlook.getChildren().add(Nodes.button("Save the rejected rows…", this::saveRejected));
            plan.rejections()
                    .forEach(row -> outlook.getChildren()
                            .add(Nodes.paragraph("Line " + row.line() + ": " + row.reason(), "hint")));
        }
    }

    private static StatTile tile(String name, String tone, long count) {
        return new StatTile(name, tone).show(Words.number(count), "");
    }

    private void saveRejected() {
        ContactImport job = job();
        model.workspace()
                .host()
                .chooseSaveFile("Save the rejected rows", "rejected.csv")
                .ifPresent(path -> model.tasks()
                        .doing("Saving the rejected rows", progress -> job.saveRejected(path, progress))
                        .cancellable()
                        .onDone(saved -> model.dialogs()
                                .notice("Saved " + path.getFileName() + ". Correct it, and import it as it is."))
                        .start());
    }
}
