package dev.stoker.cli;

import dev.stoker.connect.Session;
import dev.stoker.core.StokerHome;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code --dry-run} option and the printing of diffs, for commands that edit the project's files to mix in. */
public final class ChangeOptions {
    @Option(names = "--dry-run", description = "Show the change without making it.")
    private boolean dryRun;

    @Mixin
    private EnvironmentOptions environment = new EnvironmentOptions();

    /** Prints the diffs, then applies them unless this is a dry run. */
    public int carryOut(
            String summary,
            List<PlannedChange> changes,
            boolean askFirst,
            Project project,
            Terminal terminal,
            StokerHome home) {
        if (changes.stream().allMatch(PlannedChange::isEmpty)) {
            terminal.out().println("Nothing to change.");
            return ExitStatus.DONE;
        }
        changes.forEach(change -> terminal.out().println(change.format()));
        if (dryRun) {
            terminal.out().println("Dry run, so not done: " + summary + ".");
            return ExitStatus.DONE;
        }
        if (askFirst) {
            terminal.confirm(summary + "?", environment.yes());
        }
        try (Session session = environment.open(project, terminal, home)) {
            session.gate().run(summary, () -> PlannedChange.applyAll(changes));
        }
        terminal.out().println("Done: " + summary + ".");
        return ExitStatus.DONE;
    }
}
