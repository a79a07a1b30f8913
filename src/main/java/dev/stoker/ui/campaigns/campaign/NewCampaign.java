package dev.stoker.ui.campaigns.campaign;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Editor;
import dev.stoker.campaigns.catalog.Envelope;
import dev.stoker.campaigns.design.Starter;
import dev.stoker.campaigns.render.Layout;
import dev.stoker.connect.mail.Letter;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Destination;
import dev.stoker.ui.campaigns.parts.CampaignLabels;
import dev.stoker.ui.campaigns.parts.CampaignWrite;
import dev.stoker.ui.campaigns.parts.PageParts;
import dev.stoker.ui.campaigns.preview.MailPreview;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.input.Fields;
import dev.stoker.ui.common.input.Switcher;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.TilePane;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import javafx.scene.shape.Circle;

/** Asks for a campaign's name, kind and template, and opens the designer on it. */
public final class NewCampaign {
    private final CampaignsModel model;
    private final TextField name = Fields.text("campaignName", "", "Only you see this");
    private final TextField subject = Fields.text("campaignSubject", "", "What readers see in their inbox");
    private final ObjectProperty<Boolean> drip = new SimpleObjectProperty<>(false);
    private final ObjectProperty<Starter> starter = new SimpleObjectProperty<>(Starter.NEWSLETTER);
    private final String brand;

    private NewCampaign(CampaignsModel model) {
        this.model = model;
        String sender = model.catalog().sender().name();
        brand = sender.isBlank() ? model.workspace().project().name() : sender;
    }

    public static void ask(CampaignsModel model) {
        new NewCampaign(model).show();
    }

    private void show() {
        MailPreview preview = new MailPreview(model);
        preview.view().setPrefSize(470, 440);
        Runnable showStarter = () -> preview.show(new MailPreview.Source(
                CampaignLabels.party(model.catalog().sender()),
                subjectLine(),
                starter.get().markdown(model.catalog().siteUrl()),
                new Layout.Styled(starter.get().look(brand))));
        Stream.<ObservableValue<?>>of(starter, name.textProperty(), subject.textProperty())
                .forEach(part -> part.subscribe((before, now) -> showStarter.run()));
        showStarter.run();
        Label kindHint = Nodes.paragraph("", "hint");
        kindHint.textProperty()
                .bind(drip.map(sequence -> sequence
                        ? "A series of mails that each contact gets after enrolling."
                        : "One mail, sent to an audience at one time."));
        VBox questions = new VBox(
                14,
                Fields.labelled("Name", name),
                Fields.labelled("Subject", subject),
                Nodes.styled(
                        new VBox(
                                new Switcher<>(
                                        List.of(false, true),
                                        sequence -> sequence ? "Drip sequence" : "Single mail",
                                        drip),
                                kindHint),
                        "stack"),
                starters());
        questions.setPrefWidth(340);
        HBox content = new HBox(20, questions, Nodes.wide(preview.view()));
        PageParts.addStylesheet(content);
        content.sceneProperty().subscribe((before, now) -> {
            if (now == null) {
                preview.close();
            }
        });
        new Form(model.dialogs(), "New campaign", content)
                .width(880)
                .show(
                        "Create and design",
                        new CampaignWrite<>(model, this::answer),
                        mail -> model.go(new Destination.Designing(mail)));
    }

    private Node starters() {
        ToggleGroup group = new ToggleGroup();
        TilePane tiles = new TilePane(6, 6);
        for (Starter one : Starter.values()) {
            ToggleButton tile = Nodes.styled(
                    new ToggleButton(
                            one.title(), new Circle(5, Color.web(one.look("").accent()))),
                    "starter");
            tile.setToggleGroup(group);
            tile.setSelected(one == starter.get());
            tile.selectedProperty().subscribe((before, selected) -> {
                if (selected) {
                    starter.set(one);
                }
            });
            tile.setOnAction(pressed -> tile.setSelected(true));
            tiles.getChildren().add(tile);
        }
        Label description = Nodes.paragraph("", "hint");
        description.textProperty().bind(starter.map(one -> one.description() + "."));
        return Nodes.styled(new VBox(Nodes.label("Start from", "strong"), tiles, description), "stack");
    }

    private String subjectLine() {
        return subject.getText().isBlank() ? name.getText() : subject.getText();
    }

    private Function<Campaigns, Editor.Opened> answer() {
        Letter.Party sender = model.catalog().sender();
        Envelope envelope = new Envelope(name.getText(), sender.name(), sender.address(), null, List.of());
        Editor.Content content = new Editor.Content(
                subjectLine(),
                starter.get().markdown(model.catalog().siteUrl()),
                starter.get().look(brand));
        boolean sequence = drip.get();
        return api -> {
            Campaign campaign =
                    api.find(api.editor().create(envelope, sequence, content).apply());
            return api.editor()
                    .open(campaign, sequence ? api.drips().steps(campaign).get(0) : null);
        };
    }
}
