package dev.stoker.cli;

import dev.stoker.connect.Session;
import dev.stoker.core.Finding;
import dev.stoker.core.StokerHome;
import dev.stoker.doctor.Doctor;
import dev.stoker.patch.releases.FrameworkLocation;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "doctor",
        sortOptions = false,
        description = "Check the project for whatever is broken, or will break with the next upgrade.")
final class DoctorCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final StokerHome home;

    @Option(
            names = {"-v", "--to"},
            paramLabel = "TO",
            description = "The release to check against, besides the installed one. Default: the newest downloaded.")
    private @Nullable String to;

    @Option(names = "--framework", paramLabel = "URL_OR_DIR", description = "A git repository of the framework.")
    private @Nullable String framework;

    @Option(names = "--json", description = "Print the findings as JSON.")
    private boolean json;

    @Mixin
    private EnvironmentOptions environment = new EnvironmentOptions();

    @Mixin
    private ProjectOption project = new ProjectOption();

    DoctorCommand(Terminal terminal, StokerHome home) {
        this.terminal = terminal;
        this.home = home;
    }

    @Override
    public Integer call() {
        Doctor.Target target =
                new Doctor.Target(framework == null ? null : FrameworkLocation.of(framework, Path.of("")), to);
        List<Doctor.Result> results;
        try (Session session = environment.open(project.open(), terminal, home)) {
            results = new Doctor(home, session, target, terminal.progress()).examine();
        }
        if (json) {
            terminal.printJson(Map.of(
                    "findings", results.stream().map(DoctorCommand::describe).toList()));
        } else {
            print(results);
        }
        return results.stream().allMatch(result -> result.finding().severity() == Finding.Severity.NOTE)
                ? ExitStatus.DONE
                : ExitStatus.NEEDS_ATTENTION;
    }

    /** Neighbours with one cure share its line. */
    private void print(List<Doctor.Result> results) {
        for (int i = 0; i < results.size(); i++) {
            Finding finding = results.get(i).finding();
            terminal.out().printf("%-8s %s%n", severity(finding), finding.problem());
            if (i + 1 == results.size()
                    || !results.get(i + 1).finding().nextStep().equals(finding.nextStep())) {
                terminal.out().printf("%-8s %s%n%n", "", finding.nextStep());
            }
        }
        terminal.out()
                .println(
                        results.isEmpty()
                                ? "Nothing found."
                                : results.size() + (results.size() == 1 ? " finding." : " findings."));
    }

    private static Map<String, Object> describe(Doctor.Result result) {
        Finding finding = result.finding();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("severity", severity(finding));
        fields.put("area", result.area().toLowerCase(Locale.ROOT));
        fields.put("check", finding.check());
        fields.put("problem", finding.problem());
        fields.put("nextStep", finding.nextStep());
        if (finding.file() != null) {
            fields.put("file", finding.file());
        }
        return fields;
    }

    private static String severity(Finding finding) {
        return finding.severity().name().toLowerCase(Locale.ROOT);
    }
}
