package dev.stoker.ui.permissions.tables;

import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.rules.tables.Level;
import dev.stoker.permissions.rules.tables.Verb;
import dev.stoker.php.value.Ascii;
import dev.stoker.php.value.PhpValue;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.permissions.PermissionsContext;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Separator;
import javafx.scene.layout.GridPane;
import org.jspecify.annotations.Nullable;

/** Permits 3: a level for each table and verb. */
public final class LevelsSection extends RulesSection {
    private static final PseudoClass INHERITED = PseudoClass.getPseudoClass("inherited");

    public LevelsSection(PermissionsContext context, Consumer<String> showGrants) {
        super(
                context,
                showGrants,
                "Who may do what to each table",
                "A level marked ↳ is inherited from $default. OWNERS needs an owner column, and allows nobody for admin, create and list. An explicit grant of table.verb or table.admin always adds access.");
    }

    @Override
    void build(Guards guards) {
        headings(
                0,
                0,
                Stream.of(
                                Stream.of("TABLE"),
                                Stream.of(Verb.values()).map(Verb::name),
                                Stream.of("OWNERS BY", "GRANTS"))
                        .flatMap(titles -> titles)
                        .toList());
        grid.add(Nodes.label("$default", "mono", "strong"), 0, 1);
        addLevels(Draft.DEFAULTS, 1);
        grid.add(new Separator(), 0, 2, GridPane.REMAINING, 1);
        int row = 3;
        for (GuardedTable table : guards.tables().values()) {
            addName(table, row);
            addLevels(table.name(), row);
            addOwnership(table, Verb.values().length + 1, row++);
        }
    }

    private void addLevels(String name, int row) {
        int column = 1;
        for (Verb verb : Verb.values()) {
            MenuButton button = Nodes.styled(new MenuButton(), "level");
            button.setId(verb.word() + "-" + name);
            Stream.of(Level.values()).forEach(level -> offer(button, level.name(), name, verb, level.value()));
            if (!name.equals(Draft.DEFAULTS)) {
                offer(button, "Inherit from $default", name, verb, null);
            }
            follow(name, (guards, table) -> {
                boolean inherited = !table.own().containsKey(verb.word());
                Optional<Level> level = guards.level(table, verb);
                button.setText((inherited ? "↳ " : "") + level.map(Level::name).orElse("?"));
                button.setAccessibleText(table.action(verb) + ": " + guards.display(table, verb.word())
                        + (inherited ? ", inherited" : ""));
                button.pseudoClassStateChanged(INHERITED, inherited);
                Stream.of(Level.values())
                        .forEach(each -> button.pseudoClassStateChanged(
                                PseudoClass.getPseudoClass(Ascii.lower(each.name())), level.equals(Optional.of(each))));
            });
            grid.add(button, column++, row);
        }
    }

    private void offer(MenuButton button, String text, String table, Verb verb, @Nullable PhpValue value) {
        button.getItems()
                .add(Nodes.menuItem(
                        text, () -> context.model().edit(draft -> draft.withSetting(table, verb.word(), value))));
    }
}
