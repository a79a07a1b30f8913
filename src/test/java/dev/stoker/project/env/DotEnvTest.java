package dev.stoker.project.env;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.stoker.connect.Session;
import dev.stoker.core.Finding;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.SecretNames;
import dev.stoker.core.StokerException;
import dev.stoker.php.value.RandomValues;
import dev.stoker.project.Project;
import dev.stoker.project.config.ConfigChecks;
import dev.stoker.testing.TestProject;
import dev.stoker.testing.database.TestSessions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DotEnvTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            A=abc#def             | abc#def
            A=abc #def            | abc
            A= #nothing           | #nothing
            A="kept"dropped       | kept
            A="C:\\\\dir"         | C:\\dir
            A="C:\\dir"           | "C:\\dir"
            A='it\\'s' # note     | it's
            A="open               | "open
            export  "A" = 1       | 1
            B=x~A='${B}${C}$B'    | x${C}$B
            A=first~A=second      | first
            A=0~A=~A=third        | third
            """)
    void readsAsCodeIgniterDoes(String lines, String value) {
        assertThat(env(lines.replace('~', '\n')).variables().get("A")).contains(value);
    }

    @Test
    void refusesWhatStopsTheApplicationWithoutQuotingIt() {
        assertThatThrownBy(() -> env("# fine\nA=two secrets").variables())
                .hasMessageContaining(".env:2")
                .hasMessageNotContaining("secrets");
    }

    @Test
    void theServersVariablesComeFirst() {
        assertThat(env("A=file\nB=${A}").variables(Map.of("A", "server")).all())
                .containsExactly(entry("A", "server"), entry("B", "server"));
    }

    @Test
    void aByteOrderMarkHidesTheFirstVariableAndIsReported() {
        DotEnv env = env("\uFEFFA=1\nB=2\n");

        assertThat(env.variables().get("A")).isEmpty();
        assertThat(env.findings())
                .singleElement()
                .extracting(Finding::problem)
                .asString()
                .contains("ignores A");
    }

    @Test
    void aLegacyByteGarblesNoOtherLineAndIsReportedInAValue() {
        SafeFiles.write(
                root.resolve(".env"),
                "# caf\u00E9\nA=caf\u00C3\u00A9\nB=caf\u00E9\n".getBytes(StandardCharsets.ISO_8859_1));
        DotEnv env = DotEnv.read(root.resolve(".env"), ".env");

        assertThat(env.variables().all()).containsEntry("A", "café").containsEntry("B", "café");
        assertThat(env.findings())
                .extracting(Finding::problem)
                .singleElement()
                .asString()
                .startsWith(".env:3 is not UTF-8");
    }

    @Test
    void reportsInvisibleSpacesAroundNamesAndValues() {
        DotEnv env = env("A\u00A0= 1\nB =\u00A0secret\nC = 'a\u00A0b'\n");

        assertThat(env.variables().get("A")).isEmpty();
        assertThat(env.findings())
                .extracting(finding -> finding.problem().substring(0, 6))
                .containsExactly(".env:1", ".env:2");
    }

    @Test
    void aMisspeltProductionIsReportedAndStillCountsAsProduction() {
        Project project = TestProject.in(root)
                .file("app/Config/Boot/production.php", "<?php\n")
                .file(".env", "CI_ENVIRONMENT = Production\n")
                .open();

        assertThat(ConfigChecks.ofEnvFile(project, project.config()))
                .extracting(Finding::check)
                .containsExactly("env.unknown-environment");
        try (Session session = TestSessions.open(project, root.resolve("home"))) {
            assertThatThrownBy(() -> session.gate().run("Write", () -> {})).hasMessageContaining("production");
        }
    }

    @Test
    void refusesFormsThatCodeIgniterCannotRead() {
        assertThatThrownBy(() -> env("A=1\rB=2\r").variables()).hasMessageContaining("CR alone");
        SafeFiles.write(root.resolve(".env"), "A=1\n".getBytes(StandardCharsets.UTF_16));
        assertThatThrownBy(() -> DotEnv.read(root.resolve(".env"), ".env").variables())
                .hasMessageContaining("UTF-16");
    }

    @Test
    void anEditKeepsEverythingElse() {
        env("# Größe\r\nexport A  =  \"old\" # why\r\n# b.c = example\r\nGONE=1\r\nGONE=2\r\nZ=1")
                .with("A", "new")
                .with("b.c", "two words")
                .with("D", "")
                .without("GONE")
                .change()
                .apply();

        assertThat(root.resolve(".env"))
                .content(StandardCharsets.UTF_8)
                .isEqualTo(
                        "# Größe\r\nexport A  =  \"new\" # why\r\n# b.c = example\r\nb.c = 'two words'\r\nZ=1\r\nD = ''");
    }

    @Test
    void refusesAValueThatWouldNotReadBack() {
        assertThatThrownBy(() -> env("B=1\n").with("A", "${B}")).hasMessageContaining("cannot hold");
        assertThatThrownBy(() -> env("").with("A", "x\nB=1")).hasMessageContaining("line break");
    }

    @Test
    void theDiffShowsNoSecret() {
        String diff = env("# db.password = older\ndb.password = old\nurl = redis://u:hidden@h\nname = shop\n")
                .with("db.password", "new")
                .change()
                .format();

        assertThat(diff)
                .contains("+db.password = " + SecretNames.MASK, "name = shop")
                .doesNotContain("old", "new", "hidden");
    }

    @Test
    void anyValueReadsBackAndNoOtherChanges() {
        Random random = new Random(9);
        DotEnv env = env("A=\nB = 'b' # c\nA=\"x\"\nC=0\nA=late\nC=later\n");
        Map<String, String> expected = new HashMap<>(env.variables().all());
        for (int round = 0; round < 1000; round++) {
            String name = String.valueOf((char) ('A' + random.nextInt(5)));
            String value = RandomValues.text(random).replaceAll("[\n\r\0]", "#");
            expected.put(name, value);
            env = env.with(name, value);
            assertThat(env.variables().all()).isEqualTo(expected);
        }
    }

    @Test
    void aDamagedFileGivesVariablesOrAClearRefusal() {
        Random random = new Random(4);
        for (int round = 0; round < 500; round++) {
            DotEnv env =
                    env(RandomValues.mutate("# c\nexport A = 'a\\'b' # d\r\nB=\"${A}\\\\\"\nc.d = e #f\n", random));
            try {
                assertThat(env.with("Z", "z").variables().get("Z")).contains("z");
            } catch (StokerException refusal) {
                assertThat(refusal).hasMessageContaining(".env");
            }
        }
    }

    private DotEnv env(String text) {
        new TestProject(root).file(".env", text);
        return DotEnv.read(root.resolve(".env"), ".env");
    }
}
