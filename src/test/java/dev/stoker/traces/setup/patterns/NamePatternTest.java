package dev.stoker.traces.setup.patterns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Json;
import dev.stoker.testing.RealPhp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamePatternTest {
    private static final List<String> NAMES = List.of(
            "/health",
            "GET /health",
            "/x/administrators",
            "/api/v1/",
            "users/([0-9]+)",
            "\\App\\Controllers\\Shop",
            "queue:work",
            "a",
            "b",
            "ab",
            "a/b",
            "-",
            "]",
            "[",
            "{a,b}",
            "a{",
            "!",
            "^");
    private static final List<String> PATTERNS = List.of(
            "*",
            ".*",
            "/",
            "/health",
            "GET /*",
            "/admin/",
            "/api/v1/",
            "/^get/i",
            "/(?i)^get /",
            "/^\\/api\\//",
            "{a,b}",
            "\\App\\*",
            "\\\\App\\\\*",
            "queue:?ork",
            "[!a]",
            "[[:alpha:]]",
            "/^[[:alpha:]]{2}$/",
            "users/([0-9]+)",
            "/a{/");

    @TempDir
    Path folder;

    @Test
    void matchesWhatPhpMatches() {
        List<String> patterns = new ArrayList<>(PATTERNS);
        Random random = new Random(7);
        for (int made = 0; made < 1_500; made++) {
            String text = random.ints(1 + random.nextInt(5), 0, 12)
                    .mapToObj(at -> "ab*?[]!^-/|.".substring(at, at + 1))
                    .collect(Collectors.joining());
            patterns.add(made % 2 == 0 ? text : "/" + text + "/");
        }

        List<String> answers = RealPhp.run(folder, """
                <?php
                [$patterns, $names] = json_decode(<<<'JSON'
                %s
                JSON);
                foreach ($patterns as $pattern) {
                    $regex = strlen($pattern) > 1 && $pattern[0] === '/' && $pattern[-1] === '/';
                    $matches = fn (string $name): bool => $pattern === '.*' || ($regex ? @preg_match($pattern, $name) : fnmatch($pattern, $name));
                    echo $pattern, ' matches ', implode(' ', array_filter($names, $matches)), "\\n";
                }
                """.formatted(Json.write(List.of(patterns, NAMES))))
                .lines()
                .toList();

        assertThat(answers).hasSameSizeAs(patterns);
        assertThat(patterns.stream()
                        .map(pattern -> pattern + " matches "
                                + NAMES.stream()
                                        .filter(new NamePattern(pattern)::matches)
                                        .collect(Collectors.joining(" ")))
                        .filter(answer -> !answers.contains(answer)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/api/v1/|not a valid one",
                "/admin/|wherever admin occurs",
                "/^get/i|read as a glob",
                "/{a,b}|braces",
                "\\App\\Shop|backslashes"
            })
    void trapsAreExplained(String pattern, String explanation) {
        assertThat(new NamePattern(pattern).trap()).get().asString().contains(explanation);
    }
}
