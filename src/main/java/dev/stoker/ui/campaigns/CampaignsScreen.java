package dev.stoker.ui.campaigns;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.audience.Segment;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.ui.campaigns.audience.ContactsPage;
import dev.stoker.ui.campaigns.audience.ImportPage;
import dev.stoker.ui.campaigns.audience.SegmentPage;
import dev.stoker.ui.campaigns.blast.BlastPage;
import dev.stoker.ui.campaigns.campaign.CampaignList;
import dev.stoker.ui.campaigns.campaign.NewCampaign;
import dev.stoker.ui.campaigns.campaign.YamlPage;
import dev.stoker.ui.campaigns.delivery.DeliveryPage;
import dev.stoker.ui.campaigns.delivery.OutboxPage;
import dev.stoker.ui.campaigns.design.Designer;
import dev.stoker.ui.campaigns.drip.DripPage;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Destination;
import dev.stoker.ui.campaigns.model.Section;
import dev.stoker.ui.campaigns.model.Sending;
import dev.stoker.ui.campaigns.parts.PageParts;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Views;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The tab in one environment: the side bar, and the page that it leads to. */
final class CampaignsScreen {
    /** Counting a long list takes the database's time from the sender, so it is done less often. */
    private static final double CONTACTS_PER_SECOND_BETWEEN_POLLS = 30_000;

    private static final Duration WHILE_WAITING = Duration.seconds(10);

    private final CampaignsModel model;
    private final Sending sending;
    private final Parent view;
    private final SideBar sideBar;
    private final PauseTransition poll = new PauseTransition();
    private @Nullable Section section;
    private boolean watched;

    @FXML
    private ScrollPane side;

    @FXML
    private VBox places;

    @FXML
    private StackPane content;

    CampaignsScreen(CampaignsModel model) {
        this.model = model;
        sending = new Sending(model);
        view = Views.load(this, "campaigns.fxml");
        PageParts.addStylesheet(view);
        sideBar = new SideBar(places, model, () -> NewCampaign.ask(model));
        poll.setOnFinished(elapsed -> model.reload());
        model.guard(() -> section == null ? Optional.empty() : section.unsavedWork());
        model.destination().subscribe((before, now) -> {
            closeSection();
            render();
        });
        model.state().subscribe(state -> {
            if (state instanceof CampaignsModel.Ready) {
                sending.startTimed();
            }
            render();
            planPoll();
        });
    }

    Parent view() {
        return view;
    }

    void reload() {
        model.reload();
    }

    void watch(boolean shown) {
        watched = shown;
        planPoll();
    }

    /** Runs the action after a fresh reading, unless there are no tables to act on. */
    void whenRead(Consumer<CampaignsModel> action) {
        model.reloadThen(() -> {
            if (model.state().get() instanceof CampaignsModel.Ready) {
                action.accept(model);
            }
        });
    }

    Optional<String> unsavedWork() {
        return model.unsavedWork()
                .or(() -> Optional.of("Mail is being sent; it would stop, and could be resumed.")
                        .filter(text -> sending.isBusy()))
                .or(() -> Optional.of(
                                "A campaign is scheduled for Stoker, and would go out only if \"stoker campaigns run\" is running.")
                        .filter(text -> sending.isWaiting()));
    }

    void close() {
        poll.stop();
        closeSection();
        model.close();
    }

    private void planPoll() {
        poll.stop();
        boolean underWay = sending.isBusy()
                || (model.state().get() instanceof CampaignsModel.Ready ready
                        && !ready.catalog().in(Phase.SENDING).isEmpty());
        if ((watched && underWay) || sending.isWaiting()) {
            poll.setDuration(
                    watched && underWay
                            ? Duration.seconds(1 + model.catalog().allContacts() / CONTACTS_PER_SECOND_BETWEEN_POLLS)
                            : WHILE_WAITING);
            poll.playFromStart();
        }
    }

    private void render() {
        CampaignsModel.State state = model.state().get();
        if (state instanceof CampaignsModel.Ready) {
            if (section == null) {
                section = open(model.destination().get());
            }
            sideBar.fill();
            show(section.view(), !(model.destination().get() instanceof Destination.Designing));
            section.refresh();
        } else if (model.unsavedWork().isEmpty()) {
            show(stateView(state), false);
        }
    }

    private void show(Node node, boolean withSideBar) {
        boolean sideHadFocus = PageParts.holdsFocus(side);
        Nodes.show(side, withSideBar);
        if (!content.getChildren().contains(node)) {
            boolean hadFocus = PageParts.holdsFocus(content) || (!withSideBar && sideHadFocus);
            content.getChildren().setAll(node);
            if (hadFocus) {
                node.requestFocus();
            }
        }
    }

    private StateView stateView(CampaignsModel.State state) {
        if (state instanceof CampaignsModel.Failed failed) {
            return StateView.failed("The campaigns could not be read", failed.failure())
                    .with(Nodes.button("Connections…", model.environment()::edit))
                    .with(Nodes.button("Try again", model::reload));
        }
        if (state instanceof CampaignsModel.NoTables none) {
            return none.hasCourier()
                    ? StateView.empty(
                                    Feather.DATABASE,
                                    "Courier's tables are missing",
                                    "myth/courier is installed, and its own migrations create them.")
                            .with(Nodes.label("php spark migrate --all", "mono", "callout", "neutral"))
                            .with(Nodes.button("Look again", model::reload))
                    : StateView.of(
                                    Feather.MAIL,
                                    "accent",
                                    "Send campaigns from this project",
                                    "Keep contacts, design mail, send it and see who read it. Stoker uses the tables of myth/courier, and can create them here and do the whole job without the package.")
                            .with(Nodes.button("Create the tables…", model::createTables, Styles.ACCENT));
        }
        return StateView.of(Feather.CLOCK, "accent", "Reading the campaigns", "");
    }

    private Section open(Destination destination) {
        if (destination instanceof Destination.OfCampaign wanted) {
            return model.catalog()
                    .campaign(wanted.id())
                    .<Section>map(listed -> listed.campaign().isDrip()
                            ? new DripPage(model, sending, listed)
                            : new BlastPage(model, sending, listed))
                    .orElseGet(() -> new CampaignList(model));
        }
        if (destination instanceof Destination.OfSegment wanted) {
            return new SegmentPage(
                    model, model.catalog().segment(wanted.id()).orElseGet(() -> Segment.of(0, "", false, List.of())));
        }
        if (destination instanceof Destination.OfYaml wanted) {
            return new YamlPage(model, wanted.file());
        }
        if (destination instanceof Destination.Importing wanted) {
            return new ImportPage(model, wanted.file());
        }
        if (destination instanceof Destination.Designing wanted) {
            return new Designer(model, wanted.mail());
        }
        return switch ((Destination.Area) destination) {
            case CAMPAIGNS -> new CampaignList(model);
            case CONTACTS -> new ContactsPage(model);
            case OUTBOX -> new OutboxPage(model);
            case DELIVERY -> new DeliveryPage(model, sending);
        };
    }

    private void closeSection() {
        if (section != null) {
            section.close();
        }
        section = null;
    }
}
