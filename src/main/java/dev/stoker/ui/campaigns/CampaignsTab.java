package dev.stoker.ui.campaigns;

import dev.stoker.connect.Session;
import dev.stoker.core.Finding;
import dev.stoker.ui.campaigns.audience.ImportPage;
import dev.stoker.ui.campaigns.campaign.NewCampaign;
import dev.stoker.ui.campaigns.design.Designer;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Destination;
import dev.stoker.ui.common.Action;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Key;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.table.PagedTable;
import dev.stoker.ui.connect.ActiveEnvironment;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The Campaigns tab: contacts, segments, the designer, sending and reports. */
public final class CampaignsTab implements ProjectTab {
    private static final Key NEW_CAMPAIGN = new Key("Shortcut+N", "Create a campaign");

    private final Workspace workspace;
    private final ActiveEnvironment environment;
    private final Clock clock;
    private final StackPane view = new StackPane();
    private final Subscription listening;
    private @Nullable CampaignsScreen screen;
    private String environmentName = "";
    private boolean shown;

    public CampaignsTab(Workspace workspace, ActiveEnvironment environment) {
        this(workspace, environment, Clock.systemUTC());
    }

    CampaignsTab(Workspace workspace, ActiveEnvironment environment, Clock clock) {
        this.workspace = workspace;
        this.environment = environment;
        this.clock = clock;
        environment.guard(this::unsavedWork);
        environment.onLostOrRestored(this::reload);
        listening = environment
                .session()
                .subscribe(this::follow)
                .and(environment.failure().subscribe((before, now) -> reload()));
        new Shortcuts()
                .on(NEW_CAMPAIGN, () -> screen().whenRead(NewCampaign::ask))
                .after(view);
    }

    @Override
    public String title() {
        return "Campaigns";
    }

    @Override
    public Ikon icon() {
        return Feather.MAIL;
    }

    @Override
    public Node view() {
        screen();
        return view;
    }

    @Override
    public void refresh() {
        shown = true;
        screen().watch(true);
        // Opening the environment anew would stop a send.
        if (environment.session().get() == null || unsavedWork().isPresent()) {
            reload();
        } else {
            environment.reopenIfChanged(this::reload);
        }
    }

    @Override
    public void hidden() {
        shown = false;
        if (screen != null) {
            screen.watch(false);
        }
    }

    @Override
    public Optional<String> unsavedWork() {
        return screen == null ? Optional.empty() : screen.unsavedWork();
    }

    @Override
    public List<Key> keys() {
        return Stream.of(List.of(NEW_CAMPAIGN), Designer.KEYS, PagedTable.KEYS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Action> actions() {
        return List.of(
                new Action("New campaign…", NEW_CAMPAIGN.combination(), () -> screen().whenRead(NewCampaign::ask)),
                new Action("New segment", () -> go(new Destination.OfSegment(0))),
                new Action("Import contacts…", () -> screen().whenRead(ImportPage::chooseFile)),
                new Action("Show the contacts", () -> go(Destination.Area.CONTACTS)),
                new Action("Delivery and bounces", () -> go(Destination.Area.DELIVERY)));
    }

    @Override
    public Optional<Glance.Source> glance() {
        return Optional.of(new CampaignsGlance(workspace.home(), this::go));
    }

    /** A finding names its file, or begins with its campaign's name in quotes. */
    @Override
    public void reveal(Finding finding) {
        screen().whenRead(model -> {
            Stream<Destination> files = model.catalog().yamlFiles().stream()
                    .filter(yaml -> workspace.project().display(yaml.file()).equals(finding.file()))
                    .map(yaml -> new Destination.OfYaml(yaml.file()));
            Stream<Destination> campaigns = model.catalog().campaigns().stream()
                    .filter(listed -> finding.problem()
                            .startsWith("\"" + listed.campaign().name() + "\""))
                    .map(listed -> new Destination.OfCampaign(listed.campaign().id()));
            model.go(Stream.concat(files, campaigns).findFirst().orElse(Destination.Area.DELIVERY));
        });
    }

    private void go(Destination destination) {
        screen().whenRead(model -> model.go(destination));
    }

    @Override
    public void close() {
        shown = false;
        listening.unsubscribe();
        dropScreen();
    }

    /** The same environment opened again keeps its page, and any mail that is being designed there. */
    private void follow(@Nullable Session session) {
        if (session != null && !session.environment().name().equals(environmentName)) {
            environmentName = session.environment().name();
            if (screen != null) {
                dropScreen();
                screen().watch(shown);
            }
        }
        reload();
    }

    private void reload() {
        if (shown) {
            screen().reload();
        }
    }

    private CampaignsScreen screen() {
        if (screen == null) {
            screen = new CampaignsScreen(new CampaignsModel(workspace, environment, clock));
            view.getChildren().setAll(screen.view());
        }
        return screen;
    }

    private void dropScreen() {
        if (screen != null) {
            screen.close();
        }
        screen = null;
    }
}
