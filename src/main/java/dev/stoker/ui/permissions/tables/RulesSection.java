package dev.stoker.ui.permissions.tables;

import atlantafx.base.theme.Styles;
import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.permissions.PermissionsContext;
import dev.stoker.ui.permissions.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A line of controls for each guarded table. The lines are updated in place, so that the focus stays. */
abstract class RulesSection implements Section {
    final PermissionsContext context;
    final GridPane grid = Nodes.styled(new GridPane(), "panel", "rules");
    private final Consumer<String> showGrants;
    private final List<Consumer<Guards>> updates = new ArrayList<>();
    private final StackPane root = new StackPane();
    private final ScrollPane page;
    private Draft.@Nullable Base built;

    RulesSection(PermissionsContext context, Consumer<String> showGrants, String title, String explanation) {
        this.context = context;
        this.showGrants = showGrants;
        page = Nodes.scrolling(Nodes.styled(
                new VBox(Nodes.label(title, "heading"), grid, Nodes.paragraph(explanation, "hint")), "page"));
    }

    /** Fills the grid. */
    abstract void build(Guards guards);

    @Override
    public final Node view() {
        return root;
    }

    @Override
    public final void show(Draft draft) {
        Guards guards = draft.policy().guards();
        if (!draft.base().equals(built)) {
            built = draft.base();
            grid.getChildren().clear();
            updates.clear();
            build(guards);
            root.getChildren()
                    .setAll(
                            guards.tables().isEmpty()
                                    ? StateView.empty(
                                            Feather.DATABASE,
                                            "No model uses Permits",
                                            "Add the trait Tatter\\Permits\\Traits\\PermitsTrait to a model, and its table appears here.")
                                    : page);
        }
        updates.forEach(update -> update.accept(guards));
    }

    /** Runs now and after each change, with the table as it then is. */
    final void follow(String name, BiConsumer<Guards, GuardedTable> update) {
        updates.add(guards -> update.accept(
                guards,
                guards.tables()
                        .getOrDefault(
                                name, new GuardedTable(name, GuardedTable.Model.ofTable(name), guards.defaults()))));
    }

    final void headings(int row, int firstColumn, List<String> titles) {
        IntStream.range(0, titles.size())
                .forEach(i -> grid.add(Nodes.label(titles.get(i), "section-title"), firstColumn + i, row));
    }

    final void addName(GuardedTable table, int row) {
        Label name = Nodes.label(table.name(), "mono");
        name.setMinWidth(Region.USE_PREF_SIZE);
        name.setTooltip(
                new Tooltip("Saved in " + context.model().permissions().stored().source(table)));
        grid.add(name, 0, row);
    }

    /** The button for the ownership settings, and the one that leads to the table's explicit grants. */
    final void addOwnership(GuardedTable table, int column, int row) {
        Button owners =
                Nodes.button("", () -> OwnershipForm.open(context, table.name()), Styles.FLAT, Styles.SMALL, "owners");
        owners.setId("owners-" + table.name());
        owners.setMinWidth(60);
        GridPane.setHgrow(owners, Priority.ALWAYS);
        follow(table.name(), (guards, current) -> owners.setText(ownership(guards, current)));
        grid.add(owners, column, row);
        Policy policy = context.draft().policy();
        if (policy.hasRoles() || policy.guards().usesModes()) {
            grid.add(
                    Nodes.iconButton(
                            Feather.KEY, "Explicit grants for " + table.name(), () -> showGrants.accept(table.table())),
                    column + 1,
                    row);
        }
    }

    private static String ownership(Guards guards, GuardedTable table) {
        List<String> names = guards.ownershipSettings().stream()
                .filter(setting -> !setting.equals(GuardedTable.PIVOT_KEY))
                .flatMap(setting -> guards.name(table, setting).stream())
                .toList();
        return names.isEmpty() ? "Set owners…" : String.join(", ", names);
    }
}
