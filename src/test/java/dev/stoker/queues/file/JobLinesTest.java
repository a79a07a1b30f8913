package dev.stoker.queues.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.connect.redis.Bytes;
import dev.stoker.core.StokerException;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Stored;
import dev.stoker.testing.Mutations;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobLinesTest {
    private static final String FIRST =
            "{\"type\":\"email\",\"data\":{\"to\":\"Zoë\", \"id\":248480010225057793},\"delay\":\"2m\"}";
    private static final String SECOND = "{\"job\":\"report\",\"priority\":\"high\"}";
    private static final List<NewJob> JOBS = List.of(
            new NewJob("email", "{\"to\":\"Zo\\u00eb\",\"id\":248480010225057793}", 120, ""),
            new NewJob("report", "[]", 0, "high"));

    @ParameterizedTest
    @CsvSource({"UTF-8,''", "UTF-8,\uFEFF", "UTF-16LE,\uFEFF", "UTF-16BE,\uFEFF"})
    void readsTheSameJobsHoweverTheFileWasSaved(String charset, String mark, @TempDir Path temp) throws IOException {
        for (String text : List.of(
                FIRST + "\n" + SECOND,
                "\r\n" + FIRST + " \r\n\r\n" + SECOND + "\r\n",
                FIRST + "\r" + SECOND + "\r",
                "[\n" + FIRST + ",\n" + SECOND + "]")) {
            assertThat(JobLines.read(
                            Files.writeString(temp.resolve("jobs"), mark + text, Charset.forName(charset)), job -> {}))
                    .isEqualTo(JOBS);
        }
    }

    @Test
    void doesNotGuessACodePage(@TempDir Path temp) throws IOException {
        Path file = Files.writeString(temp.resolve("jobs"), SECOND + "\n" + FIRST, Charset.forName("windows-1252"));

        assertThatThrownBy(() -> JobLines.read(file, job -> {})).hasMessage("jobs, line 2: This is not UTF-8.");
    }

    @Test
    void namesTheFaultyLines() {
        assertThatThrownBy(() -> JobLines.parse(
                        FIRST + "\n{\"type\":\n\n{\"type\":\"a\",\"dealy\":5}\n{\"type\":\"a\",\"delay\":1.5}",
                        "jobs.jsonl",
                        job -> {}))
                .hasMessage(
                        "jobs.jsonl, line 2: This is not valid JSON at column 9.\njobs.jsonl, line 4: A job has no field \"dealy\".\njobs.jsonl, line 5: \"1.5\" is not a length of time.");
    }

    @Test
    void aMutatedFileIsRefusedOrCanBeExportedAndReadAgain() {
        Random random = new Random(6);
        for (int round = 0; round < 3000; round++) {
            List<NewJob> jobs;
            try {
                jobs = JobLines.parse(
                        Mutations.of(FIRST + "\n{\"type\":\"a\",\"data\":\"plain text\"}", random), "jobs", job -> {});
            } catch (StokerException refused) {
                continue;
            }
            for (NewJob job : jobs) {
                QueuedJob stored = new QueuedJob(
                        "q",
                        "1",
                        JobState.FAILED,
                        job.type(),
                        job.payload(),
                        "",
                        1,
                        3,
                        5,
                        6,
                        "a\nb",
                        true,
                        new Stored("q", Bytes.EMPTY, List.of(), 0));
                assertThat(JobLines.parse(JobLines.line(stored), "export", again -> {}))
                        .containsExactly(new NewJob(job.type(), job.payload()));
            }
        }
    }
}
