package dev.stoker.ui.patch.plan;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.DowngradeException;
import dev.stoker.patch.checklist.Attention;
import dev.stoker.patch.checklist.CodeNote;
import dev.stoker.patch.git.FirstCommit;
import dev.stoker.patch.plan.PatchFile;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.patch.checklist.ChecklistView;
import dev.stoker.ui.patch.checklist.StepContext;
import dev.stoker.ui.patch.checklist.UpgradeStep;
import dev.stoker.ui.patch.files.FilePage;
import dev.stoker.ui.patch.files.Standing;
import dev.stoker.ui.patch.files.SummaryPage;
import dev.stoker.ui.patch.files.UpgradeFiles;
import dev.stoker.ui.patch.model.ChecklistModel;
import dev.stoker.ui.patch.model.ChecklistReading;
import dev.stoker.ui.patch.model.ChecklistSource;
import dev.stoker.ui.patch.model.PatchModel;
import dev.stoker.ui.patch.model.PlanModel;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Before an upgrade: the versions, what would happen to each file, and the checklist that would follow. */
public final class PlanScreen {
    private final Workspace workspace;
    private final PatchModel patch;
    private final PlanModel model;
    private final Parent root;
    private final ChecklistModel checklist;
    private final ChecklistView list;
    private final VersionPicker fromPicker;
    private final VersionPicker toPicker;
    private @Nullable PatchPlan checked;
    private @Nullable Node summary;

    @FXML
    private ComboBox<String> from;

    @FXML
    private ComboBox<String> to;

    @FXML
    private Label obstacle;

    @FXML
    private Button start;

    @FXML
    private Button makeRepository;

    @FXML
    private VBox side;

    @FXML
    private StackPane content;

    public PlanScreen(Workspace workspace, PatchModel patch, PlanModel model, Consumer<CodeNote> editor) {
        this.workspace = workspace;
        this.patch = patch;
        this.model = model;
        root = Views.load(this, "plan.fxml");
        root.disableProperty().bind(patch.busy());
        checklist = new ChecklistModel(workspace.tasks().inOrder());
        list = new ChecklistView(new StepContext(workspace, checklist, Optional.empty(), editor), this::showPage);
        list.install(side, root);
        fromPicker = new VersionPicker(
                from,
                "Detect from my files",
                workspace.dialogs(),
                version -> model.setVersions(version, model.request().to()));
        toPicker = new VersionPicker(
                to,
                "Newest stable release",
                workspace.dialogs(),
                version -> model.setVersions(model.request().from(), version));
        checklist.setListener(this::showChecklist);
        model.state().subscribe(this::show);
    }

    public Parent root() {
        return root;
    }

    /** Holds for a plan that is still being made, too. */
    public void select(UpgradeStep step) {
        list.select(step);
        list.focusSelection();
    }

    public void refresh() {
        model.refresh();
        if (checklist.reading().isPresent()) {
            checklist.readAgain();
        }
    }

    public void close() {
        checklist.setListener(() -> {});
        checklist.use(null);
        model.close();
    }

    private void show(PlanModel.State state) {
        PlanModel.Ready ready = state instanceof PlanModel.Ready planned ? planned : null;
        fromPicker.show(
                model.releases(),
                model.request().from(),
                ready == null ? null : ready.plan().from().name() + " (detected)");
        toPicker.show(
                model.releases(),
                model.request().to(),
                ready == null ? null : ready.plan().to().name() + " (newest)");
        boolean needsFirstCommit = ready != null && ready.needsFirstCommit();
        Nodes.show(makeRepository, needsFirstCommit);
        Nodes.show(start, !needsFirstCommit);
        start.setDisable(ready == null || !ready.canStart());
        Nodes.show(
                obstacle,
                ready != null
                        && !needsFirstCommit
                        && !ready.obstacles().isEmpty()
                        && !ready.plan().isEmpty());
        Nodes.show(side, ready != null);
        summary = null;
        PatchPlan plan = ready == null ? null : ready.plan();
        if (plan != null) {
            list.show(
                    UpgradeFiles.of(plan),
                    Map.of(),
                    plan.isEmpty()
                            ? "There is nothing to merge."
                            : "This is a plan. Nothing changes before you start the upgrade.");
        }
        if (!Objects.equals(plan, checked)) {
            checked = plan;
            checklist.use(plan == null ? null : new ChecklistSource.Planned(workspace, plan));
        }
        showPage();
    }

    private void showChecklist() {
        PatchPlan plan = checked;
        boolean nothingToMerge = plan != null && plan.isEmpty();
        // An old system/ is no fault of a plan that is going to replace it.
        ChecklistView.withholdGreen(
                root,
                patch.failedVerifyNote().isPresent()
                        || checklist
                                .reading()
                                .map(reading -> nothingToMerge
                                        ? reading.isBroken()
                                        : !reading.failing().isEmpty())
                                .orElse(true));
        list.showReading();
        if (nothingToMerge) {
            summary = null;
        }
        if (plan != null && list.file().isEmpty()) {
            showPage();
        }
    }

    private void showPage() {
        Node page = page(model.state().get());
        if (!content.getChildren().contains(page)) {
            content.getChildren().setAll(page);
        }
    }

