package dev.stoker.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StokerHomeTest {
    private static final Path USER = Path.of("user").toAbsolutePath();

    @Test
    void theVariableGathersEverything() {
        assertThat(StokerHome.of(Map.of("STOKER_HOME", USER.toString()), "Linux", Path.of("other")))
                .isEqualTo(StokerHome.under(USER));
    }

    @Test
    void eachPlatformHasItsUsualFolders() {
        assertThat(StokerHome.of(Map.of(), "Linux", USER).cache()).isEqualTo(USER.resolve(".cache/stoker"));
        assertThat(StokerHome.of(Map.of("XDG_CACHE_HOME", "fast"), "Linux", USER)
                        .cache())
                .isEqualTo(Path.of("fast/stoker"));
        assertThat(StokerHome.of(Map.of(), "Mac OS X", USER).logs()).isEqualTo(USER.resolve("Library/Logs/Stoker"));
        assertThat(StokerHome.of(Map.of(), "Windows 11", USER).config())
                .isEqualTo(USER.resolve("AppData/Roaming/Stoker"));
    }
}
