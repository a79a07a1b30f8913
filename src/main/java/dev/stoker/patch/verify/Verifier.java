package dev.stoker.patch.verify;

import dev.stoker.connect.php.PhpConsent;
import dev.stoker.connect.php.PhpRunner;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.core.StoredFile;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.run.Patch;
import dev.stoker.patch.run.journal.Journal;
import dev.stoker.patch.run.journal.PatchBranches;
import dev.stoker.patch.run.journal.RepositoryLock;
import dev.stoker.patch.run.state.PatchState;
import dev.stoker.patch.run.state.Phase;
import dev.stoker.project.Project;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the application as it was before a committed upgrade and as it is now, and compares. Every call may block. */
public final class Verifier {
    private final StokerHome home;
    private final Project project;

    public Verifier(StokerHome home, Project project) {
        this.home = home;
        this.project = project;
    }

    /** The format on disk. The addresses serve the next upgrade too. */
    public record Stored(List<String> addresses, @Nullable Result result) {}

    /**
     * A verification, with what it is true of.
     *
     * @param upgrade the commits that the upgrade starts from and leads to
     * @param state the project's commit and files
     */
    public record Result(String upgrade, String state, List<String> addresses, Verification verification) {}

    /** Refuses unless the user has allowed Stoker to run this project's code. */
    public void requireConsent() {
        new PhpConsent(home, project).require();
    }

    /** Requests {@code /}, the kept addresses and these, which are kept too. The project's files do not change. */
    public Verification verify(List<String> moreAddresses, Progress progress) {
        PhpRunner php = new PhpConsent(home, project).require();
        Journal journal = RepositoryLock.use(project.root(), "read the upgrade's state", Verifier::committed);
        List<PageAddress> own = keepAddresses(
                Stream.concat(addresses().stream(), moreAddresses.stream().map(PageAddress::parse))
                        .toList());
        List<PageAddress> all =
                Stream.concat(Stream.of(PageAddress.HOME), own.stream()).toList();
        return ProjectRepository.use(project.root(), "verify the upgrade", repository -> {
            String state = state(repository);
            Verification verification = new VerificationRun(project, journal, php, all, progress).run(home, repository);
            Stored stored = new Stored(
                    read(repository).addresses(), new Result(upgrade(journal), state, texts(own), verification));
            file(repository).write(stored);
            return current(stored, repository).orElse(verification);
        });
    }

    /** Empty unless the upgrade in progress has been verified. */
    public Optional<Verification> last() {
        return !ProjectRepository.exists(project.root())
                ? Optional.empty()
                : RepositoryLock.use(project.root(), "read the last verification", repository -> {
                    Stored stored = read(repository);
                    Result result = stored.result();
                    return result != null
                                    && PatchState.find(repository)
                                            .filter(state ->
                                                    upgrade(state.journal()).equals(result.upgrade()))
                                            .isPresent()
                            ? current(stored, repository)
                            : Optional.empty();
                });
    }

    /** Those that the user added. {@code /} is always requested, and is not among them. */
    public List<PageAddress> addresses() {
        return ProjectRepository.use(
                project.root(),
                "read the addresses",
                repository -> read(repository).addresses().stream()
                        .map(PageAddress::parse)
                        .toList());
    }

    /** Replaces the kept addresses, and returns them as they are kept. */
    public List<PageAddress> keepAddresses(List<PageAddress> addresses) {
        List<PageAddress> own = addresses.stream()
                .filter(address -> !address.equals(PageAddress.HOME))
                .distinct()
                .toList();
        return ProjectRepository.use(project.root(), "keep the addresses", repository -> {
            file(repository).write(new Stored(texts(own), read(repository).result()));
            return own;
        });
    }

    private static Journal committed(ProjectRepository repository) throws IOException {
        PatchState state = PatchState.find(repository).orElseThrow(Patch::none).require(Phase.COMMITTED);
        if (!PatchBranches.PATCHES.equals(repository.refs().currentBranch())) {
            throw new StokerException(
                    "The files on disk are not the upgraded ones, because another branch is checked out.",
                    "Run git switch tatter/patches, then verify again.");
        }
        return state.journal();
    }

    private Optional<Verification> current(Stored stored, ProjectRepository repository) throws IOException {
        String state = state(repository);
        return Optional.ofNullable(stored.result())
                .map(result ->
                        result.state().equals(state) && result.addresses().equals(stored.addresses())
                                ? result.verification()
                                : result.verification().asOutdated());
    }

    private String state(ProjectRepository repository) throws IOException {
        return repository.refs().head() + " " + FileState.of(project);
    }

    private static String upgrade(Journal journal) {
        return journal.start() + " " + journal.to().commit();
    }

    private static List<String> texts(List<PageAddress> addresses) {
        return addresses.stream().map(PageAddress::text).toList();
    }

    private static Stored read(ProjectRepository repository) {
        return file(repository).read().orElse(new Stored(List.of(), null));
    }

    private static StoredFile<Stored> file(ProjectRepository repository) {
        return new StoredFile<>(repository.gitFile("stoker/verify.json"), Stored.class, 1);
    }
}
