package dev.stoker.ui.campaigns.campaign;

import dev.stoker.campaigns.audience.Audience;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Segment;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Catalog;
import dev.stoker.ui.campaigns.model.Reading;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Choices;
import dev.stoker.ui.common.input.Fields;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Chooses subscribers by a segment and tags, and counts them while the choice changes. */
public final class AudiencePicker extends VBox {
    private static final Segment ALL = Segment.of(0, "All subscribers", false, List.of());

    private final CampaignsModel model;
    private final ComboBox<Segment> segment = new ComboBox<>();
    private final List<ToggleButton> tags;
    private final Label count = Nodes.callout("Counting…", "accent");
    private final Reading<Long> counting;

    public AudiencePicker(CampaignsModel model, @Nullable Long segmentId, List<String> chosenTags) {
        super(12);
        this.model = model;
        Catalog catalog = model.catalog();
        counting = new Reading<>(
                model.tasks(),
                "Counting",
                number -> count.setText(Words.count(number, "subscriber") + " at present"),
                problem -> count.setText(Problem.of(problem).cause()));
        Choices.fill(
                segment,
                Stream.concat(Stream.of(ALL), catalog.segments().stream()).toList(),
                Segment::name);
        segment.setId("segment");
        segment.setValue(
                Optional.ofNullable(segmentId).flatMap(catalog::segment).orElse(ALL));
        segment.valueProperty().subscribe((before, now) -> count());
        tags = Stream.concat(catalog.tags().stream(), chosenTags.stream())
                .distinct()
                .map(tag -> chip(tag, chosenTags.contains(tag)))
                .toList();
        getChildren().add(Fields.labelled("Audience", segment));
        if (!tags.isEmpty()) {
            getChildren()
                    .add(Fields.labelled(
                            "Only those with all of these tags", new FlowPane(6, 6, tags.toArray(Node[]::new))));
        }
        getChildren().add(count);
        count();
    }

    public Audience audience() {
        return new Audience(
                segment.getValue().equals(ALL) ? null : segment.getValue(),
                tags.stream()
                        .filter(ToggleButton::isSelected)
                        .map(ToggleButton::getText)
                        .toList());
    }

    private ToggleButton chip(String tag, boolean chosen) {
        ToggleButton chip = Nodes.styled(new ToggleButton(tag), "chip");
        chip.setMnemonicParsing(false);
        chip.setSelected(chosen);
        chip.selectedProperty().subscribe((before, now) -> count());
        return chip;
    }

    private void count() {
        Audience audience = audience();
        Contacts contacts = model.catalog().api().contacts();
        counting.request(progress -> contacts.count(audience));
    }
}
