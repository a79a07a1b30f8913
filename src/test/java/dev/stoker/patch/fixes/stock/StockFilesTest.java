package dev.stoker.patch.fixes.stock;

import static dev.stoker.patch.fixes.FixedTrees.fixed;
import static dev.stoker.patch.fixes.FixedTrees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.project.code.SourceTree;
import java.util.List;
import org.junit.jupiter.api.Test;

class StockFilesTest {
    private static final String XML = "phpunit.xml.dist";
    private static final String TEST = "tests/unit/HealthTest.php";
    private static final String OLD_XML =
            "<phpunit\n\tbootstrap=\"system/Test/bootstrap.php\"\n\tstop=\"no\">\n\t<php/>\n</phpunit>\n";
    private static final String NEW_XML =
            OLD_XML.replace("stop=\"no\"", "cache=\"build\"").replace("\t", "    ");
    private static final String OLD_PRELOAD = "<?php\n\n$skip = ['Test'];\n\nrequire 'bootstrap.php';\n";
    private static final SourceTree OLD = tree(XML, OLD_XML, "preload.php", OLD_PRELOAD, TEST, "<?php\n\ncheck(1);\n");
    private static final SourceTree NEW = tree(
            "phpunit.dist.xml",
            NEW_XML,
            "preload.php",
            OLD_PRELOAD.replace("bootstrap", "Boot"),
            TEST,
            "<?php\n\ncheck(2);\n",
            "tests/NewTest.php",
            "<?php\n");

    private static String inVendor(String xml) {
        return xml.replace("system/", "vendor/codeigniter4/framework/system/");
    }

    private static SourceTree upgraded(SourceTree project) {
        SourceTree result = fixed(project, StockFiles.problems(project, OLD, NEW));
        assertThat(StockFiles.problems(result, OLD, NEW)).isEmpty();
        return result;
    }

    @Test
    void mergesTheFilesThatTheProjectHas() {
        SourceTree result = upgraded(tree(
                "preload.php", OLD_PRELOAD.replace("'Test'", "'Test', 'Shop'").strip()));
        assertThat(result.paths()).containsExactly("preload.php");
        assertThat(result.text("preload.php")).contains("<?php\n\n$skip = ['Test', 'Shop'];\n\nrequire 'Boot.php';");
    }

    @Test
    void keepsTheBootstrapFileInVendor() {
        assertThat(upgraded(tree(XML, inVendor(OLD_XML))).text(XML)).contains(inVendor(NEW_XML));
    }

    @Test
    void overlooksTheProjectsIndentation() {
        assertThat(upgraded(tree(XML, OLD_XML.replace("\t", "  "))).text(XML).orElseThrow())
                .isEqualToIgnoringWhitespace(NEW_XML);
    }

    @Test
    void pointsPhpunitAtTheFolderThatTheApplicationUses() {
        String paths = "<?php class Paths {\n    public string $systemDirectory = __DIR__ . '/../../system';\n}";
        SourceTree project = tree(XML, OLD_XML, "app/Config/Paths.php", inVendor(paths.replace("system'", "system/'")));
        assertThat(upgraded(project).text(XML)).contains(inVendor(NEW_XML));
    }

    @Test
    void flagsAConflictAndChangesNothing() {
        List<CodeProblem> problems =
                StockFiles.problems(tree(TEST, "<?php\n\ncheck(3);\n", XML, OLD_XML.replace("no", "yes")), OLD, NEW);
        assertThat(problems).noneMatch(CodeProblem::isFixable);
        assertThat(problems).extracting(CodeProblem::path).containsExactly(TEST, XML);
        assertThat(problems.get(0).line()).isEqualTo(3);
        assertThat(problems.get(1).message()).contains("--migrate-configuration");
    }

    @Test
    void flagsAPreloadFileThatTheOldReleaseDidNotHave() {
        assertThat(StockFiles.problems(tree("preload.php", OLD_PRELOAD), tree(), NEW))
                .singleElement()
                .matches(problem -> !problem.isFixable());
    }

    @Test
    void leavesATestThatTheOldReleaseDidNotHave() {
        assertThat(StockFiles.problems(tree("tests/NewTest.php", "<?php own();\n"), OLD, NEW))
                .isEmpty();
    }
}
