package dev.stoker.doctor;

import dev.stoker.campaigns.checks.CampaignFindings;
import dev.stoker.connect.Session;
import dev.stoker.connect.link.Offline;
import dev.stoker.core.Finding;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.data.DataChecks;
import dev.stoker.events.EventMap;
import dev.stoker.patch.checklist.InstalledCodeCheck;
import dev.stoker.patch.checks.SkeletonCheck;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.permissions.Permissions;
import dev.stoker.project.Project;
import dev.stoker.project.config.ConfigChecks;
import dev.stoker.queues.QueueFindings;
import dev.stoker.traces.setup.Setup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers every feature's checks of one project. */
public final class Doctor {
    /** The name of the finding that stands for a check which could not run. */
    public static final String NOT_CHECKED = "doctor.not-checked";

    private final Map<String, Supplier<List<Finding>>> checks = new LinkedHashMap<>();
    private final Progress progress;
    private final List<String> unchecked = new ArrayList<>();

    /**
     * What the project's framework files are compared with. Null leaves the choice to Stoker.
     *
     * @param release the version that the user means to upgrade to
     */
    public record Target(
            @Nullable FrameworkLocation framework, @Nullable String release) {
        public static final Target USUAL = new Target(null, null);
    }

    /**
     * A finding and the feature that made it.
     *
     * @param area the title of that feature's tab
     */
    public record Result(String area, Finding finding) {}

    /** Only reads. The session connects when a check first needs it. */
    public Doctor(StokerHome home, Session session, Target target, Progress progress) {
        this.progress = progress;
        Project project = session.project();
        checks.put(
                "Patch",
                () -> Stream.concat(
                                new SkeletonCheck(home, project)
                                        .findings(target.framework(), target.release(), progress).stream(),
                                InstalledCodeCheck.findings(project, progress).stream())
                        .toList());
        checks.put("Config", () -> ConfigChecks.findings(project));
        checks.put("Permissions", () -> Permissions.findings(session));
        checks.put("Queues", () -> QueueFindings.findings(session, home, progress));
        checks.put("Traces", () -> Setup.findings(project));
        checks.put("Data", () -> DataChecks.findings(session, progress));
        checks.put("Events", () -> EventMap.findings(project, progress));
        checks.put("Campaigns", () -> CampaignFindings.findings(session, home));
    }

    /** The areas that {@link #examine()} left out because it ran {@link Offline}. */
    public List<String> unchecked() {
        return List.copyOf(unchecked);
    }

    /** The gravest first. A check that cannot run becomes a finding, and does not stop the others. */
    public List<Result> examine() {
        List<Result> results = new ArrayList<>();
        Set<String> failures = new HashSet<>();
        checks.forEach((area, check) -> {
            progress.stopIfCancelled();
            progress.step("Checking " + area);
            try {
                check.get().forEach(finding -> results.add(new Result(area, finding)));
            } catch (Offline.NotConnectedException offline) {
                unchecked.add(area);
            } catch (StokerException failure) {
                if (failures.add(failure.getMessage())) {
                    results.add(new Result(
                            area,
                            new Finding(
                                    Finding.Severity.ERROR,
                                    NOT_CHECKED,
                                    failure.getMessage(),
                                    failure.nextStep(),
                                    null)));
                }
            }
        });
        results.sort(Comparator.comparing((Result result) -> result.finding().severity())
                .thenComparing(result -> result.finding().check()));
        return results;
    }
}
