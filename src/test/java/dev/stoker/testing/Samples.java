package dev.stoker.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Data written by the real PHP packages, which lies beside the checkout when it is available. */
public final class Samples {
    private Samples() {}

    /** Skips the calling test when the samples are absent. */
    public static Path folder(String name) {
        Path folder = Path.of("..", "shared", "samples", name).toAbsolutePath().normalize();
        assumeTrue(Files.isDirectory(folder), "../shared/samples/" + name + " is absent");
        return folder;
    }
}
