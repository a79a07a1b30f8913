package dev.stoker.ui.patch.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Progress;
import dev.stoker.testing.TestRepository;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilePickerTest {
    @Test
    void listsTheProjectsOwnFiles(@TempDir Path root) {
        TestRepository project = TestRepository.init(root);
        List.of(".env", "app/a.php", "public/vendor/b.js", "vendor/c.php", "writable/d.log", "ui/node_modules/e.js")
                .forEach(path -> project.file(path, "x"));
        assertThat(FilePicker.list(root, Progress.NONE)).containsExactly("app/a.php", ".env", "public/vendor/b.js");
    }

    @Test
    void theNameCountsBeforeTheFolder() {
        List<String> paths = List.of("app/Home/a.php", "app/MyHome.php", "app/Homes.php", "app/Views/home.php", "env");
        assertThat(FilePicker.matching(paths, "HOME"))
                .containsExactly("app/Views/home.php", "app/Homes.php", "app/MyHome.php", "app/Home/a.php");
        assertThat(FilePicker.matching(paths, "views home")).containsExactly("app/Views/home.php");
    }
}
