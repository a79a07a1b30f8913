package dev.stoker.patch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.patch.run.Patch;
import dev.stoker.testing.TestRepository;
import java.nio.charset.Charset;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files and repositories as people really keep them. */
class SavedFormsTest extends UpgradeFixture {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private static String crlf(String text) {
        return text.replace("\n", "\r\n");
    }

    @Test
    void crlfCausesNoConflictAndStays() {
        framework
                .file(NOTES, NINE_LINES.replace("one", "ONE"))
                .file(INDEX, "<?php\nbootAnew();\n")
                .release("4.2.0");
        project.file(NOTES, crlf(NINE_LINES.replace("nine", "NINE")))
                .file(INDEX, crlf("<?php\nboot();\n"))
                .commit("Windows");

        expect(0, upgrade());

        assertThat(project.text(NOTES))
                .isEqualTo(crlf(NINE_LINES.replace("one", "ONE").replace("nine", "NINE")));
        assertThat(project.text(INDEX)).isEqualTo(crlf("<?php\nbootAnew();\n"));
    }

    @Test
    void aLegacyEncodingAndAMissingFinalNewlineStay() {
        framework.file(INDEX, "<?php\nboot();\ndone();\n").release("4.2.0");
        project.file(INDEX, "<?php // Größe\n\nboot();".getBytes(WINDOWS_1252)).commit("Comment");

        expect(0, upgrade());

        assertThat(project.bytes(INDEX)).isEqualTo("<?php // Größe\n\nboot();\ndone();".getBytes(WINDOWS_1252));
    }

    @Test
    void markersStandOnTheirOwnLinesWithoutAFinalNewline() {
        framework.file(NOTES, NINE_LINES.replace("nine\n", "theirs")).release("4.2.0");
        project.file(NOTES, NINE_LINES.replace("nine\n", "mine")).commit("Customise");

        expect(1, upgrade());
        assertThat(project.text(NOTES).lines())
                .containsSequence("eight", "<<<<<<< HEAD", "mine", "=======", "theirs", ">>>>>>> CodeIgniter 4.2.0");

        Patch patch = upgrader().patch();
        patch.resolve(patch.conflict(NOTES), "settled\n");
        assertThat(project.text(NOTES)).isEqualTo("settled");
    }

    @Test
    void ignoredAndVendorFilesAreUntouchedAndSparkStaysExecutable() {
        framework
                .file("spark", "#!/usr/bin/env php\n<?php\nrunAnew();\n")
                .executable("spark", false)
                .file("vendor/lib.php", "theirs")
                .release("4.2.0");
        project.file(".gitignore", "app/secret.php\n")
                .file("app/secret.php", "secret")
                .file("vendor/lib.php", "mine")
                .commit("More");

        expect(0, upgrade());
        expect(0, patch("--merge"));

        assertThat(project.text("app/secret.php")).isEqualTo("secret");
        assertThat(project.text("vendor/lib.php")).isEqualTo("mine");
        assertThat(project.root().resolve("spark")).isExecutable().content().contains("runAnew");
    }

    @Test
    void aChangeOfModeAloneIsNoConflict() {
        framework.executable(NOTES, true).release("4.2.0");
        project.file(NOTES, "rewritten\n").commit("Customise");

        expect(0, upgrade());

        assertThat(project.text(NOTES)).isEqualTo("rewritten\n");
        assertThat(project.isClean()).isTrue();
    }

    @Test
    void aPropertyThatBothAddIsNeverDeclaredTwice() {
        framework
                .file(
                        APP,
                        config(
                                "App",
                                "public $a = 1;",
                                "public $new = 'theirs';",
                                "public $b = 2;",
                                "public $c = 3;",
                                "public $d = 4;"))
                .release("4.2.0");
        project.file(
                        APP,
                        config(
                                "App",
                                "public $a = 1;",
                                "public $b = 2;",
                                "public $c = 3;",
                                "public $d = 4;",
                                "public $new = 'mine';"))
                .commit("By hand");

        assertThat(outcomes(expect(0, upgrade()))).containsEntry(APP, "resolved");

        assertThat(project.text(APP)).containsOnlyOnce("$new").contains("'mine'");
    }

    @Test
    void anExportIgnoredFolderIsNoDeletion() {
        framework
                .file(".gitattributes", "app export-ignore\n")
                .file("env", "new\n")
                .release("4.2.0");

        assertThat(outcomes(expect(0, upgrade()))).isEqualTo(Map.of("env", "updated"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void gitsOwnLineEndConversionIsFollowed(boolean byAttributes) {
        disagree();
        if (byAttributes) {
            project.file(".gitattributes", "* text eol=crlf\n");
        } else {
            project.config("core", "autocrlf", "true");
        }
        project.file(NOTES, crlf(project.text(NOTES)))
                .file(INDEX, crlf(project.text(INDEX)))
                .commit("Windows");

        expect(1, upgrade());
        assertThat(project.text(INDEX)).isEqualTo(crlf("<?php\nbootAnew();\n"));
        Patch patch = upgrader().patch();
        patch.resolve(patch.conflict(NOTES), "a\nb\n");
        expect(0, patch("--continue"));

        assertThat(project.text(NOTES)).isEqualTo("a\r\nb\r\n");
        assertThat(project.git("show", "HEAD:" + NOTES)).isEqualTo("a\nb\n");
        assertThat(project.git("status", "--porcelain")).isEmpty();
    }

    @Test
    void aProjectInASubFolderIsUpgradedThere() {
        framework.file(INDEX, "<?php\nbootAnew();\n").release("4.2.0");
        TestRepository monorepo = skeleton(skeleton(TestRepository.init(temp.resolve("all")), "sites/shop/"), "")
                .commit("Start");

        assertThat(outcomes(expect(0, patchIn(monorepo.root().resolve("sites/shop"), "-c", "4.1.0"))))
                .containsOnlyKeys(INDEX);

        assertThat(monorepo.text("sites/shop/" + INDEX)).contains("bootAnew");
        assertThat(monorepo.text(INDEX)).doesNotContain("bootAnew");
        assertThat(monorepo.isClean()).isTrue();
    }

    @Test
    void aLinkedWorktreeIsUpgradedAlone() {
        disagree();
        project.git("worktree", "add", "-b", "feature", "../linked");
        TestRepository linked = new TestRepository(temp.resolve("linked"));

        expect(1, patchIn(linked.root(), "-c", "4.1.0"));
        assertThat(linked.git("status")).contains("cherry-pick", "both modified");
        expect(0, patchIn(linked.root(), "--theirs", NOTES));
        expect(0, patchIn(linked.root(), "--continue"));
        expect(0, patchIn(linked.root(), "--merge"));

        assertThat(linked.git("status", "--porcelain", "--branch")).isEqualTo("## feature\n");
        assertThat(linked.text(NOTES)).contains("theirs");
        assertThat(project.git("status", "--porcelain", "--branch")).isEqualTo("## main\n");
        assertThat(project.text(NOTES)).contains("mine");
    }
}
