package dev.stoker.queues.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.project.Project;
import dev.stoker.testing.Mutations;
import dev.stoker.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorPlaceTest {
    @TempDir
    Path temp;

    private Project project() {
        return TestProject.in(temp.resolve("shop"))
                .file("app/Jobs/Email.php", "<?php\n")
                .file(".env", "secret = 1\n")
                .open();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Exception: 0 - No\nfile: /var/www/html/app/Jobs/Email.php:12",
                "Undefined index in /srv/my shop/app/Jobs/Email.php on line 12",
                "#0 C:\\www\\shop\\app\\Jobs\\Email.php(12): send()",
                "[APPPATH/Jobs/Email.php at line 12]",
                "in \"app/Jobs/Email.php\" on line 12, from /srv/vendor/absent/Worker.php:3"
            })
    void findsTheLineHoweverPhpNamesIt(String error) {
        Project project = project();

        assertThat(ErrorPlace.in(error, project))
                .containsExactly(new ErrorPlace(project.root().resolve("app/Jobs/Email.php"), 12));
    }

    @Test
    void neverLeadsOutOfTheProject() throws IOException {
        Files.writeString(temp.resolve("outside.php"), "<?php\n");
        Project project = project();

        assertThat(ErrorPlace.in("../outside.php:1 " + temp.resolve("outside.php") + ":1 .env:1 \0.php:1", project))
                .isEmpty();
        Random random = new Random(3);
        for (int round = 0; round < 500; round++) {
            assertThat(ErrorPlace.in(Mutations.of("file: /var/www/app/Jobs/Email.php:12", random), project))
                    .allMatch(place -> place.file().startsWith(project.root()));
        }
    }
}
