package dev.stoker.ui.patch.model;

import dev.stoker.core.Progress;
import dev.stoker.patch.Upgrader;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.plan.PatchRequest;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.patch.releases.Release;
import dev.stoker.patch.run.Author;
import dev.stoker.project.Project;
import dev.stoker.ui.common.Problem;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The user's choice of source and versions, and the plan that follows from it. */
public final class PlanModel {
    public sealed interface State {}

    public record Unread() implements State {}

    /** Nothing is downloaded before the user has agreed. */
    public record NeedsDownload(FrameworkLocation source) implements State {}

    public record Working(Job job) implements State {}

    public record Stopped() implements State {}

    public record Failed(Throwable failure) implements State {}

    /** The obstacles must be put right before the plan can start. A missing first commit is then the only one. */
    public record Ready(PatchPlan plan, List<Problem> obstacles, boolean needsFirstCommit) implements State {
        public boolean canStart() {
            return obstacles.isEmpty() && !plan.isEmpty();
        }
    }

    private final Project project;
    private final Upgrader upgrader;
    private final Tasks tasks;
    private final ReadOnlyObjectWrapper<State> state = new ReadOnlyObjectWrapper<>(new Unread());
    private final ObservableList<String> releases = FXCollections.observableArrayList();
    private PatchRequest request = PatchRequest.NEWEST;
    private Author author = Author.FROM_GIT;

    public PlanModel(Workspace workspace) {
        project = workspace.project();
        upgrader = new Upgrader(workspace.home(), project);
        tasks = workspace.tasks().inOrder();
    }

    public ReadOnlyObjectProperty<State> state() {
        return state.getReadOnlyProperty();
    }

    /** Newest first. */
    public ObservableList<String> releases() {
        return releases;
    }

    public PatchRequest request() {
        return request;
    }

    public Author author() {
        return author;
    }

    /** Null leaves the choice to Stoker. */
    public void setVersions(@Nullable String from, @Nullable String to) {
        request = new PatchRequest(from, to, request.framework(), false);
        load();
    }

    public void allowDowngrade() {
        request = new PatchRequest(request.from(), request.to(), request.framework(), true);
        load();
    }

    /** A blank text means the default. Refuses an author that git cannot store. */
    public void setOptions(String source, String name, String email) {
        author = new Author(name.isBlank() ? null : name.strip(), email.isBlank() ? null : email.strip());
        FrameworkLocation location = source.isBlank() ? null : FrameworkLocation.of(source, project.root());
        if (!Objects.equals(location, request.framework())) {
            request = new PatchRequest(request.from(), request.to(), location, request.downgrade());
            releases.clear();
            load();
        }
    }

    /** Plans again only if there is a new commit, so that what the user is reading stays in place. */
    public void refresh() {
        if (state.get() instanceof Ready ready) {
            tasks.of(
                            "Checking the repository",
                            progress -> upgrader.isCurrent(ready.plan())
                                    ? Optional.of(ready(ready.plan()))
                                    : Optional.<Ready>empty())
                    .quiet()
                    .onDone(found -> found.ifPresentOrElse(state::set, this::load))
                    .onFailure(this::fail)
                    .start();
        } else if (state.get() instanceof Unread || state.get() instanceof NeedsDownload) {
            load();
        }
    }

    /** Plans afresh, unless that would begin with a download. */
    public void load() {
        tasks.close();
        FrameworkLocation chosen = request.framework();
        tasks.of("Looking for the releases", progress -> missingSource(chosen))
                .quiet()
                .onDone(missing ->
                        missing.ifPresentOrElse(source -> state.set(new NeedsDownload(source)), this::fetchAndPlan))
                .onFailure(this::fail)
                .start();
    }

    public void fetchAndPlan() {
        if (!releases.isEmpty()) {
            plan();
            return;
        }
        FrameworkLocation chosen = request.framework();
        run("Fetching CodeIgniter’s releases", progress -> upgrader.releases(orDefault(chosen), progress), found -> {
            releases.setAll(found.all().stream().map(Release::name).toList());
            plan();
        });
    }

    public void close() {
        tasks.close();
    }

    private void plan() {
        PatchRequest asked = request;
        run("Planning the upgrade", progress -> ready(upgrader.plan(asked, progress)), state::set);
    }

    private <T> void run(String title, Function<Progress, T> work, Consumer<T> done) {
        tasks.of(title, work)
                .cancellable()
                .onDone(done)
                .onFailure(this::fail)
                .onCancel(() -> state.set(new Stopped()))
                .start(job -> state.set(new Working(job)));
    }

    private void fail(Throwable failure) {
        state.set(new Failed(failure));
    }

    private Optional<FrameworkLocation> missingSource(@Nullable FrameworkLocation chosen) {
        return Optional.of(orDefault(chosen)).filter(source -> source.isRemote() && upgrader.needsDownload(source));
    }

    private FrameworkLocation orDefault(@Nullable FrameworkLocation chosen) {
        return chosen == null ? upgrader.defaultFramework() : chosen;
    }

    private Ready ready(PatchPlan plan) {
        return new Ready(
                plan, upgrader.obstacles(plan).stream().map(Problem::of).toList(), upgrader.needsFirstCommit());
    }
}
