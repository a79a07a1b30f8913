package dev.stoker.ui.permissions.tables;

import dev.stoker.permissions.edit.Draft;
import dev.stoker.permissions.rules.tables.GuardedTable;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.users.GuardedRows;
import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpValue;
import dev.stoker.ui.common.dialog.Form;
import dev.stoker.ui.common.input.Choices;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.permissions.PermissionsContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;

/** Picks a table's ownership settings from the tables and columns that really exist. */
final class OwnershipForm {
    private static final String NONE = "";
    private static final Map<String, String> TITLES = Map.of(
            GuardedTable.USER_KEY, "Column with the owner's id, in the table or its pivot",
            GuardedTable.GROUP_KEY, "Column with the owning group's id",
            GuardedTable.PIVOT_TABLE, "Pivot table of owners",
            GuardedTable.USERS_PIVOT, "Pivot table of owners",
            GuardedTable.GROUPS_PIVOT, "Pivot table of groups",
            GuardedTable.PIVOT_KEY, "Column of the pivot with the row's id");
    private static final List<String> PIVOTS =
            List.of(GuardedTable.PIVOT_TABLE, GuardedTable.USERS_PIVOT, GuardedTable.GROUPS_PIVOT);

    private final PermissionsContext context;
    private final GuardedTable table;
    private final GuardedRows rows;
    private final Tasks tasks;
    private final Map<String, ComboBox<String>> boxes = new LinkedHashMap<>();

    private OwnershipForm(PermissionsContext context, GuardedTable table) {
        this.context = context;
        this.table = table;
        this.rows = context.model().permissions().rows();
        this.tasks = context.tasks().inOrder();
    }

    static void open(PermissionsContext context, String name) {
        new OwnershipForm(
                        context,
                        Objects.requireNonNull(
                                context.draft().policy().guards().tables().get(name)))
                .show();
    }

    private void show() {
        Guards guards = context.draft().policy().guards();
        Form form = new Form(context.dialogs(), "Who owns a row of " + table.name() + "?");
        for (String setting : guards.ownershipSettings()) {
            ComboBox<String> box =
                    Choices.fill(new ComboBox<>(), List.of(NONE), name -> name.isEmpty() ? "None" : name);
            box.setId(setting);
            box.setValue(guards.name(table, setting).orElse(NONE));
            boxes.put(setting, box);
            form.field(TITLES.get(setting) + " (" + setting + ")", box);
        }
        form.hint("A pivot is read only for rows whose own column is empty or absent.");
        PIVOTS.stream()
                .filter(boxes::containsKey)
                .forEach(setting -> Objects.requireNonNull(boxes.get(setting))
                        .valueProperty()
                        .subscribe(this::offerColumns));
        tasks.of("Reading the tables", progress -> rows.tables(table.model()))
                .onDone(names -> PIVOTS.forEach(setting -> offer(setting, names)))
                .start();
        offerColumns();
        form.show("Apply", () -> {
            Map<String, String> chosen = new LinkedHashMap<>();
            boxes.keySet().stream()
                    .filter(setting ->
                            !value(setting).equals(guards.name(table, setting).orElse(NONE)))
                    .forEach(setting -> chosen.put(setting, value(setting)));
            context.model().apply(start -> {
                Draft draft = start;
                for (Map.Entry<String, String> setting : chosen.entrySet()) {
                    boolean inherits = guards.usesLevels()
                            && setting.getValue()
                                    .equals(guards.inherited(table, setting.getKey())
                                            .flatMap(Casts::toText)
                                            .orElse(null));
                    draft = draft.withSetting(
                            table.name(),
                            setting.getKey(),
                            inherits
                                    ? null
                                    : setting.getValue().isEmpty() ? PhpValue.NULL : PhpValue.of(setting.getValue()));
                }
                return draft;
            });
        });
    }

    private void offerColumns() {
        List<String> pivots =
                PIVOTS.stream().map(this::value).filter(name -> !name.isEmpty()).toList();
        tasks.of("Reading the columns", progress -> List.of(columns(List.of(table.table())), columns(pivots)))
                .onDone(found -> {
                    List<String> all = found.stream().flatMap(List::stream).toList();
                    offer(GuardedTable.USER_KEY, all);
                    offer(GuardedTable.GROUP_KEY, all);
                    offer(GuardedTable.PIVOT_KEY, found.get(1));
                })
                .start();
    }

    private List<String> columns(List<String> tables) {
        return tables.stream()
                .flatMap(name -> rows.columns(table.model(), name).stream())
                .toList();
    }

    /** The present value stays on offer even if the database lacks it. */
    private void offer(String setting, List<String> names) {
        ComboBox<String> box = boxes.get(setting);
        if (box != null) {
            String value = value(setting);
            box.getItems()
                    .setAll(Stream.of(List.of(NONE), names, List.of(value))
                            .flatMap(List::stream)
                            .distinct()
                            .toList());
            box.setValue(value);
        }
    }

    private String value(String setting) {
        return Optional.ofNullable(boxes.get(setting)).map(ComboBox::getValue).orElse(NONE);
    }
}
