package dev.stoker.patch;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.base.Base;
import dev.stoker.patch.base.BaseSearch;
import dev.stoker.patch.base.Lag;
import dev.stoker.patch.checklist.ChecklistPreview;
import dev.stoker.patch.checklist.UpgradeChecklist;
import dev.stoker.patch.git.FileContent;
import dev.stoker.patch.git.FirstCommit;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.git.Refs;
import dev.stoker.patch.plan.FilePlan;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.plan.PatchRequest;
import dev.stoker.patch.plan.Planner;
import dev.stoker.patch.plan.ProjectFiles;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.patch.releases.FrameworkRepository;
import dev.stoker.patch.releases.Release;
import dev.stoker.patch.run.Author;
import dev.stoker.patch.run.Patch;
import dev.stoker.patch.run.PatchStart;
import dev.stoker.patch.run.Preflight;
import dev.stoker.patch.run.journal.RepositoryLock;
import dev.stoker.patch.run.state.PatchStatus;
import dev.stoker.patch.run.state.RunningRelease;
import dev.stoker.project.Project;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** Upgrades a project's framework files: plan, start, then work on the {@link #patch()}. Every call may block. */
public final class Upgrader {
    private final StokerHome home;
    private final Project project;

    public Upgrader(StokerHome home, Project project) {
        this.home = home;
        this.project = project;
    }

    /**
     * The releases to choose from.
     *
     * @param all newest first, pre-releases included
     * @param offlineNote given when the source could not be reached and its cache was used
     */
    public record Releases(List<Release> all, Optional<String> offlineNote) {}

    /** The project's {@code stoker.framework} git setting, or else the repository of its framework package. */
    public FrameworkLocation defaultFramework() {
        return FrameworkLocation.usualFor(project);
    }

    /** True when the first use of this source will download it. */
    public boolean needsDownload(FrameworkLocation location) {
        return !FrameworkRepository.isAvailableOffline(home, location);
    }

    public Releases releases(FrameworkLocation location, Progress progress) {
        try (FrameworkRepository framework = FrameworkRepository.open(home, location, progress)) {
            framework.refresh(progress);
            List<Release> all = new ArrayList<>(framework.releases());
            Collections.reverse(all);
            return new Releases(all, framework.offlineNote());
        } catch (IOException failure) {
            throw StokerException.couldNot("read the releases in " + location, failure);
        }
    }

    /** Empty when the releases are not downloaded. */
    public Optional<Lag> lag(Progress progress) {
        FrameworkLocation location = defaultFramework();
        if (needsDownload(location)) {
            return Optional.empty();
        }
        return onLastCommit("compare the files with the releases", repository -> {
            try (FrameworkRepository framework = FrameworkRepository.open(home, location, progress)) {
                return Lag.of(project, repository, framework, progress);
            }
        });
    }

    /** Works from the last commit, or without one from the files on disk, and changes nothing in the project. */
    public PatchPlan plan(PatchRequest request, Progress progress) {
        return onLastCommit("plan the upgrade", repository -> {
            String head = repository.refs().head();
            FrameworkLocation location = request.framework() == null ? defaultFramework() : request.framework();
            try (FrameworkRepository framework = FrameworkRepository.open(home, location, progress)) {
                Release to = request.to() == null
                        ? framework.newestStable(progress)
                        : framework.require(request.to(), progress);
                SortedMap<String, FileContent> theirs = framework.skeleton(to);
                Base base = base(request, repository, framework, to, progress);
                if (!request.downgrade() && framework.isOlder(to, base.release())) {
                    throw new DowngradeException(base.release(), to);
                }
                progress.stopIfCancelled();
                progress.step("Merging " + base.release().name() + " to " + to.name());
                ProjectFiles ours = new ProjectFiles(repository, head, Planner.pathsOf(base.files(), theirs));
                List<FilePlan> files = Planner.plan(base, ours, to, theirs);
                return new PatchPlan(
                        location,
                        base,
                        to,
                        theirs,
                        head,
                        files,
                        framework.offlineNote().stream().toList());
            }
        });
    }

    /** False once there is a new commit or, for a project without one, once its skeleton files have changed. */
    public boolean isCurrent(PatchPlan plan) {
        return plan.head()
                .equals(onLastCommit(
                        "read the repository", repository -> repository.refs().head()));
    }

    /** True if the project is in no repository, or in one without a commit. {@link FirstCommit} puts that right. */
    public boolean needsFirstCommit() {
        return FirstCommit.obstacle(project.root()).isPresent();
    }

    private <T> T onLastCommit(String attempt, ProjectRepository.Work<T> work) {
        return needsFirstCommit()
                ? FirstCommit.rehearse(project.root(), attempt, Upgrader::mayBeFromFramework, work)
                : ProjectRepository.use(project.root(), attempt, work);
    }

    /** No release has a folder in public/, where a project may keep gigabytes of uploads. */
    private static boolean mayBeFromFramework(String path) {
        return !path.matches("public/.*/.*")
                && FrameworkRepository.SKELETON.stream()
                        .anyMatch(part -> path.equals(part) || path.startsWith(part + "/"));
    }

    private Base base(
            PatchRequest request,
            ProjectRepository repository,
            FrameworkRepository framework,
            Release to,
            Progress progress)
            throws IOException {
        if (request.from() == null) {
            return BaseSearch.find(repository, framework, project.framework().orElse(null), to, progress);
        }
        Release from = framework.require(request.from(), progress);
        return Base.given(from, framework.skeleton(from));
    }

    /** What must be put right before the plan can start, such as uncommitted changes. Starting checks again. */
    public List<StokerException> obstacles(PatchPlan plan) {
        return FirstCommit.obstacle(project.root())
                .map(List::of)
                .orElseGet(() -> ProjectRepository.use(
                        project.root(),
                        "check the repository",
                        repository -> Preflight.obstacles(repository, plan.filePlans())));
    }

    /** Leaves a cherry-pick in progress on tatter/patches, even when nothing is in conflict, so that it can be reviewed. */
    public PatchStatus start(PatchPlan plan, Author author, Progress progress) {
        Preflight.refuseIfAny(FirstCommit.obstacle(project.root()).stream().toList());
        return RepositoryLock.use(project.root(), "start the upgrade", repository -> {
            PatchStatus started = PatchStart.run(repository, plan, author, progress);
            RunningRelease.note(project, repository, plan.head());
            return started;
        });
    }

    /** What the plan means for the project's own code. It changes nothing. */
    public ChecklistPreview preview(PatchPlan plan, Progress progress) {
        return onLastCommit("check the project's code", repository -> {
            try (FrameworkRepository framework = FrameworkRepository.open(home, plan.framework(), progress)) {
                return ChecklistPreview.of(project, repository, framework, plan, progress);
            }
        });
    }

    /** What follows once the patch in progress is committed. */
    public UpgradeChecklist checklist() {
        return new UpgradeChecklist(home, project);
    }

    /** The patch in progress, if {@link Patch#status()} finds one. */
    public Patch patch() {
        return new Patch(home, project);
    }

    /** The short name of the branch that is checked out; empty with none, or with no repository. */
    public Optional<String> currentBranch() {
        return ProjectRepository.exists(project.root())
                ? ProjectRepository.use(
                        project.root(),
                        "read the repository",
                        repository -> Optional.ofNullable(repository.refs().currentBranch())
                                .map(Refs::shortName))
                : Optional.empty();
    }
}
