package dev.stoker.ui.common.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.StokerException;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.testing.WindowTest;
import dev.stoker.ui.common.Nodes;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import javafx.scene.control.TableColumn;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PagedTableTest extends WindowTest {
    record Item(int id, String name) {}

    private final List<Item> items = new CopyOnWriteArrayList<>(
            IntStream.range(0, 250).mapToObj(id -> new Item(id, "item " + id)).toList());
    private volatile boolean lost;
    private PagedTable<Item> table;

    @BeforeEach
    void showTable() {
        table = show(() -> {
            PagedTable<Item> built = new PagedTable<>(tasks, "items", Item::id);
            built.column("Number", item -> "#" + item.id())
                    .sortedBy("id")
                    .styled("number")
                    .fixedWidth(110);
            built.column("Name", Item::name);
            built.nodeColumn("State", item -> Nodes.badge("ready", "success"));
            built.show(this::page);
            return built;
        });
        waitForText("1–100 of 250");
    }

    @Test
    void searchesSortsAndPagesThroughTheSource() {
        click(".last-page");
        waitForText("201–250 of 250");
        click("Number");
        waitForText("1–100 of 250");
        interact(() -> table.control().getSortOrder().get(0).setSortType(TableColumn.SortType.DESCENDING));
        waitForText("item 249");
        screenshot("paged-table");
        clickOn(table.searchField()).write("item 24");
        waitForText("1–11 of 11");
        write("x");
        waitForText("No items match “item 24x”.");
    }

    @Test
    void aRefreshKeepsTheSelectionAndTheScrollPositionEvenAcrossAFailure() {
        interact(() -> table.control().scrollTo(50));
        click("item 55");
        lost = true;
        interact(table::refresh);
        waitForText("The server is gone.");
        assertThat(table.selection()).isEmpty();

        lost = false;
        items.set(55, new Item(55, "renamed"));
        items.remove(0);
        click("Try again");
        waitForText("of 249");
        assertThat(table.selection()).containsExactly(new Item(55, "renamed"));
        assertThat(onFx(this::texts)).contains("renamed").doesNotContain("item 1");
    }

    @Test
    void aRowIsPickedByKeyboardAlone() {
        List<Item> picked = new CopyOnWriteArrayList<>();
        interact(() -> dialogs.show(PickSheet.of("Which item?", table, "Choose", picked::add)));
        push(KeyCode.SHORTCUT, KeyCode.F).write("item 24");
        waitForText("1–11 of 11");
        type(KeyCode.ESCAPE);
        waitForText("1–100 of 250");
        push(KeyCode.ALT, KeyCode.PAGE_DOWN);
        waitForText("101–200 of 250");
        push(KeyCode.ALT, KeyCode.PAGE_DOWN);
        waitForText("201–250 of 250");
        push(KeyCode.ALT, KeyCode.PAGE_UP);
        waitForText("101–200 of 250");
        type(KeyCode.DOWN);
        screenshot("pick-sheet");
        type(KeyCode.ENTER);

        assertThat(picked).containsExactly(new Item(100, "item 100"));
        assertThat(onFx(dialogs::isAsking)).isFalse();
    }

    private Page<Item> page(PageRequest request) {
        if (lost) {
            throw new StokerException("The server is gone.", "Start it.");
        }
        Comparator<Item> order = Comparator.comparingInt(Item::id);
        return Page.of(
                items.stream()
                        .filter(item -> item.name().contains(request.search()))
                        .sorted(request.descending() ? order.reversed() : order)
                        .toList(),
                request);
    }
}
