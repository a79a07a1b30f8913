package dev.stoker.project.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.Json;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpValue;
import dev.stoker.project.Project;
import dev.stoker.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** What CodeIgniter 4.7.2 itself made of each sample {@code .env}. */
class SampleProjectsTest {
    @TempDir
    Path root;

    @TestFactory
    Stream<DynamicTest> agreesWithCodeIgniter() throws IOException {
        Path samples = Samples.folder("project");
        try (Stream<Path> cases = Files.list(samples.resolve("cases"))) {
            return cases.sorted().toList().stream()
                    .map(folder ->
                            DynamicTest.dynamicTest(folder.getFileName().toString(), () -> check(samples, folder)));
        }
    }

    private void check(Path samples, Path folder) throws IOException {
        for (String name : List.of("App", "Database", "Email", "Paths")) {
            String file = "app/Config/" + name + ".php";
            SafeFiles.write(
                    root.resolve(file),
                    Files.readAllBytes(samples.resolve("base").resolve(file)));
        }
        SafeFiles.write(root.resolve(".env"), Files.readAllBytes(folder.resolve(".env")));
        Project project = Project.open(root);
        Configuration config = project.config();
        PhpValue expected =
                PhpValue.of(Json.readObject(Files.readString(folder.resolve("expected.json")), "expected.json"));
        if (expected.at(List.of("error")).isPresent()) {
            assertThatThrownBy(config::environment)
                    .isInstanceOf(StokerException.class)
                    .hasMessageContaining(".env:");
            return;
        }
        assertThat(expected.at(List.of("variables")))
                .contains(PhpValue.of(config.variables().all()));
        assertThat(expected.at(List.of("ENVIRONMENT"))).contains(PhpValue.of(config.environment()));
        for (String name : List.of("App", "Database", "Email")) {
            entries(expected, name)
                    .forEach((key, value) ->
                            assertThat(config.get(name, key).value()).as(key).isEqualTo(value));
        }
        DatabaseGroup group = config.database();
        entries(expected, "connection")
                .forEach((key, value) -> assertThat(group.sqliteFile()
                                .filter(file -> key.equals("database"))
                                .map(file -> PhpValue.of(project.display(file)))
                                .orElse(group.get(key).value()))
                        .as(key)
                        .isEqualTo(value));
    }

    private static Map<String, PhpValue> entries(PhpValue expected, String key) {
        return ((PhpArray) expected.at(List.of(key)).orElseThrow()).entries();
    }
}
