package dev.stoker.ui.campaigns.audience;

import atlantafx.base.theme.Styles;
import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Rule;
import dev.stoker.campaigns.audience.Segment;
import dev.stoker.campaigns.render.Escape;
import dev.stoker.connect.database.settings.Driver;
import dev.stoker.core.StokerException;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Destination;
import dev.stoker.ui.campaigns.model.Reading;
import dev.stoker.ui.campaigns.model.Section;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Switcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Builds a segment from rules, and shows who fits while they change. */
public final class SegmentPage implements Section {
    private static final int SAMPLE = 10;
    private static final List<String> USEFUL_FIELDS =
            List.of(Rule.TAG, "source", "subscribed_at", "email", "first_name", "last_name");

    private final CampaignsModel model;
    private final Parent view;
    private final ObjectProperty<Boolean> matchAny;
    private final List<RuleRow> rows = new ArrayList<>();
    private final Reading<Matches> counting;
    private List<String> fields = USEFUL_FIELDS;
    private Segment saved;
    private boolean ready;
    private boolean changed;

    @FXML
    private Label title;

    @FXML
    private Label unsaved;

    @FXML
    private Button delete;

    @FXML
    private Button save;

    @FXML
    private Button addRule;

    @FXML
    private TextField segmentName;

    @FXML
    private HBox matching;

    @FXML
    private VBox rules;

    @FXML
    private VBox result;

    private record Matches(long count, List<Contact> sample) {}

    public SegmentPage(CampaignsModel model, Segment segment) {
        this.model = model;
        saved = segment;
        matchAny = new SimpleObjectProperty<>(segment.matchAny());
        view = Views.load(this, "segment.fxml");
        counting = new Reading<>(model.tasks(), "Counting", this::showMatches, this::showProblem);
        segmentName.setText(segment.name());
        matching.getChildren()
                .addAll(
                        Nodes.label("Subscribers who fit"),
                        new Switcher<>(List.of(false, true), any -> any ? "any" : "all", matchAny),
                        Nodes.label("of these rules"));
        addRule.setGraphic(Nodes.icon(Feather.PLUS));
        addRule.setDisable(true);
        segmentName.textProperty().subscribe((before, now) -> setChanged(true));
        matchAny.subscribe((before, now) -> rulesChanged());
        setChanged(false);
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void refresh() {
        if (ready) {
            count();
        } else {
            model.read("Reading the custom fields", SegmentPage::fields, this::showRules);
        }
    }

    @Override
    public Optional<String> unsavedWork() {
        return changed ? Optional.of("The segment has changes that are not saved.") : Optional.empty();
    }

    @Override
    public void close() {
        counting.stop();
    }

    @FXML
    void addRule() {
        List<String> tags = model.catalog().tags();
        add(tags.isEmpty() ? new Rule("source", "eq", "") : new Rule(Rule.TAG, "eq", tags.get(0)));
        rulesChanged();
    }

    @FXML
    void save() {
        Segment before = saved;
        try {
            Segment now = segment();
            model.write(
                    "Saving the segment",
                    api -> before.id() == 0
                            ? api.segments().create(now)
                            : api.segments().update(before, now),
                    stored -> {
                        saved = stored;
                        setChanged(false);
                        model.dialogs().notice("The segment was saved.");
                        model.go(new Destination.OfSegment(stored.id()));
                    },
                    model.dialogs()::error);
        } catch (StokerException invalid) {
            model.dialogs().error(invalid);
        }
    }

    @FXML
    void delete() {
        Segment segment = saved;
        model.dialogs()
                .confirmDanger(
                        "Delete “" + segment.name() + "”?",
                        "Its contacts stay.",
                        "Delete the segment",
                        () -> model.write(
                                "Deleting the segment",
                                api -> {
                                    api.segments().delete(segment);
                                    return true;
                                },
                                deleted -> {
                                    setChanged(false);
                                    model.go(Destination.Area.CONTACTS);
                                },
                                model.dialogs()::error));
    }

    /** Courier cannot compare custom fields on PostgreSQL, nor those with other signs in their names. */
    private static List<String> fields(Campaigns api) {
        Stream<String> custom = api.store().database().driver() == Driver.POSTGRES
                ? Stream.empty()
                : api.contacts().customKeys().stream()
                        .filter(key -> key.matches("\\w+"))
                        .map(key -> Rule.CUSTOM + key);
        return Stream.concat(USEFUL_FIELDS.stream(), custom).toList();
    }

    private void showRules(List<String> offered) {
        if (ready) {
            return;
        }
        fields = offered;
        ready = true;
        addRule.setDisable(false);
        setChanged(changed);
        try {
            saved.rules().forEach(this::add);
            count();
        } catch (StokerException damaged) {
            showProblem(damaged);
        }
    }

    private void add(Rule rule) {
        RuleRow row = new RuleRow(rule, fields, model.catalog().tags(), this::rulesChanged, gone -> {
            rows.remove(gone);
            rules.getChildren().remove(gone);
            rulesChanged();
        });
        rows.add(row);
        rules.getChildren().add(row);
    }

    private Segment segment() {
        return Segment.of(
                saved.id(),
                segmentName.getText(),
                matchAny.get(),
                rows.stream().map(RuleRow::rule).toList());
    }

    private void rulesChanged() {
        setChanged(true);
        count();
    }

    private void setChanged(boolean now) {
        changed = now;
        title.setText(saved.id() == 0 ? "New segment" : saved.name());
        Nodes.show(unsaved, now);
        Nodes.show(delete, saved.id() != 0);
        save.setDisable(!now || !ready);
    }

    private void count() {
        Contacts contacts = model.catalog().api().contacts();
        try {
            Segment segment = changed ? segment() : saved;
            counting.request(progress -> new Matches(contacts.count(segment), contacts.first(segment, SAMPLE)));
        } catch (StokerException invalid) {
            counting.stop();
            showProblem(invalid);
        }
    }

    private void showMatches(Matches matches) {
        long all = model.catalog().count(ContactStatus.SUBSCRIBED);
        ProgressBar share =
                Nodes.wide(Nodes.styled(new ProgressBar(all == 0 ? 0 : (double) matches.count() / all), Styles.SMALL));
        result.getChildren()
                .setAll(
                        new VBox(
                                Nodes.label(Words.count(matches.count(), "subscriber"), "page-title"),
                                Nodes.label("of " + Words.number(all) + " fit now", "hint")),
                        share);
        if (rows.isEmpty()) {
            result.getChildren().add(Nodes.callout("Without a rule, this is every subscriber.", "neutral"));
        }
        if (matches.count() > 0) {
            result.getChildren().add(Nodes.label("AMONG THEM", "section-title"));
        }
        matches.sample()
                .forEach(contact -> result.getChildren()
                        .add(new VBox(
                                Nodes.label(contact.name().isEmpty() ? "No name" : Escape.oneLine(contact.name())),
                                Nodes.label(contact.email(), "hint"))));
    }

    private void showProblem(Throwable problem) {
        result.getChildren().setAll(Nodes.problem(problem));
    }
}
