package dev.stoker.ui.traces.setup;

import static java.util.Objects.requireNonNull;

import dev.stoker.core.StokerException;
import dev.stoker.project.Project;
import dev.stoker.traces.setup.Check;
import dev.stoker.traces.setup.Framework;
import dev.stoker.traces.setup.PhpExtensions;
import dev.stoker.traces.setup.Setup;
import dev.stoker.traces.setup.Tool;
import dev.stoker.traces.setup.ToolSettings;
import dev.stoker.traces.setup.patterns.PatternTester;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** An application's set-up, read once and off the JavaFX thread. */
record SetupReport(Setup setup, List<Tool> present, Map<Tool, Part> parts) {
    /** One tool's share. The flags are Perfbase's, by name. */
    record Part(ToolSettings settings, PatternTester tester, List<Check> checks, List<String> flags) {}

    static SetupReport read(Optional<Project> project, Path folder) {
        Setup setup = project.map(Setup::new).orElseGet(() -> ofOther(folder));
        Optional<Set<String>> extensions = PhpExtensions.installed();
        Map<Tool, Part> parts = new EnumMap<>(Tool.class);
        for (Tool tool : Tool.values()) {
            ToolSettings settings = setup.settings(tool);
            parts.put(
                    tool,
                    new Part(
                            settings,
                            setup.tester(settings),
                            setup.checks(settings, extensions),
                            setup.featureFlags(settings)));
        }
        return new SetupReport(setup, setup.tools(), parts);
    }

    /** Only an open project has the lock that guards production. */
    private static Setup ofOther(Path folder) {
        if (Framework.of(folder) == Framework.CODEIGNITER) {
            throw new StokerException(
                    folder + " is a CodeIgniter project.", "Open it as a project, and set it up in its Traces tab.");
        }
        return new Setup(folder);
    }

    Part part(Tool tool) {
        return requireNonNull(parts.get(tool));
    }

    boolean isEditable() {
        return setup.project().isPresent();
    }

    boolean recorderNeedsUpdate() {
        return part(Tool.RECORDER).checks().stream().anyMatch(SetupReport::isMendedByUpdate);
    }

    /** Of one of the recorder's checks. */
    static boolean isMendedByUpdate(Check check) {
        return check.needsAttention() && check.id().matches("files|version|events|filter-.*");
    }
}
