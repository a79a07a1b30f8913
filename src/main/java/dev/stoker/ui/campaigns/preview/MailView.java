package dev.stoker.ui.campaigns.preview;

import dev.stoker.core.StokerHome;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.input.Switcher;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A mail as a reader sees it: on a desktop, on a phone or as plain text. */
public final class MailView extends VBox {
    private static final double DESKTOP_WIDTH = 640;
    private static final double PHONE_WIDTH = 375;

    private final ObjectProperty<Mode> mode = new SimpleObjectProperty<>(Mode.DESKTOP);
    private final Label subject = Nodes.label("", "strong");
    private final Label party = Nodes.label("", "hint");
    private final CheckBox images = new CheckBox("Load images");
    private final TextArea plain = Nodes.styled(new TextArea(), "mono", "plain-part");
    private final StackPane body = Nodes.tall(new StackPane());
    private final VBox frame;
    private final StackPane stage = Nodes.tall(Nodes.styled(new StackPane(), "mail-stage"));
    private final HBox tools;
    private final StokerHome home;
    private @Nullable WebPage web;
    private boolean engineLoaded;
    private @Nullable Rendered waiting;

    private enum Mode {
        DESKTOP("Desktop"),
        PHONE("Phone"),
        TEXT("Plain text");

        private final String title;

        Mode(String title) {
            this.title = title;
        }
    }

    /** The owner shows the mail again when {@link CampaignsModel#loadImages} changes. */
    public MailView(CampaignsModel model) {
        home = model.workspace().home();
        getStyleClass().add("mail-view");
        images.selectedProperty().bindBidirectional(model.loadImages());
        images.setMinWidth(USE_PREF_SIZE);
        images.setTooltip(
                new Tooltip("Fetches the mail's pictures from their servers. Tracking addresses are never fetched."));
        plain.setEditable(false);
        plain.setWrapText(true);
        plain.setAccessibleText("The plain text part");
        frame = Nodes.styled(
                new VBox(Nodes.styled(Nodes.line(Nodes.wide(new VBox(1, subject, party)), images), "mail-head"), body),
                "mail-frame");
        tools = Nodes.styled(
                Nodes.line(new Switcher<>(List.of(Mode.values()), shown -> shown.title, mode), Nodes.spacer()),
                "mail-tools");
        stage.setMinSize(0, 0);
        frame.setMinSize(0, 0);
        body.setMinSize(0, 0);
        setMinWidth(0);
        getChildren().addAll(tools, stage);
        stage.getChildren().add(Nodes.label("Preparing the preview…", "hint"));
        mode.subscribe(this::arrange);
        body.widthProperty().subscribe(this::arrange);
        model.workspace()
                .tasks()
                .doing("Preparing the preview", progress -> WebPage.loadEngine())
                .quiet()
                .onDone(done -> {
                    engineLoaded = true;
                    Optional.ofNullable(waiting).ifPresent(this::show);
                })
                .onFailure(failure -> showState(StateView.failed("The preview could not start", failure)))
                .start();
    }

    public void addTool(Node tool) {
        tools.getChildren().add(tool);
    }

    public void show(Rendered mail) {
        if (!engineLoaded) {
            waiting = mail;
            return;
        }
        if (web == null) {
            web = new WebPage(home);
            body.getChildren().addAll(web.view(), plain);
        }
        web.show(mail.html());
        subject.setText(mail.subject().isBlank() ? "(No subject)" : mail.subject());
        party.setText(mail.party());
        Nodes.show(images, mail.hasImages());
        if (!plain.getText().equals(mail.text())) {
            plain.setText(mail.text());
        }
        if (!stage.getChildren().contains(frame)) {
            stage.getChildren().setAll(frame);
        }
        arrange();
    }

    /** In place of a mail. */
    public void showState(StateView state) {
        waiting = null;
        stage.getChildren().setAll(state);
    }

    public void close() {
        waiting = null;
        if (web != null) {
            web.close();
        }
    }

    private void arrange() {
        frame.setMaxWidth(mode.get() == Mode.PHONE ? PHONE_WIDTH + 2 : 760);
        plain.setVisible(mode.get() == Mode.TEXT);
        if (web != null) {
            web.view().setVisible(mode.get() != Mode.TEXT);
            double needed = mode.get() == Mode.PHONE ? PHONE_WIDTH : DESKTOP_WIDTH;
            web.view().setZoom(Math.max(0.3, Math.min(1, body.getWidth() / needed)));
        }
    }
}
