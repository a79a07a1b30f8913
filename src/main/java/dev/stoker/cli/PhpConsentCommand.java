package dev.stoker.cli;

import dev.stoker.connect.php.PhpCommand;
import dev.stoker.connect.php.PhpConsent;
import dev.stoker.connect.php.PhpFinder;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "php", description = "Allow Stoker to run a project's code with your PHP, or withdraw that.")
final class PhpConsentCommand {
    private final Terminal terminal;
    private final StokerHome home;

    PhpConsentCommand(Terminal terminal, StokerHome home) {
        this.terminal = terminal;
        this.home = home;
    }

    @Command(name = "status", description = "Show the allowed command, and the PHP programs that Stoker found.")
    int status(@Option(names = "--json", description = "Print JSON.") boolean json, @Mixin ProjectOption project) {
        report(new PhpConsent(home, project.open()), null, json);
        if (!json) {
            PhpFinder.find().forEach(program -> terminal.out().println("Found: " + program));
        }
        return ExitStatus.DONE;
    }

    @Command(name = "allow", description = "Allow Stoker to run this project's code. Do so only if you trust it.")
    int allow(
            @Parameters(
                            paramLabel = "COMMAND",
                            arity = "0..*",
                            description = "Such as \"docker compose exec -T app php\", in quotes."
                                    + " Default: the first PHP that Stoker finds.")
                    @Nullable
                    List<String> words,
            @Option(names = "--json", description = "Print JSON.") boolean json,
            @Mixin ProjectOption project) {
        PhpConsent consent = new PhpConsent(home, project.open());
        PhpCommand command = words == null || words.isEmpty()
                ? firstFound()
                : words.size() == 1 ? PhpCommand.parse(words.get(0)) : new PhpCommand(words);
        report(consent, consent.allow(command, Progress.NONE), json);
        return ExitStatus.DONE;
    }

    @Command(name = "forget", description = "Withdraw the consent for this project.")
    int forget(@Option(names = "--json", description = "Print JSON.") boolean json, @Mixin ProjectOption project) {
        PhpConsent consent = new PhpConsent(home, project.open());
        consent.forget();
        report(consent, null, json);
        return ExitStatus.DONE;
    }

    private static PhpCommand firstFound() {
        return PhpFinder.find().stream()
                .findFirst()
                .map(PhpCommand::of)
                .orElseThrow(() -> new StokerException(
                        "Stoker found no PHP on this computer.",
                        "Name the command, for example: stoker php allow \"ddev php\""));
    }

    private void report(PhpConsent consent, @Nullable String version, boolean json) {
        Optional<PhpCommand> command = consent.command();
        if (json) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            fields.put("allowed", command.isPresent());
            fields.put("command", command.map(PhpCommand::toString).orElse(null));
            fields.put("version", version);
            fields.put("found", PhpFinder.find().stream().map(Path::toString).toList());
            terminal.printJson(fields);
        } else if (command.isEmpty()) {
            terminal.out().println("Stoker may not run this project's code. Allow it with: stoker php allow [COMMAND]");
        } else {
            terminal.out()
                    .println("Stoker may run this project's code with " + command.get()
                            + (version == null ? "" : " (PHP " + version + ")")
                            + ". Withdraw this with: stoker php forget");
        }
    }
}
