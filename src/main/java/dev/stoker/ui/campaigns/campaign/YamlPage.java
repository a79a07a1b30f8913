package dev.stoker.ui.campaigns.campaign;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.YamlCampaign;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Destination;
import dev.stoker.ui.campaigns.model.Section;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.diff.SourceSheet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.Node;
import org.kordamp.ikonli.feather.Feather;

/** A campaign file, with what Courier would object to. */
public final class YamlPage implements Section {
    private final CampaignsModel model;
    private final Path file;
    private final CampaignFrame frame = new CampaignFrame();
    private final Timeline timeline = new Timeline(index -> {});

    public YamlPage(CampaignsModel model, Path file) {
        this.model = model;
        this.file = file;
    }

    @Override
    public Node view() {
        return frame.view();
    }

    @Override
    public void refresh() {
        model.catalog().yamlFiles().stream()
                .filter(yaml -> yaml.file().equals(file))
                .findFirst()
                .ifPresentOrElse(this::show, frame::showGone);
    }

    private void show(YamlCampaign yaml) {
        boolean valid = yaml.problems().isEmpty();
        Optional<Campaign> synced = model.catalog().campaigns().stream()
                .map(Campaigns.Listed::campaign)
                .filter(campaign -> campaign.sourceFile().equals(yaml.fileName()))
                .findFirst();
        List<Node> buttons = new ArrayList<>(
                List.of(Nodes.button("Show the file", () -> SourceSheet.open(model.workspace(), file, 0))));
        synced.ifPresent(campaign -> buttons.add(Nodes.button(
                "Go to its campaign", () -> model.go(new Destination.OfCampaign(campaign.id())), Styles.ACCENT)));
        frame.setHead(
                yaml.name().isEmpty() ? yaml.fileName() : yaml.name(),
                valid ? Nodes.badge("Valid", "success") : Nodes.badge("Invalid", "danger"),
                buttons);
        List<Node> notes = new ArrayList<>();
        if (!valid) {
            notes.add(Nodes.callout(yaml.problems().stream().limit(12).collect(Collectors.joining("\n")), "danger"));
        } else if (synced.isEmpty()) {
            notes.add(Nodes.callout("It is not in the database yet. Run: php spark courier:sync-campaigns", "accent"));
        }
        frame.setNotes(notes);
        timeline.show(
                yaml.steps().stream()
                        .map(step -> new Timeline.Stop(step, 0, Optional.empty()))
                        .toList(),
                "",
                "",
                null);
        frame.offer(List.of(Map.entry(
                "Steps",
                () -> yaml.steps().isEmpty()
                        ? StateView.empty(
                                Feather.FILE_TEXT,
                                yaml.isDrip() ? "No steps to show" : "A single mail",
                                "It is defined in "
                                        + model.workspace().project().display(file) + ".")
                        : timeline.view())));
    }
}
