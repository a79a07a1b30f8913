package dev.stoker.queues.job;

import dev.stoker.project.ForeignPaths;
import dev.stoker.project.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A line of the project's code that a job's error names. */
public record ErrorPlace(Path file, int line) {
    private static final int MOST = 5;
    private static final int SEARCHED = 20_000;

    /** The package's {@code file:} line, PHP's own messages and stack traces, and CodeIgniter's log. */
    private static final Pattern NAMED = Pattern.compile(
            "(?<![^\\s\"'(\\[])([^\\s\"'(\\[]{1,400}?\\.php)[\"']?(?::|\\(| (?:on|at) line )(\\d{1,7})\\b");

    /** Those that exist in this checkout, in the order that they are named. */
    public static List<ErrorPlace> in(String error, Project project) {
        ForeignPaths paths = new ForeignPaths(project);
        return NAMED.matcher(error.substring(0, Math.min(error.length(), SEARCHED)))
                .results()
                .flatMap(named -> paths.find(named.group(1)).stream()
                        .map(file -> new ErrorPlace(file, Integer.parseInt(named.group(2)))))
                .distinct()
                .limit(MOST)
                .toList();
    }
}
