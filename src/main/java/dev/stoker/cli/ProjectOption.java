package dev.stoker.cli;

import dev.stoker.project.Project;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --project} option, for commands to mix in. */
public final class ProjectOption {
    @Option(names = "--project", paramLabel = "DIR", description = "The project's folder. Default: the current one.")
    private Path folder = Path.of("");

    public Project open() {
        return Project.open(folder);
    }
}
