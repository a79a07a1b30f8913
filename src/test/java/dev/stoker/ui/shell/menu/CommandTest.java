package dev.stoker.ui.shell.menu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.ui.common.Action;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTest {
    private static final List<Command> ALL = List.of(
            command("Permissions", "Add a group…"),
            command("Permissions", "Add a permission…"),
            command("Events", "Add a listener…"),
            command("Events", "Create an event…"),
            command("Patch", "Check for a framework upgrade"),
            command("Patch", "Check…"),
            command("Campaigns", "New campaign…"));

    @ParameterizedTest
    @CsvSource({
        "add permission, Add a permission…",
        "check, Check…",
        "new event, Create an event…",
        "Create camp, New campaign…",
        "permissions gr, Add a group…"
    })
    void theClosestComesFirst(String query, String title) {
        assertThat(Command.matching(ALL, query).get(0).action().title()).isEqualTo(title);
    }

    @Test
    void everyWordMustMatch() {
        assertThat(Command.matching(ALL, "add queue")).isEmpty();
    }

    private static Command command(String group, String title) {
        return new Command(group, new Action(title, () -> {}));
    }
}
