package dev.stoker.ui.traces.model;

import dev.stoker.connect.http.TlsIdentity;
import dev.stoker.core.StokerException;
import dev.stoker.traces.Traces;
import dev.stoker.traces.receive.Receiver;
import dev.stoker.traces.receive.ReceiverFiles;
import dev.stoker.traces.receive.ReceiverOptions;
import dev.stoker.ui.common.task.Tasks;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The receiver that runs in the window. It knows no control. */
public final class ReceiverModel {
    private static final int MOST_NEWS = 200;

    private final Traces traces;
    private final Tasks tasks;
    private final ReadOnlyObjectWrapper<@Nullable Running> running = new ReadOnlyObjectWrapper<>();
    private final ObservableList<News> news = FXCollections.observableArrayList();
    private volatile @Nullable Receiver receiver;

    /** The certificate is null without TLS. */
    public record Running(URI address, @Nullable Path certificate) {}

    public record News(Instant at, String text) {}

    /** Starting, stopping and closing happen in the order they were asked for, in a scope that nothing abandons. */
    public ReceiverModel(Traces traces, Tasks tasks) {
        this.traces = traces;
        this.tasks = tasks.inOrder();
    }

    /** Null while the receiver is off. */
    public ReadOnlyObjectProperty<@Nullable Running> running() {
        return running.getReadOnlyProperty();
    }

    /** Uploads and refusals, newest first. */
    public ObservableList<News> news() {
        return news;
    }

    public void options(Consumer<ReceiverOptions> read, Consumer<Throwable> failed) {
        tasks.of(
                        "Reading the receiver's options",
                        progress -> traces.receiverFiles().options())
                .quiet()
                .onDone(read)
                .onFailure(failed)
                .start();
    }

    public void token(Consumer<String> read) {
        tasks.of("Reading the token", progress -> traces.receiverFiles().token())
                .quiet()
                .onDone(read)
                .start();
    }

    /** The options are kept for the next time if they work. */
    public void start(ReceiverOptions options, Consumer<Throwable> failed) {
        tasks.of("Starting the receiver", progress -> {
                    end();
                    ReceiverFiles files = traces.receiverFiles();
                    TlsIdentity identity = options.tls() ? files.identity(options.host()) : null;
                    Receiver started = traces.receive(options.toServerSettings(identity), this::tell);
                    receiver = started;
                    try {
                        files.save(options);
                    } catch (StokerException unsaved) {
                        end();
                        throw unsaved;
                    }
                    return new Running(started.uri(), identity == null ? null : identity.certificateFile());
                })
                .onDone(running::set)
                .onFailure(problem -> {
                    running.set(null);
                    failed.accept(problem);
                })
                .start();
    }

    public void stop() {
        tasks.doing("Stopping the receiver", progress -> end())
                .onDone(done -> running.set(null))
                .start();
    }

    /** Stops the receiver, and closes the store once the last upload is in it. */
    public void closeWithStore() {
        tasks.doing("Closing the traces", progress -> {
                    end();
                    traces.close();
                })
                .quiet()
                .start();
    }

    private void end() {
        Receiver old = receiver;
        receiver = null;
        if (old != null) {
            old.close();
        }
    }

    private void tell(String text) {
        Platform.runLater(() -> {
            news.add(0, new News(Instant.now(), text));
            news.remove(Math.min(MOST_NEWS, news.size()), news.size());
        });
    }
}