    private Node page(PlanModel.State state) {
        if (state instanceof PlanModel.Ready ready) {
            UpgradeFiles files = UpgradeFiles.of(ready.plan());
            if (summary == null) {
                summary = ready.plan().isEmpty() ? nothingToMerge(ready.plan()) : summary(ready, files);
            }
            Optional<Node> own = Optional.of(summary).filter(page -> list.step() == UpgradeStep.CONFLICTS);
            return files.find(list.file())
                    .map(file -> filePage(ready.plan(), file, files.standingOf(file)))
                    .orElseGet(() -> list.page(own));
        }
        if (state instanceof PlanModel.Working working) {
            return StateView.busy(working.job());
        }
        if (state instanceof PlanModel.NeedsDownload missing) {
            return StateView.of(
                            Feather.DOWNLOAD_CLOUD,
                            "accent",
                            "Stoker needs CodeIgniter’s releases",
                            "It compares them to see what the framework changed. They are downloaded once from "
                                    + missing.source() + ", and work offline from then on.")
                    .with(Nodes.button("Use another source…", this::showOptions))
                    .with(Nodes.button("Download", model::fetchAndPlan, Styles.ACCENT));
        }
        if (state instanceof PlanModel.Failed failed) {
            return failed.failure() instanceof DowngradeException downgrade
                    ? StateView.of(
                                    Feather.CORNER_LEFT_DOWN,
                                    "warning",
                                    downgrade.getMessage(),
                                    "Choose a newer version, or go back on purpose.")
                            .with(Nodes.button("Plan the downgrade", model::allowDowngrade))
                    : StateView.failed("The upgrade cannot be planned", failed.failure())
                            .with(Nodes.button("Try again", model::load));
        }
        return state instanceof PlanModel.Stopped
                ? StateView.empty(Feather.PAUSE_CIRCLE, "Stopped", "Nothing in your project was changed.")
                        .with(Nodes.button("Plan the upgrade", model::load))
                : new Pane();
    }

    private Node filePage(PatchPlan plan, PatchFile file, Standing standing) {
        FilePage page = new FilePage(file, standing);
        workspace
                .tasks()
                .of("Comparing " + file.path(), progress -> plan.diff(file.path()))
                .quiet()
                .onDone(page::show)
                .onFailure(page::show)
                .start();
        return page;
    }

    private Node nothingToMerge(PatchPlan plan) {
        Optional<ChecklistReading> reading = checklist.reading();
        List<String> breakages = reading.map(ChecklistReading::breakages).orElse(List.of());
        String release = "CodeIgniter " + plan.to().name();
        StateView view = breakages.isEmpty()
                ? StateView.of(
                        Feather.CHECK,
                        "success",
                        "Your files are up to date with " + release,
                        plan.evidence().summary())
                : StateView.of(
                        Feather.ALERT_TRIANGLE,
                        "danger",
                        "Your files come from " + release + ", but the application does not work on it yet",
                        String.join(" ", breakages));
        Stream.concat(patch.failedVerifyNote().stream(), plan.notes().stream())
                .forEach(note -> view.with(Nodes.callout(note, "warning")));
        reading.flatMap(last -> last.checklist().open().stream().findFirst())
                .map(first -> first.isAboutComposer() ? UpgradeStep.COMPOSER : UpgradeStep.ATTENTION)
                .ifPresent(step -> view.with(Nodes.button("Show what is open", () -> select(step))));
        if (reading.filter(last -> last.checklist().open().stream().anyMatch(Attention::fixable))
                .isPresent()) {
            view.with(Nodes.button("Fix on a branch", this::start, Styles.ACCENT));
        }
        return view;
    }

    private Node summary(PlanModel.Ready ready, UpgradeFiles files) {
        PatchPlan plan = ready.plan();
        SummaryPage page = new SummaryPage(files, list::select)
                .add(new VBox(
                        4,
                        Nodes.label(
                                "CodeIgniter " + plan.from().name() + " → "
                                        + plan.to().name(),
                                "page-title"),
                        Nodes.paragraph(
                                "Nothing has changed yet. The upgrade is made on the branch tatter/patches, and your own branch stays as it is until you merge.",
                                Styles.TEXT_MUTED)));
        if (ready.needsFirstCommit()) {
            page.add(Nodes.callout(
                    "This project has no commit in git yet, and Stoker needs one to upgrade it without risk. Press “Make the repository…” to see what would be committed.",
                    "warning"));
        } else {
            ready.obstacles().forEach(problem -> page.add(Nodes.callout(problem.lines(), "danger")));
        }
        plan.notes().forEach(note -> page.add(Nodes.callout(note, "neutral")));
        return page.figures()
                .conflicts()
                .warnings()
                .evidence(plan.evidence())
                .resolved(null)
                .view();
    }

    @FXML
    void showOptions() {
        OptionsSheet.show(model, workspace.dialogs(), workspace.host());
    }

    @FXML
    void makeRepository() {
        workspace
                .tasks()
                .of(
                        "Listing the project’s files",
                        progress -> FirstCommit.plan(workspace.project().root()))
                .onDone(commit -> FirstCommitSheet.show(
                        workspace.dialogs(),
                        commit,
                        model.author(),
                        author -> patch.makeFirstCommit(commit, author, () -> {
                            workspace.dialogs().notice("The project is under git now.");
                            model.load();
                        })))
                .start();
    }

    @FXML
    void start() {
        if (model.state().get() instanceof PlanModel.Ready ready) {
            patch.start(ready.plan(), model.author(), model::refresh);
        }
    }
}
