package dev.stoker.cli.queues;

import dev.stoker.core.StokerException;
import dev.stoker.queues.JobFilter;
import dev.stoker.queues.job.JobState;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that choose a queue and some of its jobs. */
final class Choice {
    @Parameters(index = "0", paramLabel = "QUEUE")
    String queue = "";

    @Parameters(index = "1..*", paramLabel = "ID", description = "Only the jobs with these ids.")
    List<String> ids = new ArrayList<>();

    @Option(
            names = "--state",
            split = ",",
            paramLabel = "STATE",
            description = "Only jobs in these states, such as ready,failed.")
    List<JobState> states = new ArrayList<>();

    @Option(
            names = "--search",
            paramLabel = "TEXT",
            description = "Only jobs with this in their id, type, payload or error.")
    private String search = "";

    @Option(
            names = "--group",
            paramLabel = "KEY",
            description = "Only the failures of this group. See: queues failures.")
    private String group = "";

    JobFilter filter(Collection<JobState> usualStates) {
        Collection<JobState> wanted =
                !states.isEmpty() ? states : group.isEmpty() ? usualStates : List.of(JobState.FAILED);
        return JobFilter.of(wanted).withIds(ids).searching(search).causedBy(group);
    }

    void requireChosen(boolean all) {
        if (!all && filter(List.of()).isByStateOnly()) {
            throw new StokerException("No jobs were chosen.", "Name their ids, or pass --search, --group or --all.");
        }
    }
}
