package dev.stoker.ui.patch.verify;

import dev.stoker.connect.php.PhpCommand;
import dev.stoker.connect.php.PhpConsent;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.verify.PageAddress;
import dev.stoker.patch.verify.Verification;
import dev.stoker.patch.verify.Verifier;
import dev.stoker.project.Project;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;

/** The state of the Verify page. Its work runs in order, so a verification sees the address that was just added. */
final class VerifyModel implements AutoCloseable {
    private final Verifier verifier;
    private final PhpConsent consent;
    private final Tasks tasks;
    private final ReadOnlyObjectWrapper<Optional<Setup>> setup = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyObjectWrapper<Optional<Verification>> verification =
            new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyObjectWrapper<Optional<Job>> running = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyObjectWrapper<Optional<Throwable>> failure = new ReadOnlyObjectWrapper<>(Optional.empty());

    /** The PHP is empty without consent. */
    record Setup(Optional<PhpCommand> php, List<PageAddress> addresses) {}

    private record Loaded(Setup setup, Optional<Verification> last) {}

    VerifyModel(StokerHome home, Project project, Tasks tasks) {
        verifier = new Verifier(home, project);
        consent = new PhpConsent(home, project);
        this.tasks = tasks.inOrder();
    }

    /** Empty until it has been read. */
    ReadOnlyObjectProperty<Optional<Setup>> setup() {
        return setup.getReadOnlyProperty();
    }

    ReadOnlyObjectProperty<Optional<Verification>> verification() {
        return verification.getReadOnlyProperty();
    }

    ReadOnlyObjectProperty<Optional<Job>> running() {
        return running.getReadOnlyProperty();
    }

    /** Why the last attempt gave no result. */
    ReadOnlyObjectProperty<Optional<Throwable>> failure() {
        return failure.getReadOnlyProperty();
    }

    void refresh() {
        loadAfter(() -> {});
    }

    /** Refuses at once a text that is no address. */
    void add(String typed) {
        PageAddress address = PageAddress.parse(typed);
        changeAddresses(addresses -> addresses.add(address));
    }

    void remove(PageAddress address) {
        changeAddresses(addresses -> addresses.remove(address));
    }

    void verify() {
        if (running.get().isPresent()) {
            return;
        }
        failure.set(Optional.empty());
        tasks.of("Verifying the upgrade", progress -> verifier.verify(List.of(), progress))
                .cancellable()
                .onDone(result -> {
                    verification.set(Optional.of(result));
                    running.set(Optional.empty());
                })
                .onFailure(refusal -> {
                    failure.set(Optional.of(refusal));
                    running.set(Optional.empty());
                    refresh();
                })
                .onCancel(() -> running.set(Optional.empty()))
                .start(job -> running.set(Optional.of(job)));
    }

    private void changeAddresses(Consumer<List<PageAddress>> change) {
        loadAfter(() -> {
            List<PageAddress> addresses = new ArrayList<>(verifier.addresses());
            change.accept(addresses);
            verifier.keepAddresses(addresses);
        });
    }

    private void loadAfter(Runnable change) {
        tasks.of("Reading the last verification", progress -> {
                    change.run();
                    return new Loaded(new Setup(consent.command(), verifier.addresses()), verifier.last());
                })
                .quiet()
                .onDone(loaded -> {
                    setup.set(Optional.of(loaded.setup()));
                    verification.set(loaded.last());
                })
                .onFailure(refusal -> failure.set(Optional.of(refusal)))
                .start();
    }

    @Override
    public void close() {
        tasks.close();
    }
}
