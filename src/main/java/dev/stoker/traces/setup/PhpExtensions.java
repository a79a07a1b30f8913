package dev.stoker.traces.setup;

import dev.stoker.php.value.Ascii;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Asks this machine's command-line PHP for its extensions. None of the application's code runs. */
public final class PhpExtensions {
    private static final long SECONDS_TO_ANSWER = 10;

    private PhpExtensions() {}

    /** In lower case. Empty when there is no PHP. */
    public static Optional<Set<String>> installed() {
        try {
            Process php = new ProcessBuilder("php", "-m")
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                if (!php.waitFor(SECONDS_TO_ANSWER, TimeUnit.SECONDS) || php.exitValue() != 0) {
                    return Optional.empty();
                }
                return Optional.of(php.inputReader().lines().map(Ascii::lower).collect(Collectors.toSet()));
            } finally {
                php.destroy();
            }
        } catch (IOException absent) {
            return Optional.empty();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }
}
