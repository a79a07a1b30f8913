package dev.stoker.patch.fixes.composer;

import static dev.stoker.patch.fixes.FixedTrees.fixed;
import static dev.stoker.patch.fixes.FixedTrees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.project.code.SourceTree;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComposerCheckTest {
    private static final SourceTree OLD =
            tree("composer.json", json("{'require': {'php': '^7.3', 'kint-php/kint': '^3.3', 'psr/log': '^1.1'}}"));
    private static final SourceTree NEW = tree("composer.json", json("""
            {'require': {'php': '^8.2', 'ext-intl': '*', 'ext-mbstring': '*', 'laminas/laminas-escaper': '^2.18', 'psr/log': '^3.0'},
             'require-dev': {'kint-php/kint': '^6.1', 'fakerphp/faker': '^1.24', 'phpunit/phpunit': '^10.5.16 || ^11.2'}}"""));

    private static String json(String text) {
        return text.replace('\'', '"');
    }

    private static List<CodeProblem> check(SourceTree project, boolean manual) {
        return ComposerCheck.problems(project, OLD, NEW, "4.7.2", manual);
    }

    private static String mended(String manifest, String target, boolean manual) {
        SourceTree project = tree("composer.json", json(manifest));
        List<CodeProblem> problems = ComposerCheck.problems(project, OLD, NEW, target, manual);
        for (CodeProblem one : problems) {
            assertThat(check(fixed(project, List.of(one)), manual))
                    .noneMatch(problem -> problem.rule().equals("composer-damaged"));
        }
        SourceTree result = fixed(project, problems);
        assertThat(ComposerCheck.problems(result, OLD, NEW, target, manual)).isEmpty();
        return result.text("composer.json").orElseThrow().replace('"', '\'');
    }

    @Test
    void mendsAManualInstallAndKeepsItsLayout() {
        assertThat(mended("""
                {
                \t'description': 'Café \\u00e9', 'n': [1, true],
                \t'require': {
                \t\t'php' : '>=7.2',
                \t\t'laminas/laminas-escaper': '^2.6',
                \t\t'psr/log':'^1.1',
                \t\t'kint-php/kint': '^3.3'
                \t},
                \t'require-dev': {'fzaninotto/faker': '^1.9@dev', 'phpunit/phpunit': '8.5.*'},
                \t'scripts': {
                \t\t'post-update-cmd': ['CodeIgniter\\\\ComposerScripts::postUpdate'],
                \t\t'test': 'phpunit'
                \t}
                }""", "v4.7.2", true)).isEqualTo("""
                {
                \t'description': 'Café \\u00e9', 'n': [1, true],
                \t'require': {
                \t\t'php' : '^8.2',
                \t\t'laminas/laminas-escaper': '^2.18',
                \t\t'psr/log':'^3.0'
                \t},
                \t'require-dev': {'fakerphp/faker': '^1.24', 'phpunit/phpunit': '^10.5.16'},
                \t'scripts': {
                \t\t'test': 'phpunit'
                \t}
                }""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {'require': {'codeigniter4/framework': '4.3.6'}}        ; {'require': {'codeigniter4/framework': '4.7.2'}}
            {'require': {'codeigniter4/framework': '~4.3.6'}}       ; {'require': {'codeigniter4/framework': '~4.7.2'}}
            {'require': {'codeigniter4/framework': '4.3.*'}}        ; {'require': {'codeigniter4/framework': '4.7.*'}}
            {'require': {'codeigniter4/framework': '>=4 <4.5'}}     ; {'require': {'codeigniter4/framework': '^4.7'}}
            {'require': {'codeigniter4/framework': '^4'}}           ;
            {'require': {'codeigniter4/framework': 'dev-develop'}}  ;
            {'require': {'php': '>=8.3', 'psr/log': '^1 || ^3'}}    ;
            {'require': {'psr/log': '^1'}}                          ; {'require': {'psr/log': '^3.0'}}
            {'require': {'kint-php/kint': '^3'}}                    ; {'require': {'kint-php/kint': '^6.1'}}
            {'require-dev': {'phpunit/phpunit': '^11'}}             ;
            {'config': {'platform': {'php': '7.4.33'}}}             ; {'config': {'platform': {'php': '8.2.0'}}}
            {'config': {'platform': {'php': '8.3'}}}                ;
            {'config': {'platform': {'php': false}}, 'require': []} ;
            {'autoload': {'psr-4': {'App\\\\': 'app'}}}               ;
            {'scripts': {'post-update-cmd': ['a', 'CodeIgniter\\\\ComposerScripts::postUpdate']}} ; {'scripts': {'post-update-cmd': ['a']}}
            {'scripts': {'post-update-cmd': 'CodeIgniter\\\\ComposerScripts::postUpdate'}}        ; {'scripts': {}}
            """)
    void mendsOnlyWhatIsWrong(String before, String after) {
        assertThat(mended(before, "4.7.2", false)).isEqualTo(after == null ? before : after);
    }

    @Test
    void takesTheApplicationOutOfComposersAutoloaderForTheReleasesThatAskIt() {
        String manifest = "{'autoload': {'psr-4': {'App\\\\': 'app', 'Shop\\\\': 'shop', 'Config\\\\': 'app/Config'}}}";
        assertThat(mended(manifest, "4.4.8", false)).isEqualTo("{'autoload': {'psr-4': {'Shop\\\\': 'shop'}}}");
    }

    @Test
    void flagsLockedPackagesAtTheirLines() {
        SourceTree project =
                tree("composer.json", json("{'require-dev': {'example/tool': '*'}}"), "composer.lock", json("""
                {'packages': [
                  {'name': 'codeigniter4/framework', 'version': 'v4.1.1', 'require': {'php': '^7.3'}},
                  {'name': 'psr/log', 'version': '1.1.4'},
                  {'name': 'example/pdf', 'version': '1.0.0', 'require': {'php': '^5.6 || ^7.0'}},
                  {'name': 'example/auth', 'version': '1.0.0', 'require': {'codeigniter4/framework': '~4.1.0'}},
                  {'name': 'example/log', 'version': '1.0.0', 'require': {'psr/log': '~1.0'}},
                  {'name': 'example/cli', 'version': '1.0.0', 'conflict': {'psr/log': '>=3'}},
                  {'name': 'example/fine', 'version': 'dev-main', 'require': {'php': '>=7'}, 'conflict': {'psr/log': '3.0.1'}}
                ], 'packages-dev': [
                  {'name': 'example/tool', 'version': '1.0.0', 'require': {'php': '^7.1'}},
                  {'name': 'example/part', 'version': '1.0.0', 'require': {'php': '^7.1'}},
                  {'name': 'example/piece', 'version': '2.0.0', 'require': {'php': '^7.1'}}
                ]}"""));
        List<CodeProblem> problems = check(project, false);
        assertThat(problems)
                .extracting(CodeProblem::rule, CodeProblem::line, CodeProblem::risk)
                .containsExactly(
                        tuple("composer-psr-log", 3, Risk.BREAKS),
                        tuple("composer-locked-php", 4, Risk.BREAKS),
                        tuple("composer-locked-framework", 5, Risk.BREAKS),
                        tuple("composer-locked-conflict", 6, Risk.BREAKS),
                        tuple("composer-locked-conflict", 7, Risk.BREAKS),
                        tuple("composer-locked-php", 10, Risk.CHECK),
                        tuple("composer-locked-php", 11, Risk.CHECK));
        assertThat(problems).noneMatch(CodeProblem::isFixable);
        assertThat(problems.get(6).message()).contains("PHP 8.2", "example/part 1.0.0, example/piece 2.0.0");
    }

    @Test
    void flagsAVendorFolderThatIsBehindTheLockFile() {
        SourceTree project = tree(
                "composer.lock", json("{'packages': [{'name': 'psr/log', 'version': '3.0.2'}]}"),
                "vendor/composer/installed.json",
                        json("[{'name': 'psr/log', 'version': '1.1.3'}, {'name': 'kint-php/kint', 'version': '3.3'}]"));
        List<CodeProblem> problems = check(project, true);
        assertThat(problems)
                .extracting(CodeProblem::rule, CodeProblem::path)
                .containsExactly(
                        tuple("composer-psr-log", "vendor/composer/installed.json"),
                        tuple("composer-locked-requirement", "vendor/composer/installed.json"));
        assertThat(problems.get(0).message()).contains("composer update psr/log --with-all-dependencies");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {"{~'a': 1,~}; 3", "``; 1", "{~'a': [; 2", "{}~~x; 3", "7; 1"})
    void namesTheLineOfDamage(String text, int line) {
        assertThat(check(tree("composer.json", json(text).replace('~', '\n')), true))
                .extracting(CodeProblem::rule, CodeProblem::line)
                .containsExactly(tuple("composer-damaged", line));
    }

    @Test
    void listsWhatTheLockFileContradicts() {
        SourceTree project = tree(
                "composer.json", json("{'require': {'php': '^8', 'a/old': '^2', 'a/fine': '^1', 'a/new': '^1'}}"),
                "composer.lock",
                        json(
                                "{'packages': [{'name': 'a/old', 'version': '1.0'}, {'name': 'a/fine', 'version': 'v1.2'}]}"));
        assertThat(ComposerCheck.outOfStep(project)).containsExactly("a/old", "a/new");
    }

    @Test
    void saysWhichPhpIsNeeded() {
        assertThat(ComposerCheck.requirements(NEW))
                .contains("CodeIgniter needs PHP 8.2 or newer, with the extensions intl and mbstring.");
        assertThat(ComposerCheck.requirements(OLD)).contains("CodeIgniter needs PHP 7.3 or newer.");
        assertThat(ComposerCheck.requirements(tree())).isEmpty();
    }
}
