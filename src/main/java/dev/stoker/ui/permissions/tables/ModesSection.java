package dev.stoker.ui.permissions.tables;

import atlantafx.base.theme.Styles;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.rules.tables.Mode;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.permissions.PermissionsContext;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;

/** Permits 2: each model's mode, as a number and as check boxes. */
public final class ModesSection extends RulesSection {
    private static final int FIRST_BIT = 2;

    public ModesSection(PermissionsContext context, Consumer<String> showGrants) {
        super(
                context,
                showGrants,
                "The mode of each model",
                "Domain read allows list, and domain write allows create. The other bits concern a row: write covers update and delete. Since Permits 2.1.3, owner write also lets any logged-in user create.");
    }

    @Override
    void build(Guards guards) {
        List<String> digits = List.of("DOMAIN", "OWNER", "GROUP", "WORLD");
        headings(0, 0, List.of("TABLE", "MODE"));
        IntStream.range(0, digits.size())
                .forEach(i ->
                        grid.add(Nodes.label(digits.get(i), "section-title", "digit"), FIRST_BIT + 2 * i, 0, 2, 1));
        int last = FIRST_BIT + Mode.Bit.values().length;
        headings(0, last, List.of("OWNERS BY", "PERMITS"));
        int row = 1;
        for (GuardedTable table : guards.tables().values()) {
            addName(table, row);
            addNumber(table.name(), row);
            int column = FIRST_BIT;
            for (Mode.Bit bit : Mode.Bit.values()) {
                grid.add(box(table.name(), bit), column++, row);
            }
            addOwnership(table, last, row++);
        }
    }

    private void addNumber(String name, int row) {
        TextField number = Nodes.styled(new TextField(), "mono", "mode");
        number.setId("mode-" + name);
        number.setAccessibleText("Mode of " + name);
        number.setPromptText("none");
        Runnable commit = () -> {
            Optional<Mode> typed = Mode.parse(number.getText());
            number.pseudoClassStateChanged(
                    Styles.STATE_DANGER, typed.isEmpty() && !number.getText().isBlank());
            typed.ifPresent(mode -> set(name, old -> mode));
        };
        number.setOnAction(event -> commit.run());
        number.focusedProperty().subscribe((was, focused) -> {
            if (!focused) {
                commit.run();
            }
        });
        follow(name, (guards, table) -> {
            number.setText(guards.mode(table).map(Mode::toString).orElse(""));
            number.pseudoClassStateChanged(Styles.STATE_DANGER, false);
        });
        grid.add(number, 1, row);
    }

    private CheckBox box(String name, Mode.Bit bit) {
        boolean read = bit.words().endsWith("read");
        CheckBox box = Nodes.styled(new CheckBox(read ? "read" : "write"), read ? "digit" : "bit");
        box.setId(bit.words().replace(' ', '-') + "-" + name);
        box.setAccessibleText(bit.words() + " of " + name);
        box.setMinWidth(Region.USE_PREF_SIZE);
        box.setOnAction(event -> {
            boolean on = box.isSelected();
            set(name, mode -> mode.with(bit, on));
        });
        follow(
                name,
                (guards, table) -> box.setSelected(
                        guards.mode(table).filter(mode -> mode.has(bit)).isPresent()));
        return box;
    }

    private void set(String name, UnaryOperator<Mode> change) {
        context.model().edit(draft -> {
            Guards guards = draft.policy().guards();
            Mode mode = Optional.ofNullable(guards.tables().get(name))
                    .flatMap(guards::mode)
                    .orElse(new Mode(0));
            return draft.withSetting(name, GuardedTable.MODE, change.apply(mode).value());
        });
        // A refused change must not stay ticked.
        show(context.draft());
    }
}
