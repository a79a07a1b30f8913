package dev.stoker.patch.fixes.composer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stoker.patch.checks.PhpLint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionConstraintTest {
    private static final Path SEMVER = Path.of("/usr/share/php/Composer/Semver/autoload.php");
    private static final String JUDGE = """
            require $argv[1];
            foreach (file($argv[2], FILE_IGNORE_NEW_LINES) as $line) {
                echo (int) Composer\\Semver\\Semver::satisfies(...explode(';', $line));
            }""";

    private final Random random = new Random(Long.getLong("constraint.seed", 7));

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ~1.2             ; 1.9.0    ; false
            ~1.2.0           ; 1.3.0    ; true
            1.2              ; 1.2.1    ; true
            ^0.3             ; 0.4.0    ; true
            ^7.4 || ~8.0.0   ; ^8.2     ; true
            >=7.1 <8.3       ; ^8.2     ; false
            dev-main || ^1   ; ^2       ; true
            dev-main as 1.0  ; ^2       ; true
            1.9.x-dev        ; ^1.9@dev ; false
            dev-main         ; ^2       ; false
            not a constraint ; ^2       ; false
            """)
    void excludesOnlyWhatItUnderstands(String constraint, String other, boolean excludes) {
        assertThat(VersionConstraint.excludes(constraint, other)).isEqualTo(excludes);
    }

    @Test
    void agreesWithComposerOnRandomConstraints(@TempDir Path folder) throws Exception {
        assumeTrue(Files.exists(SEMVER) && PhpLint.find().isPresent());
        List<String> cases = new ArrayList<>();
        for (int i = 0; i < 20_000; i++) {
            cases.add(pick(version(3), version(3), "3.0.1", "3.0.2", "3.1.0") + ";" + terms()
                    + (random.nextBoolean() ? "" : pick(" || ", "|", "||") + terms()));
        }
        Path file = Files.write(folder.resolve("cases.txt"), cases);
        Process php = new ProcessBuilder("php", "-r", JUDGE, SEMVER.toString(), file.toString()).start();
        String verdicts = new String(php.getInputStream().readAllBytes(), UTF_8);

        assertThat(verdicts).hasSize(cases.size());
        for (int i = 0; i < cases.size(); i++) {
            String[] pair = cases.get(i).split(";", -1);
            assertThat(VersionConstraint.excludes(pair[1], pair[0]))
                    .as(cases.get(i))
                    .isEqualTo(verdicts.charAt(i) == '0');
        }
    }

    private String terms() {
        return random.nextBoolean() ? term() : term() + pick(" ", ",", ", ") + term();
    }

    private String term() {
        String version = version(1 + random.nextInt(4));
        return switch (random.nextInt(12)) {
            case 0 -> "*";
            case 1 -> version(1 + random.nextInt(3)) + pick(".*", ".x");
            case 2 -> version + " - " + pick("3", "3.0", "3.0.1");
            case 3, 4, 5, 6 -> pick("^", "~") + version + pick("", "", "@dev", "-beta.1");
            default -> pick("", "=", ">", ">=", ">= ", "<", "<=", "!=") + version;
        };
    }

    private String version(int length) {
        StringBuilder version = new StringBuilder(pick("", "", "v")).append(random.nextInt(3));
        for (int i = 1; i < length; i++) {
            version.append('.').append(random.nextInt(3));
        }
        return version.toString();
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
