package dev.stoker.connect.php;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.core.StoredFile;
import dev.stoker.project.Project;
import java.util.List;
import java.util.Optional;

/** "Use my PHP": the user's consent to run one project's code with one command. It is never kept in the project. */
public final class PhpConsent {
    /** What the user is told before being asked. */
    public static final String EXPLANATION = "Stoker normally reads your project as text. With your consent it can"
            + " also run the project's code, to check that it works. That code runs with your rights, so allow this"
            + " only for a project that you trust.";

    private final Project project;
    private final StoredFile<Stored> file;

    /** The format on disk. The file's name is only a hash of the project's folder, so the folder is kept too. */
    public record Stored(String project, List<String> command) {}

    public PhpConsent(StokerHome home, Project project) {
        this.project = project;
        file = new StoredFile<>(home.config().resolve("php").resolve(project.id() + ".json"), Stored.class, 1);
    }

    /** Empty without consent. */
    public Optional<PhpCommand> command() {
        return file.read()
                .filter(stored -> project.root().toString().equals(stored.project()))
                .map(Stored::command)
                .filter(words -> !words.isEmpty())
                .map(PhpCommand::new);
    }

    /** Keeps the consent if the command starts PHP, and returns that PHP's version. */
    public String allow(PhpCommand command, Progress progress) {
        String version = new PhpRunner(command, project.root()).version(progress);
        file.write(new Stored(project.root().toString(), command.words()));
        return version;
    }

    public void forget() {
        file.delete();
    }

    /** The allowed PHP, which starts in the project's folder. */
    public PhpRunner require() {
        return new PhpRunner(
                command()
                        .orElseThrow(() -> new StokerException(
                                "You have not allowed Stoker to run this project's code.",
                                "Allow it with stoker php allow, or with \"Use my PHP\" in the window.")),
                project.root());
    }
}
