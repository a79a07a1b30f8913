package dev.stoker.traces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stoker.connect.http.ServerSettings;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.project.Project;
import dev.stoker.traces.insight.Comparison;
import dev.stoker.traces.model.Attributes;
import dev.stoker.traces.model.Format;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.read.TraceReader;
import dev.stoker.traces.read.input.NotATraceException;
import dev.stoker.traces.receive.Receiver;
import dev.stoker.traces.receive.ReceiverFiles;
import dev.stoker.traces.setup.Setup;
import dev.stoker.traces.store.TraceFilter;
import dev.stoker.traces.store.TraceStore;
import dev.stoker.traces.store.TraceSummary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The traces of one project, or those that belong to none. The window and the command line both work through this. */
public final class Traces implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Traces.class);
    private static final int MAX_FOLDER_FILES = 20_000;
    private static final int TRACES_PER_VERSION = 50;

    private final Optional<Project> project;
    private final TraceStore store;
    private final ReceiverFiles receiverFiles;

    /** Does no I/O. */
    public Traces(StokerHome home, Optional<Project> project) {
        this.project = project;
        String name = project.map(
                        open -> UUID.nameUUIDFromBytes(open.root().toString().getBytes(UTF_8))
                                .toString())
                .orElse("no-project");
        store = new TraceStore(home.data().resolve("traces/" + name + ".sqlite"), Clock.systemUTC());
        receiverFiles = new ReceiverFiles(home);
    }

    public Optional<Project> project() {
        return project;
    }

    public TraceStore store() {
        return store;
    }

    public ReceiverFiles receiverFiles() {
        return receiverFiles;
    }

    /** Stores the traces of these files and of all files in these folders. One bad file does not stop the others. */
    public Imported open(List<Path> paths, Progress progress) {
        List<Long> ids = new ArrayList<>();
        List<StokerException> refused = new ArrayList<>();
        int skipped = 0;
        for (Path path : paths) {
            boolean folder = Files.isDirectory(path);
            for (Path file : folder ? filesUnder(path) : List.of(path)) {
                try {
                    read(file, progress, trace -> ids.add(store.add(trace)));
                } catch (StokerException failure) {
                    if (folder && failure instanceof NotATraceException) {
                        skipped++;
                    } else {
                        refused.add(failure);
                    }
                }
            }
        }
        return new Imported(ids, refused, skipped);
    }

    /** Stores what the toolbar and the recorder have written since the last call. Their files are left alone. */
    public synchronized List<Long> collect(Progress progress) {
        List<Long> ids = new ArrayList<>();
        Set<String> gone = store.seenFiles();
        for (Path file : watchedFiles()) {
            // A file that was caught half written has another size later, and is read again.
            String name = file.getFileName() + " " + file.toFile().length();
            if (!gone.remove(name)) {
                try {
                    read(file, progress, trace -> {
                        if (trace.format() != Format.TOOLBAR || !isRecorded(trace)) {
                            ids.add(store.add(trace));
                        }
                    });
                } catch (StokerException failure) {
                    if (failure.getCause() instanceof SQLException) {
                        throw failure;
                    }
                    LOG.info("Skipped a watched file: {}", failure.getMessage());
                }
                store.setSeen(name, true);
            }
        }
        gone.forEach(name -> store.setSeen(name, false));
        return ids;
    }

    /** Whether the recorder has this request of the toolbar's too. Storing both would count it twice. */
    private boolean isRecorded(Trace toolbar) {
        return store.runningAt(requireNonNull(toolbar.startedAt()), Format.RECORDER).stream()
                .anyMatch(id -> request(store.load(id)).equals(request(toolbar)));
    }

    private static String request(Trace trace) {
        Attributes attributes = trace.attributes();
        return attributes.get(Attributes.METHOD)
                + attributes.get(Attributes.URL).replaceAll("^\\w+://[^/]*|/index\\.php|/$", "");
    }

    private static void read(Path file, Progress progress, Consumer<Trace> traces) {
        Instant saved = Instant.ofEpochMilli(file.toFile().lastModified());
        TraceReader.whole()
                .read(
                        file,
                        progress,
                        trace -> traces.accept(trace.startedAt() == null ? trace.startingAt(saved) : trace));
    }

    private List<Path> watchedFiles() {
        return project.map(open -> open.paths().writable()).stream()
                .flatMap(writable -> Stream.of(writable.resolve("traces"), writable.resolve("debugbar")))
                .flatMap(folder -> Stream.of(
                                Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                        .filter(name -> name.matches("(debugbar|stoker)_.*\\.json"))
                        .sorted()
                        .map(folder::resolve))
                .toList();
    }

    private static List<Path> filesUnder(Path folder) {
        try (Stream<Path> all = Files.walk(folder.toRealPath())) {
            List<Path> files = all.filter(Files::isRegularFile)
                    .limit(MAX_FOLDER_FILES + 1)
                    .sorted()
                    .toList();
            if (files.size() > MAX_FOLDER_FILES) {
                throw new StokerException(
                        folder + " holds more files than the limit of " + MAX_FOLDER_FILES + ".",
                        "Open the folder that has the traces.");
            }
            return files;
        } catch (IOException failure) {
            throw StokerException.couldNot("list " + folder, failure);
        } catch (UncheckedIOException failure) {
            throw StokerException.couldNot("list " + folder, requireNonNull(failure.getCause()));
        }
    }

    /** The means of the newest whole traces of each version that pass the filter. */
    public Comparison compareVersions(TraceFilter filter, String before, String after, Progress progress) {
        Comparison.Builder comparison = new Comparison.Builder();
        profiles(filter, before, progress).forEach(comparison::before);
        profiles(filter, after, progress).forEach(comparison::after);
        return comparison.build(before, after);
    }

    private Stream<Profile> profiles(TraceFilter filter, String version, Progress progress) {
        List<TraceSummary> traces = store.all(filter.with(TraceFilter.Field.VERSION, version)).stream()
                .filter(trace -> trace.cost() != null && !trace.incomplete())
                .toList();
        if (traces.isEmpty() || version.isEmpty()) {
            throw new StokerException(
                    "There is no readable trace of " + filter.get(TraceFilter.Field.ACTION) + " at version " + version
                            + ".",
                    "The versions that have traces: "
                            + String.join(", ", store.values(TraceFilter.Field.VERSION, filter)) + ".");
        }
        return traces.subList(Math.max(0, traces.size() - TRACES_PER_VERSION), traces.size()).stream()
                .map(trace -> {
                    progress.stopIfCancelled();
                    return store.load(trace.id()).requireProfile();
                });
    }

    /** Accepts Stoker's own token, and the recorder's token and Perfbase's key that the project is set up with. */
    public Receiver receive(ServerSettings settings, Consumer<String> news) {
        List<String> tokens = new ArrayList<>(List.of(receiverFiles.token()));
        project.ifPresent(open -> tokens.addAll(new Setup(open).tokens()));
        store.expire();
        return new Receiver(store, settings, tokens, news);
    }

    @Override
    public void close() {
        store.close();
    }
}
