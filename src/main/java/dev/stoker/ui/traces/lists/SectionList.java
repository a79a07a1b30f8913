package dev.stoker.ui.traces.lists;

import dev.stoker.traces.store.ActionStats;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.input.ListPicks;
import dev.stoker.ui.common.input.ListRows;
import dev.stoker.ui.traces.model.ReceiverModel;
import dev.stoker.ui.traces.model.Section;
import dev.stoker.ui.traces.model.TracesModel;
import dev.stoker.ui.traces.parts.TraceLabels;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.feather.Feather;

/** The list on the left: the tab's own pages, and then the actions, slowest first. */
public final class SectionList {
    private static final List<Section> PAGES =
            List.of(Section.ACTIONS, Section.ALL_TRACES, Section.RECEIVER, Section.SETUP);

    private final TracesModel model;
    private final ReceiverModel receiver;
    private final List<ListView<Section>> lists;
    private final ListPicks<Section> pagePicks;
    private final ListPicks<Section> actionPicks;
    private Map<String, ActionStats> stats = Map.of();

    public SectionList(ListView<Section> pages, ListView<Section> actions, TracesModel model, ReceiverModel receiver) {
        this.model = model;
        this.receiver = receiver;

        lists = List.of(pages, actions);
        pagePicks = new ListPicks<>(pages, model.section()::set);
        actionPicks = new ListPicks<>(actions, model.section()::set);
        pagePicks.fill(PAGES);
        lists.forEach(list -> ListRows.draw(list, this::row, SectionList::title));
        Stream.of(model.contents(), receiver.running())
                .forEach(state -> state.addListener((property, before, now) -> fill()));
        model.section().addListener((property, before, now) -> select());
        fill();
    }

    public static String title(Section section) {
        return switch (section.kind()) {
            case ACTIONS -> "Actions";
            case TRACES -> section.action().isEmpty() ? "All traces" : TraceLabels.oneLine(section.action());
            case RECEIVER -> "Receiver";
            case SETUP -> "Set-up";
        };
    }

    private void fill() {
        TracesModel.Contents contents = model.contents().get();
        List<ActionStats> all = contents == null ? List.of() : contents.actions();
        stats = all.stream().collect(Collectors.toMap(ActionStats::action, action -> action));
        List<Section> sections =
                all.stream().map(action -> Section.of(action.action())).toList();
        actionPicks.fill(sections);
        lists.forEach(ListView::refresh);
        select();
    }

    private void select() {
        pagePicks.select(model.section().get());
        actionPicks.select(model.section().get());
    }

    private Region row(Section section) {
        Label name = Nodes.label(title(section));
        ActionStats action = stats.get(section.action());
        Label figure = Nodes.label("", "hint");
        if (!section.action().isEmpty()) {
            name.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
            figure.setText(action == null ? "" : ActionStats.duration(action.p95()));
        } else {
            name.setGraphic(Nodes.icon(
                    switch (section.kind()) {
                        case ACTIONS -> Feather.BAR_CHART_2;
                        case TRACES -> Feather.LIST;
                        case RECEIVER -> Feather.RADIO;
                        case SETUP -> Feather.SLIDERS;
                    },
                    "muted"));
            name.setGraphicTextGap(8);
            if (section.equals(Section.RECEIVER)) {
                figure = receiver.running().get() == null ? Nodes.label("off", "hint") : Nodes.badge("on", "success");
            }
        }
        figure.setMinWidth(Region.USE_PREF_SIZE);
        return Nodes.line(name, Nodes.spacer(), figure);
    }
}
