package dev.stoker.patch.verify.copy;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the driver saw in one run of one copy.
 *
 * @param startup why the application does not start; nothing else was tried then
 * @param classes how many the project has
 * @param settings by names such as {@code App.baseURL}, each value as JSON
 * @param routes what {@code spark routes} printed
 */
public record Observation(
        List<String> missingExtensions,
        @Nullable Failure startup,
        int classes,
        List<Failure> classFailures,
        Map<String, String> settings,
        String routes,
        @Nullable Failure routesFailure,
        List<Page> pages) {

    /**
     * An exception or a fatal error.
     *
     * @param subject the class that was being loaded, if any
     * @param path the innermost file of the project's own code; empty if there is none
     * @param excuse why the copy may be at fault and not the project, to follow "because"; or empty
     */
    public record Failure(String subject, String message, String path, int line, String excuse) {}

    /**
     * One answer.
     *
     * @param address its place in the list that was requested
     * @param via the redirects that led here from that address; empty for the address itself
     * @param path the file of the controller or closure that answered; or empty
     * @param excuse as for a failure, which the page may have caught
     * @param queries how many statements it sent to a database
     * @param database whether it used an empty database in place of the real one
     */
    public record Page(
            int address,
            String via,
            int status,
            String location,
            String body,
            @Nullable Failure failure,
            String path,
            int line,
            String excuse,
            int queries,
            boolean database) {}
}
