package dev.stoker.ui.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerHome;
import dev.stoker.core.StoredFile;
import dev.stoker.ui.common.task.Tasks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @TempDir
    Path temp;

    private final List<Throwable> errors = new ArrayList<>();

    @Test
    void keepsTheTenLatestProjectsOnceEach() {
        Settings settings = Settings.DEFAULT;
        for (int i = 0; i < 12; i++) {
            settings = settings.opened("p" + i);
        }

        assertThat(settings.opened("p5").recent())
                .hasSize(10)
                .startsWith("p5", "p11")
                .doesNotHaveDuplicates();
    }

    @Test
    void opensTheFirstStoredFormat() {
        StoredFile<Settings> file = Settings.file(StokerHome.under(temp));
        SafeFiles.write(file.path(), """
                {"version": 1, "data": {"appearance": "DARK", "window": {"width": 1300, "height": 800, "maximized": true},
                  "recent": ["/srv/shop", "/srv/blog"], "reopen": true}}
                """.getBytes(UTF_8));

        assertThat(file.read())
                .contains(new Settings(
                        Appearance.DARK,
                        new Settings.WindowSize(1300, 800, true),
                        List.of("/srv/shop", "/srv/blog"),
                        true));
    }

    @Test
    void twoWindowsKeepEachOthersChanges() {
        SettingsModel first = model();
        SettingsModel second = model();

        first.change(all -> all.opened("shop"));
        second.change(all -> all.with(Appearance.DARK));

        assertThat(model().current().getValue())
                .isEqualTo(Settings.DEFAULT.opened("shop").with(Appearance.DARK));
        assertThat(errors).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "[]",
                "{\"version\": 2, \"data\": {}}",
                "{\"version\": 1, \"data\": {}}",
                "{\"version\": 1, \"data\": {\"appearance\": \"PINK\", \"window\": {}, \"recent\": []}}",
                "{\"version\": 1, \"data\": {\"appearance\": \"DARK\", \"window\": {}, \"recent\": [null]}}"
            })
    void anUnreadableFileIsReportedAndNeverOverwritten(String content) {
        Path file = Settings.file(StokerHome.under(temp)).path();
        SafeFiles.write(file, content.getBytes(UTF_8));

        model().change(all -> all.opened("shop"));

        assertThat(Startup.read(StokerHome.under(temp)).damage).hasMessageContaining("settings.json");
        assertThat(file).hasContent(content);
        assertThat(errors).isEmpty();
    }

    private SettingsModel model() {
        return new SettingsModel(Startup.read(StokerHome.under(temp)), Tasks.sameThread(errors::add));
    }
}
