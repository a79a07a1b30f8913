package dev.stoker.ui.overview;

import dev.stoker.connect.link.ConnectionStatus;
import dev.stoker.connect.link.ConnectionStatus.State;
import dev.stoker.core.Finding;
import dev.stoker.doctor.Doctor;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.diff.SourceSheet;
import dev.stoker.ui.connect.ActiveEnvironment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The state of the whole project on one screen, with a way to each part of it. */
public final class OverviewTab implements ProjectTab {
    private static final Pattern LINE = Pattern.compile(":(\\d{1,9})\\b");
    private final Workspace workspace;
    private final ActiveEnvironment environment;
    private final List<ProjectTab> tabs;
    private final OverviewModel model;
    private boolean shown;

    @FXML
    private Pane connectBar;

    @FXML
    private CheckBox automatic;

    @FXML
    private VBox cards;

    @FXML
    private Label findingSummary;

    @FXML
    private ScrollPane findings;

    public OverviewTab(Workspace workspace, ActiveEnvironment environment, List<ProjectTab> tabs) {
        this.workspace = workspace;
        this.environment = environment;
        this.tabs = List.copyOf(tabs);
        model = new OverviewModel(workspace, environment, tabs);
        environment.session().subscribe((before, now) -> {
            model.forget();
            reload();
        });
        environment.failure().subscribe((before, now) -> reload());
        environment.onLostOrRestored(this::reload);
    }

    @Override
    public String title() {
        return "Overview";
    }

    @Override
    public Ikon icon() {
        return Feather.HOME;
    }

    @Override
    public Node view() {
        Node view = Views.load(this, "overview.fxml");

        Nodes.showWhen(connectBar, model.heldBack());
        model.automatic().subscribe(automatic::setSelected);
        List<Card> all = new ArrayList<>();
        model.glances().forEach((tab, glance) -> {
            Card card = new Card(
                    tab.title(), tab.icon(), () -> workspace.slots().select().accept(tab));
            glance.subscribe(card::show);
            all.add(card);
        });
        all.add(Math.min(1, all.size()), connectionsCard());
        cards.getChildren().add(new CardGrid(all));
        FindingList list = new FindingList(this::open);
        findings.setContent(list);
        model.checkup().subscribe(checkup -> {
            findingSummary.setText(FindingList.summary(checkup));
            list.show(checkup);
        });
        return view;
    }

    @Override
    public void refresh() {
        shown = true;
        if (environment.session().get() != null || environment.failure().get() != null) {
            environment.reopenIfChanged(this::reload);
        }
    }

    @Override
    public void hidden() {
        shown = false;
        model.stop();
    }

    @Override
    public void close() {
        hidden();
    }

    @FXML
    void connect() {
        model.connect();
    }

    @FXML
    void chooseAutomatic() {
        model.setAutomatic(automatic.isSelected());
    }

    private void reload() {
        if (shown) {
            model.refresh();
        }
    }

    private Card connectionsCard() {
        Card card = new Card("Connections", Feather.SERVER, environment::edit);
        Runnable update = () -> card.show(connections(environment.statuses()));
        environment.statuses().subscribe(update);
        update.run();
        return card;
    }

    private static Glance connections(List<ConnectionStatus> statuses) {
        List<Glance.Line> lines = statuses.stream()
                .map(status -> new Glance.Line(
                        status.service(),
                        status.state() == State.IDLE
                                ? "not contacted"
                                : status.state().name().toLowerCase(Locale.ROOT),
                        status.isDown() ? "danger" : status.state() == State.CONNECTED ? "success" : "neutral",
                        () -> {}))
                .toList();
        long connected = statuses.stream()
                .filter(status -> status.state() == State.CONNECTED)
                .count();
        return statuses.stream()
                .filter(ConnectionStatus::isDown)
                .findFirst()
                .map(down -> new Glance(down.service() + " is not available", "danger", down.detail(), lines))
                .orElseGet(() -> connected == 0
                        ? new Glance("Not connected", "neutral", "", lines)
                        : new Glance(
                                connected == lines.size() ? "Connected" : "Partly connected", "success", "", lines));
    }

    private void open(Doctor.Result result) {
        Finding finding = result.finding();
        Optional<ProjectTab> owner =
                tabs.stream().filter(tab -> tab.title().equals(result.area())).findFirst();
        if (owner.isPresent()) {
            workspace.slots().select().accept(owner.get());
            owner.get().reveal(finding);
        } else if (finding.file() != null) {
            Matcher line = LINE.matcher(finding.problem());
            SourceSheet.open(workspace, Path.of(finding.file()), line.find() ? Integer.parseInt(line.group(1)) : 0);
        } else {
            environment.edit();
        }
    }
}
