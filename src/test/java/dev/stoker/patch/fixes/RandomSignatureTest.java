package dev.stoker.patch.fixes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.patch.fixes.api.OverriddenMembers;
import dev.stoker.patch.fixes.code.ReleaseSpan;
import dev.stoker.project.code.SourceTree;
import dev.stoker.testing.RealPhp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real PHP judges which overriding methods are refused, and that every repaired one is taken. */
class RandomSignatureTest {
    private static final int CASES = 120;
    private static final List<String> TYPES = List.of(
            "",
            "",
            "int",
            "?int",
            "string",
            "int|string",
            "mixed",
            "array",
            "iterable",
            "object",
            "\\CodeIgniter\\Item",
            "\\CodeIgniter\\Book",
            "?\\CodeIgniter\\Book");
    private static final String OTHERS = "class CodeIgniter\\Item {}\nclass CodeIgniter\\Book extends Item {}\n";

    @TempDir
    Path temp;

    private static String method(Random random) {
        StringJoiner parameters = new StringJoiner(", ");
        int count = random.nextInt(3);
        int required = random.nextInt(count + 1);
        for (int i = 0; i < count; i++) {
            parameters.add(TYPES.get(random.nextInt(TYPES.size())) + " $p" + i + (i < required ? "" : " = null"));
        }
        String returned =
                random.nextInt(8) == 0 ? "void" : random.nextBoolean() ? "" : TYPES.get(random.nextInt(TYPES.size()));
        return (random.nextInt(5) == 0 ? "protected" : "public") + " function run(" + parameters + ")"
                + (returned.isEmpty() ? "" : ": " + returned) + " { throw new \\Exception(); }";
    }

    @Test
    void agreesWithPhp() throws IOException {
        Random random = new Random(20_261_224);
        List<Boolean> verdicts = new ArrayList<>();
        int repaired = 0;
        for (int i = 0; i < CASES; i++) {
            String own = method(random);
            String parent = method(random);
            String outline = OTHERS + "old: class CodeIgniter\\Base { " + own + " }\nnew: class CodeIgniter\\Base { "
                    + parent + " }";
            SourceTree project =
                    FixedTrees.tree("app/Own.php", "<?php class Own extends \\CodeIgniter\\Base { " + own + " }");
            ReleaseSpan span = StubRelease.span(
                    "4.8.0", "4.9.0", StubRelease.files(outline, "old"), StubRelease.files(outline, "new"));
            List<CodeProblem> problems = OverriddenMembers.CHECK.find(StubRelease.code(span, project, project));
            write(verdicts, parent, project, problems.isEmpty());
            if (problems.stream().anyMatch(CodeProblem::isFixable)) {
                write(verdicts, parent, FixedTrees.fixed(project, problems), true);
                repaired++;
            }
        }

        String said = RealPhp.run(
                temp,
                "<?php chdir(__DIR__); for ($i = 0; is_file(\"$i.php\"); $i++) { exec(escapeshellarg(PHP_BINARY) . \" -n $i.php 2>&1\", $out, $status); echo $status === 0 ? 'y' : 'n'; }");

        assertThat(said).hasSize(verdicts.size());
        for (int i = 0; i < verdicts.size(); i++) {
            assertThat(said.charAt(i) == 'y')
                    .as(Files.readString(temp.resolve(i + ".php")))
                    .isEqualTo(verdicts.get(i));
        }
        assertThat(repaired).isGreaterThan(CASES / 4);
    }

    private void write(List<Boolean> verdicts, String parent, SourceTree project, boolean loads) throws IOException {
        Files.writeString(
                temp.resolve(verdicts.size() + ".php"),
                "<?php namespace CodeIgniter { class Item {} class Book extends Item {} class Base { " + parent
                        + " } }\nnamespace { "
                        + project.text("app/Own.php").get().replace("<?php", "") + " }");
        verdicts.add(loads);
    }
}
