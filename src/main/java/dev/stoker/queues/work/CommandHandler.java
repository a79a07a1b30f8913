package dev.stoker.queues.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.Processes;
import dev.stoker.core.StokerException;
import dev.stoker.queues.file.JobLines;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.store.QueueStore.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Hands each job to a command as one line of JSON on its standard input. No shell is involved. Exit status 0 completes
 * the job; otherwise the end of its standard error becomes the job's error.
 *
 * @param timeoutSeconds 0 for none
 */
public record CommandHandler(
        List<String> command,
        Path folder,
        long timeoutSeconds,
        @Nullable Integer tries,
        @Nullable Integer retryAfter) implements Worker.Handler {
    private static final int ERROR_BYTES = 2000;

    @Override
    public Optional<Failure> handle(QueuedJob job) {
        Process process = start();
        // On threads of their own, since a command need not read its input, and may write a lot.
        daemon(() -> feed(process, JobLines.line(job) + "\n"));
        AtomicReference<byte[]> errors = new AtomicReference<>(new byte[0]);
        Thread reader = daemon(() -> keepEnd(process.getErrorStream(), errors));
        try {
            if (!process.waitFor(timeoutSeconds == 0 ? Long.MAX_VALUE : timeoutSeconds, TimeUnit.SECONDS)) {
                Processes.killTree(process);
                return failure("Timed out after " + Times.rough(timeoutSeconds), 0);
            }
            if (process.exitValue() == 0) {
                return Optional.empty();
            }
            reader.join(2000);
        } catch (InterruptedException interrupted) {
            Processes.killTree(process);
            throw new CancellationException();
        }
        String said = new String(Objects.requireNonNull(errors.get()), UTF_8)
                .replace("\0", "")
                .strip();
        return failure(said.isEmpty() ? "Exit status " + process.exitValue() : said, process.exitValue());
    }

    private Process start() {
        try {
            return new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException failure) {
            throw new StokerException(
                    "The command " + command.get(0) + " could not be started.",
                    "Check its path and that it is executable. The job is back in its queue.",
                    failure);
        }
    }

    private Optional<Failure> failure(String error, int code) {
        return Optional.of(new Failure(error, code, command.get(0) + ":0", tries, retryAfter));
    }

    private static void feed(Process process, String line) {
        try (OutputStream in = process.getOutputStream()) {
            in.write(line.getBytes(UTF_8));
        } catch (IOException notRead) {
            // Only the exit status counts.
        }
    }

    private static void keepEnd(InputStream stream, AtomicReference<byte[]> end) {
        try (stream) {
            byte[] chunk = new byte[8192];
            for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
                byte[] before = Objects.requireNonNull(end.get());
                byte[] joined = Arrays.copyOf(before, before.length + count);
                System.arraycopy(chunk, 0, joined, before.length, count);
                end.set(Arrays.copyOfRange(joined, Math.max(0, joined.length - ERROR_BYTES), joined.length));
            }
        } catch (IOException closed) {
            // What was read so far is the error.
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "stoker-job-stream");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
