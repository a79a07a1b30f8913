package dev.stoker.ui.patch.checklist;

import atlantafx.base.theme.Styles;
import dev.stoker.patch.checklist.Attention;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.patch.checklist.AttentionRows.Group;
import dev.stoker.ui.patch.checklist.AttentionRows.Item;
import dev.stoker.ui.patch.checklist.AttentionRows.More;
import dev.stoker.ui.patch.checklist.AttentionRows.Row;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** Any number of things to look at. Enter opens the selected one, and Space ticks it off. */
final class AttentionList {
    private final StepContext context;
    private final ListView<Row> list = Nodes.styled(new ListView<>(), "attention-list");
    private final Set<String> unfolded = new HashSet<>();
    private List<Attention> items = List.of();

    AttentionList(StepContext context) {
        this.context = context;
        list.setAccessibleText(UpgradeStep.ATTENTION.title());
        list.setCellFactory(view -> new AttentionCell());
        new Shortcuts()
                .on("Enter", list.getSelectionModel()::getSelectedItem, this::open)
                .on("Space", list.getSelectionModel()::getSelectedItem, this::tick)
                .before(list);
    }

    Node view() {
        return list;
    }

    void show(List<Attention> now) {
        items = now;
        List<Row> rows = AttentionRows.of(items, unfolded);
        int selected = list.getSelectionModel().getSelectedIndex();
        if (!rows.equals(list.getItems())) {
            list.getItems().setAll(rows);
            list.getSelectionModel().select(Math.min(selected, rows.size() - 1));
        }
        list.refresh();
    }

    private void open(Row row) {
        if (row instanceof More more) {
            unfolded.add(more.groupKey());
            show(items);
        } else if (row instanceof Item entry && context.canOpen(entry.item().note())) {
            context.editor().accept(entry.item().note());
        }
    }

    private void tick(Row row) {
        context.upgrade().ifPresent(upgrade -> {
            if (row instanceof Item entry) {
                upgrade.tick(List.of(entry.item().id()), !entry.item().done());
            } else if (row instanceof Group group) {
                boolean done = !group.open().isEmpty();
                upgrade.tick(
                        (done ? group.open() : group.items())
                                .stream().map(Attention::id).toList(),
                        done);
            }
        });
    }

    private Region heading(Group group) {
        int open = group.open().size();
        int all = group.items().size();
        HBox heading = Nodes.styled(
                new HBox(
                        AttentionLine.badge(group.breaks(), open == 0),
                        Nodes.wide(Nodes.paragraph(group.title(), "group-title"))),
                "attention-line");
        if (all > 1) {
            Label count = Nodes.label(
                    open == all ? Words.count(all, "place") : open + " of " + all + " open", Styles.TEXT_MUTED);
            count.setMinWidth(Region.USE_PREF_SIZE);
            heading.getChildren().add(count);
        }
        if (all > 1 && !context.isPlan()) {
            Region tickAll = Nodes.link(open == 0 ? "Open all again" : "Tick off all", () -> tick(group));
            tickAll.setMinWidth(Region.USE_PREF_SIZE);
            heading.getChildren().add(tickAll);
        }
        return heading;
    }

    private final class AttentionCell extends ListCell<Row> {
        AttentionCell() {
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable Row row, boolean empty) {
            super.updateItem(row, empty);
            pseudoClassStateChanged(PseudoClass.getPseudoClass("group"), row instanceof Group);
            Region graphic = null;
            if (row instanceof Group group) {
                graphic = heading(group);
                setAccessibleText((group.breaks() ? "Fails: " : "") + group.title());
            } else if (row instanceof Item entry) {
                graphic = AttentionLine.of(context, entry.item(), entry.needsMessage());
                setAccessibleText(entry.item().note().place() + (entry.item().done() ? ", ticked off" : ""));
            } else if (row instanceof More more) {
                setAccessibleText("Show " + Words.number(more.count()) + " more");
                graphic = Nodes.styled(new HBox(Nodes.link(getAccessibleText(), () -> open(more))), "attention-line");
            }
            if (graphic != null) {
                // The list takes the keys, so Tab leaves it in one step.
                graphic.lookupAll("*").forEach(part -> part.setFocusTraversable(false));
            }
            setGraphic(graphic);
        }

        /** The list asks without a width, but the text wraps. */
        @Override
        protected double computePrefHeight(double width) {
            Node graphic = getGraphic();
            if (graphic == null) {
                return super.computePrefHeight(width);
            }
            graphic.applyCss();
            double room = (width > 0 ? width : list.getWidth()) - snappedLeftInset() - snappedRightInset();
            return snappedTopInset() + graphic.prefHeight(room) + snappedBottomInset();
        }

        @Override
        protected void layoutChildren() {
            super.layoutChildren();
            if (getGraphic() != null) {
                getGraphic()
                        .resizeRelocate(
                                snappedLeftInset(),
                                snappedTopInset(),
                                getWidth() - snappedLeftInset() - snappedRightInset(),
                                getHeight() - snappedTopInset() - snappedBottomInset());
            }
        }
    }
}
