package dev.stoker.patch.merge;

import static dev.stoker.patch.merge.Merges.config;
import static dev.stoker.patch.merge.Merges.conflict;
import static dev.stoker.patch.merge.Merges.files;
import static dev.stoker.patch.merge.Merges.members;
import static dev.stoker.patch.merge.Merges.method;
import static dev.stoker.patch.merge.Merges.statements;
import static dev.stoker.patch.merge.Merges.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CodeMergeTest {
    private static final String OLD_ROUTES =
            "<?php\n\nnamespace Config;\n\n// Setup\n$routes->setUp();\n\n$routes->get('/', 'Home');\n";
    private static final String NEW_ROUTES =
            "<?php\n\nuse Router\\Routes;\n\n/** @var Routes $routes */\n$routes->get('/', 'Home');\n";

    @Test
    void differentStatementsAtOnePlaceAreAConflict() {
        Chunk.Conflict conflict = conflict(statements("a();\nz();", "a();\nours();\nz();", "a();\ntheirs();\nz();"));
        assertThat(List.of(conflict.base(), conflict.ours(), conflict.theirs()))
                .containsExactly("", "        ours();\n", "        theirs();\n");
    }

    @Test
    void neighbouringStatementsChangeSeparately() {
        assertThat(text(statements("a(1);\nb(1);", "a(2);\nb(1);", "a(1);\nb(3);")))
                .isEqualTo(config(method("a(2);\nb(3);")));
    }

    @Test
    void oneStatementChangedTwiceIsAConflict() {
        assertThat(conflict(statements("$v = '7.4';", "$v = '8.1';", "$v = '8.2';"))
                        .ours())
                .contains("8.1");
    }

    @Test
    void aVariableThatTheProjectUsesIsNotSilentlyRemoved() {
        assertThat(conflict(statements(
                                "$app = boot();\na();\nb();",
                                "$app = boot();\na();\nb();\n$app->warm();",
                                "a();\nb();"))
                        .reason())
                .contains("your code uses");
    }

    @Test
    void aNewReturnTypeMustSuitTheProjectsBody() {
        String stock = "public function index()\n{\n    return view('a');\n}";
        String typed = stock.replace("index()", "index(): string");
        assertThat(text(members(stock, stock.replace("'a'", "'b'"), typed)))
                .isEqualTo(config(typed.replace("'a'", "'b'")));
        assertThat(conflict(members(stock, stock.replace("view('a')", "redirect()"), typed))
                        .reason())
                .contains("returns string");
    }

    @Test
    void oneMethodAddedInTwoWaysIsAConflict() {
        String stock = "public $a;\n\npublic $b;\n\npublic $c;";
        assertThat(conflict(members(stock, method("ours();") + "\n\n" + stock, stock + "\n\n" + method("theirs();")))
                        .reason())
                .contains("both added run()");
    }

    @Test
    void aMethodIsNamedAsTheFileSpellsIt() {
        String method = "    public function initController()\n    {\n        first();\n    }\n";

        assertThat(conflict(members("", method, method.replace("first", "second")))
                        .reason())
                .contains("both added initController()");
    }

    @Test
    void importsAreThoseThatTheResultNeedsOnceEach() {
        MergedText merged = files(
                config("use Lib\\Gone;\nuse Lib\\Kept;", "public $a = Gone::class;\n\npublic $b = Kept::class;"),
                config(
                        "use App\\Own;\nuse Lib\\Fresh;\nuse Lib\\Gone;\nuse Lib\\Kept;",
                        "public $own = [Own::class, Kept::class, Fresh::class];\n\npublic $a = Gone::class;\n\npublic $b = Kept::class;"),
                config("use Lib\\Fresh;", "public $a = Fresh::class;"));
        assertThat(text(merged))
                .isEqualTo(config(
                        "use App\\Own;\nuse Lib\\Fresh;\nuse Lib\\Kept;",
                        "public $own = [Own::class, Kept::class, Fresh::class];\n\npublic $a = Fresh::class;"));
    }

    @Test
    void aClashingNameIsWrittenInFull() {
        MergedText merged = files(
                config("public $a = 1;"),
                config("use App\\Cors;", "public $a = Cors::class;"),
                config("use Lib\\Cors;", "public $a = 1;\n\npublic $b = Cors::class;"));
        assertThat(text(merged))
                .isEqualTo(config("use App\\Cors;", "public $a = Cors::class;\n\npublic $b = \\Lib\\Cors::class;"));
    }

    @Test
    void theProjectsRoutesOutliveTheSetupAroundThem() {
        String own = "$routes->get('shop', 'Shop');\n";
        assertThat(text(files(OLD_ROUTES, OLD_ROUTES + own, NEW_ROUTES))).isEqualTo(NEW_ROUTES + own);
    }

    @Test
    void aNamespaceThatTheProjectReliesOnStaysAboveTheImports() {
        String own = "Services::auth()->routes($routes);\n";
        assertThat(text(files(OLD_ROUTES, OLD_ROUTES + own, NEW_ROUTES)))
                .isEqualTo(NEW_ROUTES.replace("use ", "namespace Config;\n\nuse ") + own);
    }

    @Test
    void aFileMayCloseAndReopenItsTag() {
        String opening = "<?php declare(strict_types=1); ?>\n<?php";
        MergedText merged = files(
                config("public $a = 1;"),
                config("public $a = 2;").replace("<?php", opening),
                config("public int $a = 1;"));
        assertThat(text(merged)).isEqualTo(config("public int $a = 2;").replace("<?php", opening));
    }

    @Test
    void aPartOfTheReleasesChangeThatWasMadeByHandIsNoDisagreement() {
        String theirs = "Shop::x()->on('start', $order, function (): void {});";
        assertThat(text(statements(
                        "Services::x()->on('start', $order, function () {});",
                        "Services::x()->on('start', $order, function (): void {});",
                        theirs)))
                .contains(theirs);
        assertThat(statements("run(1, 2);", "run(3, 2);", "run(1, 4);").isClean())
                .isFalse();
    }

    @Test
    void newCodeStaysBelowABlockThatTheReleaseRewrote() {
        String old = "if (DEBUG) {\n    show();\n}";
        String rewritten = "if ($mode->isLocal($host, $port) && ! cli()) {\n    bar($one, $two)->open('left');\n}";
        assertThat(text(statements(old, old + "\nplugins();", rewritten)))
                .isEqualTo(Merges.config(Merges.method(rewritten + "\nplugins();")));
    }
}
