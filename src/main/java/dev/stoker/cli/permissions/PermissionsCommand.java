package dev.stoker.cli.permissions;

import dev.stoker.cli.EnvironmentOptions;
import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.ProjectOption;
import dev.stoker.cli.Terminal;
import dev.stoker.connect.Session;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.core.csv.CsvOutput;
import dev.stoker.permissions.Permissions;
import dev.stoker.php.value.Ascii;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stoker permissions}. */
@Command(name = "permissions", description = "Check, list, change and export who can do what.")
public final class PermissionsCommand {
    private final Terminal terminal;
    private final StokerHome home;

    /** The options that every verb takes. */
    static final class Where {
        @Mixin
        private ProjectOption project = new ProjectOption();

        @Mixin
        private EnvironmentOptions environment = new EnvironmentOptions();
    }

    enum Export {
        MATRIX,
        TABLES,
        ACCESS
    }

    public PermissionsCommand(Terminal terminal, StokerHome home) {
        this.terminal = terminal;
        this.home = home;
    }

    @Command(description = "Give PHP's answer and its reasons. One question exits with 1 unless it is allowed.")
    int check(@Mixin Where where, @Mixin Check check) {
        return with(where, permissions -> check.run(permissions, terminal));
    }

    @Command(
            description =
                    "Show the groups and their grants, the permissions, the users, the guarded tables or the findings.")
    int list(@Mixin Where where, @Mixin Listing listing) {
        return with(where, permissions -> listing.run(permissions, terminal));
    }

    @Command(description = "Give permissions to groups or users, or put users in groups.")
    int grant(@Mixin Where where, @Mixin GrantChange change) {
        return with(where, permissions -> change.run(permissions, true, where.environment.yes(), terminal));
    }

    @Command(description = "Take permissions from groups or users, or users out of groups. Asks first.")
    int revoke(@Mixin Where where, @Mixin GrantChange change) {
        return with(where, permissions -> change.run(permissions, false, where.environment.yes(), terminal));
    }

    @Command(description = "Write CSV for an audit.")
    int export(
            @Mixin Where where,
            @Parameters(
                            paramLabel = "WHAT",
                            defaultValue = "matrix",
                            description =
                                    "matrix (the default), tables for the settings of Permits, or access for what each user can do.")
                    String what,
            @Option(
                            names = {"-o", "--output"},
                            paramLabel = "FILE",
                            description = "Default: standard output.")
                    @Nullable
                    Path file) {
        Export export = choose(Export.class, what);
        return with(where, permissions -> {
            Consumer<CsvOutput> rows = switch (export) {
                case MATRIX -> permissions.exports()::matrix;
                case TABLES -> permissions.exports()::tables;
                case ACCESS -> csv -> permissions.exports().effectiveAccess(csv, Progress.NONE);
            };
            if (file == null) {
                CsvOutput.write(terminal.out(), rows);
            } else {
                CsvOutput.save(file, rows);
            }
            return ExitStatus.DONE;
        });
    }

    static <E extends Enum<E>> E choose(Class<E> choices, String word) {
        List<String> words = Stream.of(choices.getEnumConstants())
                .map(choice -> Ascii.lower(choice.name()))
                .toList();
        if (!words.contains(Ascii.lower(word))) {
            throw new StokerException(
                    "\"" + word + "\" is not one of the choices.", "Name one of: " + String.join(", ", words) + ".");
        }
        return Enum.valueOf(choices, Ascii.upper(word));
    }

    private int with(Where where, ToIntFunction<Permissions> command) {
        try (Session session = where.environment.open(where.project.open(), terminal, home)) {
            return command.applyAsInt(Permissions.require(session));
        }
    }
}
