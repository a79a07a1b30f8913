package dev.stoker.demo.queues;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.connect.Session;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.demo.Demo;
import dev.stoker.project.Project;
import dev.stoker.queues.FailureGroup;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.Queues;
import dev.stoker.queues.job.ErrorPlace;
import dev.stoker.queues.job.JobState;
import dev.stoker.testing.Eventually;
import dev.stoker.testing.database.TestSessions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueuesDemoTest {
    @TempDir
    Path temp;

    private StokerHome home;
    private Project project;

    @BeforeEach
    void createDemo() {
        home = StokerHome.under(temp.resolve("home"));
        project = Demo.create(temp.resolve("shop"), home, List.of(new QueuesDemo()), Progress.NONE);
    }

    @Test
    void itsFailuresHaveThreeCausesThatLeadToTheirThrows() throws IOException {
        try (Session session = TestSessions.open(project, temp.resolve("home"))) {
            List<FailureGroup> groups =
                    Queues.open(session, home).sources().get(0).queue("emails").failureGroups("", Progress.NONE);

            assertThat(groups).hasSize(3);
            for (FailureGroup group : groups) {
                ErrorPlace place =
                        ErrorPlace.in(group.example().error(), project).get(0);
                assertThat(Files.readAllLines(place.file()).get(place.line() - 1))
                        .contains("throw new", group.cause().error().substring(0, 7));
            }
        }
    }

    @Test
    void theTrafficWorksUntilItsFileIsDeleted() throws IOException {
        try (Session session = TestSessions.open(project, temp.resolve("home"))) {
            Queues queues = Queues.open(session, home);
            JobQueue emails = queues.sources().get(0).queue("emails");
            DemoTraffic traffic = DemoTraffic.of(session, queues).orElseThrow();

            traffic.start();
            Eventually.await("a job to be taken", () -> emails.totals().count(JobState.RESERVED) == 1);
            Files.delete(project.root().resolve(DemoTraffic.SWITCH));
            Eventually.await("the traffic to end", () -> !traffic.isRunning());

            assertThat(emails.totals().count(JobState.RESERVED)).isZero();
            assertThat(DemoTraffic.of(session, queues)).isEmpty();
        }
    }
}
