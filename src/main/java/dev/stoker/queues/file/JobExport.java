package dev.stoker.queues.file;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.csv.CsvOutput;
import dev.stoker.core.csv.ExportFile;
import dev.stoker.queues.JobFilter;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Times;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/** Writes a queue's jobs out, however many there are. Each method returns how many it wrote. */
public record JobExport(JobQueue queue, JobFilter filter, Progress progress) {
    /** CSV if the name ends in {@code .csv}, and otherwise JSON Lines. */
    public long save(Path file) {
        long[] count = {0};
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
            CsvOutput.save(file, csv -> count[0] = rows(csv));
        } else {
            ExportFile.write(file, out -> count[0] = lines(out));
        }
        return count[0];
    }

    public long lines(Writer out) {
        return each(job -> {
            try {
                out.write(JobLines.line(job) + "\n");
            } catch (IOException failure) {
                throw StokerException.couldNot("write the jobs", failure);
            }
        });
    }

    private long rows(CsvOutput csv) {
        csv.row("id", "queue", "state", "type", "priority", "attempts", "created_at", "time", "error", "data");
        return each(job -> csv.row(
                job.id(),
                job.queue(),
                job.state().key(),
                job.type(),
                job.priority(),
                job.attempts(),
                date(job.createdAt()),
                date(job.time()),
                job.error(),
                job.payload()));
    }

    private long each(Consumer<QueuedJob> write) {
        long[] count = {0};
        queue.each(filter, true, progress, job -> {
            write.accept(job);
            progress.update("Exporting", ++count[0], 0);
            return true;
        });
        return count[0];
    }

    private static String date(long seconds) {
        return seconds == 0 ? "" : Times.instant(seconds).toString();
    }
}
