package dev.stoker.cli.traces;

import dev.stoker.cli.EnvironmentOptions;
import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.connect.Session;
import dev.stoker.core.SecretNames;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.project.Project;
import dev.stoker.project.change.PlannedChange;
import dev.stoker.traces.setup.Check;
import dev.stoker.traces.setup.PhpExtensions;
import dev.stoker.traces.setup.Setting;
import dev.stoker.traces.setup.Setup;
import dev.stoker.traces.setup.Tool;
import dev.stoker.traces.setup.ToolSettings;
import dev.stoker.traces.setup.install.InstallPlan;
import dev.stoker.traces.setup.patterns.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The verbs that set an application up for profiling, and check it. */
final class SetupCommands {
    private SetupCommands() {}

    abstract static class SetupCommand implements Callable<Integer> {
        final Terminal terminal;

        @Option(
                names = "--project",
                paramLabel = "DIR",
                description =
                        "A CodeIgniter, Drupal, Yii 3, CakePHP or other PHP application. Default: the current folder.")
        Path folder = Path.of("");

        @Option(names = "--json", description = "Print JSON.")
        boolean json;

        SetupCommand(Terminal terminal) {
            this.terminal = terminal;
        }

        List<Tool> tools(Setup setup) {
            List<Tool> tools = setup.tools();
            if (tools.isEmpty()) {
                throw new StokerException(
                        setup.folder() + " has neither Stoker's recorder nor Perfbase.",
                        "Add the recorder with stoker traces install.");
            }
            return tools;
        }
    }

    @Command(description = "Add Stoker's recorder to the application, update it, or remove it. Shows the edits first.")
    static final class Install extends SetupCommand {
        private final StokerHome home;

        @Mixin
        private EnvironmentOptions environment = new EnvironmentOptions();

        @Option(names = "--remove", description = "Take the recorder out again.")
        private boolean remove;

        @Option(names = "--dry-run", description = "Show the edits and make none.")
        private boolean dryRun;

        Install(Terminal terminal, StokerHome home) {
            super(terminal);
            this.home = home;
        }

        @Override
        public Integer call() {
            Setup setup = new Setup(folder);
            InstallPlan plan = remove ? setup.uninstall() : setup.install();
            if (!json) {
                plan.changes().forEach(this::preview);
            }
            if (plan.changes().isEmpty()) {
                terminal.err()
                        .println(
                                remove
                                        ? "The recorder is not installed."
                                        : "The recorder is installed and up to date.");
            } else if (!dryRun) {
                terminal.err()
                        .println(
                                remove
                                        ? plan.advice()
                                        : "This is a " + setup.framework().label() + " application.");
                terminal.confirm(remove ? "Remove the recorder?" : "Install the recorder?", environment.yes());
                setup.project().ifPresentOrElse(project -> apply(plan, project), plan::apply);
                terminal.err().println(remove ? "Removed." : "Installed. " + plan.advice());
            }
            if (json) {
                terminal.printJson(new Result(
                        !dryRun && !plan.changes().isEmpty(),
                        plan.changes().stream().map(PlannedChange::name).toList()));
            }
            return ExitStatus.DONE;
        }

        private void preview(PlannedChange change) {
            if (InstallPlan.deletes(change)) {
                terminal.out().println("Delete " + change.name());
            } else if (change.createsFile() && !dryRun) {
                terminal.out().println("Create " + change.name() + " (--dry-run shows it)");
            } else {
                terminal.out().print(change.format());
            }
            terminal.out().flush();
        }

        private void apply(InstallPlan plan, Project project) {
            try (Session session = environment.open(project, terminal, home)) {
                plan.apply(session.gate());
            }
        }

        record Result(boolean applied, List<String> files) {}
    }

    @Command(description = "Check the recorder's or Perfbase's set-up. Exit status 1 if something needs attention.")
    static final class Checks extends SetupCommand {
        Checks(Terminal terminal) {
            super(terminal);
        }

        @Override
        public Integer call() {
            Setup setup = new Setup(folder);
            Map<String, List<Check>> all = new LinkedHashMap<>();
            for (Tool tool : tools(setup)) {
                ToolSettings settings = setup.settings(tool);
                List<Check> checks = setup.checks(settings, PhpExtensions.installed());
                all.put(tool.prefix(), checks);
                if (!json) {
                    print(settings, checks);
                }
            }
            if (json) {
                terminal.printJson(all);
            }
            return all.values().stream().flatMap(List::stream).anyMatch(Check::needsAttention)
                    ? ExitStatus.NEEDS_ATTENTION
                    : ExitStatus.DONE;
        }

        private void print(ToolSettings settings, List<Check> checks) {
            terminal.out()
                    .println(settings.tool().label() + " in "
                            + settings.framework().label());
            for (Setting setting : Setting.of(settings.tool())) {
                ToolSettings.Value value = settings.get(setting);
                String text = setting.isSecret() && !value.text().isEmpty() ? SecretNames.MASK : value.text();
                if (!text.isEmpty() || !value.known()) {
                    terminal.out()
                            .println("  " + setting.key(settings.tool()) + " = " + (value.known() ? text : "?") + "  ("
                                    + value.origin() + ")");
                }
            }
            for (Check check : checks) {
                terminal.out()
                        .println((check.label() + ": " + check.answer().name().toLowerCase(Locale.ROOT) + "  "
                                        + check.advice())
                                .strip());
            }
        }
    }

    @Command(
            description =
                    "Say whether a request or command would be profiled, and by which rule. Exit status 1 if not.")
    static final class TestPattern extends SetupCommand {
        @Parameters(paramLabel = "WHAT", arity = "1..2", description = "Such as GET /health, or a command's name.")
        private List<String> subject = new ArrayList<>();

        @Option(names = "--route", paramLabel = "REGEX", description = "The request's route, as spark routes lists it.")
        private String route = "";

        @Option(names = "--handler", paramLabel = "CLASS::METHOD", description = "Its controller and method.")
        private String handler = "";

        TestPattern(Terminal terminal) {
            super(terminal);
        }

        @Override
        public Integer call() {
            Setup setup = new Setup(folder);
            Map<String, Verdict> verdicts = new LinkedHashMap<>();
            for (Tool tool : tools(setup)) {
                Verdict verdict = setup.tester(setup.settings(tool)).test(String.join(" ", subject), route, handler);
                verdicts.put(tool.prefix(), verdict);
                if (!json) {
                    terminal.out()
                            .println(tool.label() + ": "
                                    + verdict.answer().name().toLowerCase(Locale.ROOT) + ". " + verdict.reason());
                    terminal.out().println("  Tried on: " + String.join(", ", verdict.namesTried()));
                }
            }
            if (json) {
                terminal.printJson(verdicts);
            }
            return verdicts.values().stream().anyMatch(verdict -> verdict.answer() == Verdict.Answer.YES)
                    ? ExitStatus.DONE
                    : ExitStatus.NEEDS_ATTENTION;
        }
    }
}
