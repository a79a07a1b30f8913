package dev.stoker.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.Finding;
import dev.stoker.core.Progress;
import dev.stoker.core.Resources;
import dev.stoker.patch.checklist.InstalledCodeCheck;
import dev.stoker.patch.fixes.StubRelease;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.run.journal.Journal;
import dev.stoker.project.Project;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.TestRepository;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.eclipse.jgit.revwalk.RevCommit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The fixes and the checklist, through the command and real repositories. */
class ChecklistTest extends UpgradeFixture {
    private static final String SHOP = "app/Controllers/Shop.php";
    private static final String HOME = "app/Controllers/Home.php";
    private static final String THROTTLE = "app/Filters/Throttle.php";
    private static final String CODE = """
            <?php
            namespace App\\Controllers;
            class Shop extends \\CodeIgniter\\Controller
            {
                public function save($other)
                {
                    return $this->request->getMethod() === 'post' ? $this->request->uri : 'café';
                }
            }
            """;
    private static final String FIXED = CODE.replace("'post'", "'POST'").replace("->uri", "->getUri()");
    private static final String UNSURE = "<?php\n\nif ($request->getMethod() === 'post') {}\n";

    private static String app(String... members) {
        return config("App", members);
    }

    @BeforeEach
    void releaseBoth() {
        String outline = Resources.text(StubRelease.class, "framework.txt");
        StubRelease.files(outline, "old").forEach(framework::file);
        for (TestRepository side : List.of(framework, project)) {
            side.file(APP, app("public $appTimezone = 'America/Chicago';", "public $sessionCookieName = 'ci_session';"))
                    .file(
                            HOME,
                            "<?php\nnamespace App\\Controllers;\nclass Home\n{\n    public function index()\n    {\n        return 'home';\n    }\n}\n")
                    .file(THROTTLE, "<?php\nnamespace App\\Filters;\nclass Throttle {}\n");
        }
        framework.release("4.2.0");
        StubRelease.files(outline, "new").forEach(framework::file);
        framework
                .file(APP, app("public $appTimezone = 'UTC';", "public $permittedURIChars = 'a-z';"))
                .file("app/Config/Session.php", config("Session", "public $cookieName = 'ci_session';"))
                .file(HOME, framework.text(HOME).replace("index()", "index(): string"))
                .delete(THROTTLE)
                .release("4.7.0");
        project.file(".gitignore", ".env\n").file(SHOP, CODE).commit("Add the shop");
    }

    private CommandRun start(Object... more) {
        return patch(Stream.concat(Stream.of("-c", "4.2.0"), Stream.of(more)).toArray());
    }

    private static List<String> places(CommandRun run, String list) {
        return ((List<?>) run.json().get(list))
                .stream()
                        .map(item -> (Map<?, ?>) item)
                        .map(item -> item.get("rule") + " " + item.get("path") + ":" + item.get("line"))
                        .toList();
    }

    private static String idOf(CommandRun run, String rule) {
        return ((List<?>) run.json().get("attention"))
                .stream()
                        .map(item -> (Map<?, ?>) item)
                        .filter(item -> item.get("rule").equals(rule))
                        .map(item -> (String) item.get("id"))
                        .findFirst()
                        .orElseThrow();
    }

    private List<String> subjects() {
        return ProjectRepository.use(
                project.root(),
                "read the log",
                repository ->
                        repository.commits().only(repository.refs().head(), project.commitOf("main"), 100).stream()
                                .map(RevCommit::getShortMessage)
                                .toList());
    }

    @Test
    void makesEachFixACommitAfterTheMerge() {
        CommandRun run = expect(0, start());

        assertThat(project.text(SHOP)).isEqualTo(FIXED);
        assertThat(project.text(APP)).contains("$appTimezone = 'America/Chicago'", "$permittedURIChars = 'a-z'");
        assertThat(subjects())
                .containsExactly(
                        "Read the request's address with getUri()",
                        "Expect upper case from getMethod()",
                        "Keep the old behaviour: App.appTimezone",
                        "Patch framework (v4.2.0 => v4.7.0)");
        assertThat(places(run, "fixes"))
                .containsExactly(
                        "behaviour " + APP + ":7", "request-method " + SHOP + ":7", "request-uri " + SHOP + ":7");
        assertThat(places(run, "attention")).containsExactly("behaviour " + APP + ":9");
        assertThat(project.isClean()).isTrue();
        assertThat(expect(0, patch("--status")).json().get("fixes"))
                .isEqualTo(run.json().get("fixes"));
    }

    @Test
    void aDryRunShowsTheSameAndChangesNothing() {
        SortedMap<String, String> before = project.snapshot();
        CommandRun planned = expect(0, start("--dry-run", "--diff"));

        assertThat(project.snapshot()).isEqualTo(before);
        assertThat(planned.json().get("fixDiffs").toString())
                .contains("+        return $this->request->getMethod() === 'POST'");
        expect(1, start("--dry-run", "--strict"));
        assertThat(places(start(), "fixes")).isEqualTo(places(planned, "fixes"));
    }

    @Test
    void keepsTheEncodingAndLineEndsOfAFixedFile() {
        project.file(SHOP, CODE.replace("\n", "\r\n").getBytes(StandardCharsets.ISO_8859_1))
                .commit("Save it on Windows");

        expect(0, start());

        assertThat(project.bytes(SHOP)).isEqualTo(FIXED.replace("\n", "\r\n").getBytes(StandardCharsets.ISO_8859_1));
    }

    @Test
    void filesOnlyHoldsAcrossAConflictUntilTheFixesAreAskedFor() {
        framework.file(NOTES, NINE_LINES.replace("five", "theirs")).release("4.7.1");
        project.file(NOTES, NINE_LINES.replace("five", "mine")).commit("Customise");
        CommandRun open = expect(1, start("--files-only"));
        assertThat(open.json().get("files").toString()).contains("reasons=[");
        patch("--ours", NOTES);

        CommandRun merged = expect(0, patch("--continue"));

        assertThat(project.text(SHOP)).isEqualTo(CODE);
        assertThat(places(merged, "fixes")).isEmpty();
        assertThat(places(merged, "attention")).contains("request-method " + SHOP + ":7", "behaviour " + APP + ":7");
        expect(0, patch("--fix"));
        assertThat(project.text(SHOP)).isEqualTo(FIXED);
    }

    @Test
    void aRunWithConflictsAlreadySaysWhatBecomesOfEachDefault() {
        framework.file(NOTES, NINE_LINES.replace("five", "theirs")).release("4.7.1");
        project.file(NOTES, NINE_LINES.replace("five", "mine")).commit("Customise");

        CommandRun open = expect(1, start());

        assertThat(open.json().get("behaviour").toString()).contains("setting=App.appTimezone", "kept=true");
        assertThat(places(open, "fixes")).isEmpty();
    }

    @Test
    void switchesOneOfTwoFixesOnALine() {
        start();

        CommandRun off = expect(0, patch("--undo", "request-method", "--use-new", "App.appTimezone"));

        assertThat(project.text(SHOP)).isEqualTo(CODE.replace("->uri", "->getUri()"));
        assertThat(project.text(APP)).contains("'UTC'");
        assertThat(places(off, "attention")).contains("request-method " + SHOP + ":7");
        assertThat(off.err()).contains("The application does not work yet: 1 place fails on 4.7.0.");
        CommandRun on = expect(0, patch("--redo", "request-method", "--keep-old", "App.permittedURIChars"));
        assertThat(project.text(SHOP)).isEqualTo(FIXED);
        assertThat(project.text(APP)).contains("'UTC'", "$permittedURIChars = ''");
        assertThat(places(on, "attention")).isEmpty();
    }

    @Test
    void refusesToSwitchAFixOverTheUsersEdit() {
        start();
        String edited = FIXED.replace("getMethod() === 'POST'", "is('post')");
        project.file(SHOP, edited);

        assertThat(expect(2, patch("--undo", "request-method")).err()).contains("uncommitted changes");
        upgrader().checklist().commitEdits(List.of(SHOP), Progress.NONE);
        assertThat(project.isClean()).isTrue();
        assertThat(expect(2, patch("--undo", "request-method")).err()).contains("has changed at the place of this fix");
        assertThat(project.text(SHOP)).isEqualTo(edited);
    }

    @Test
    void strictFailsUntilEverythingIsMendedOrTickedOff() {
        project.file("app/Views/form.php", UNSURE).commit("Add a view");
        CommandRun run = expect(1, start("--strict"));
        assertThat(places(run, "attention")).contains("request-method app/Views/form.php:3");
        patch("--done", idOf(run, "request-method"));

        project.file("app/Views/form.php", UNSURE.replace("<?php\n", "<?php\n// A line more.\n"));
        assertThat(places(expect(1, patch("--status", "--strict")), "attention"))
                .containsExactly("behaviour " + APP + ":9");
        expect(0, patch("--done", idOf(run, "behaviour"), "--strict"));
    }

    @Test
    void keepsADeletedFileAndASignatureThatTheProjectReliesOn() {
        project.file(
                        "app/Config/Filters.php",
                        config("Filters", "public $aliases = ['slow' => \\App\\Filters\\Throttle::class];"))
                .file(
                        "app/Controllers/Start.php",
                        "<?php\nnamespace App\\Controllers;\nclass Start extends Home { public function index() { return redirect(); } }\n")
                .commit("Use them");
        String home = project.text(HOME);

        expect(0, start());

        assertThat(project.text(THROTTLE)).contains("class Throttle");
        assertThat(project.text(HOME)).isEqualTo(home);
    }

    @Test
    void aReturnTypeThatIsAddedWithoutProofStaysUnderAttention() {
        framework
                .file(
                        "system/Entity/Entity.php",
                        "<?php namespace CodeIgniter\\Entity; class Entity { function toArray() {} function size() {} }")
                .release("4.7.1");
        framework
                .file(
                        "system/Entity/Entity.php",
                        "<?php namespace CodeIgniter\\Entity; class Entity { function toArray(): array {} function size(): int {} }")
                .file(NOTES, "new\n")
                .release("4.7.2");
        String book = "app/Entities/Book.php";
        project.file(
                        book,
                        "<?php class Book extends \\CodeIgniter\\Entity\\Entity {\nfunction toArray() { return rows(); }\nfunction size() { return 1; }\n}\n")
                .commit("Add it");

        CommandRun run = expect(0, patch("-c", "4.7.1"));

        assertThat(project.text(book)).contains("toArray(): array", "size(): int");
        assertThat(places(run, "attention"))
                .filteredOn(place -> place.contains(book))
                .containsExactly("return-type " + book + ":2");
    }

    @Test
    void followsTheReleaseWhereTheProjectReliesOnNothing() {
        expect(0, start());

        assertThat(project.root().resolve(THROTTLE)).doesNotExist();
        assertThat(project.text(HOME)).contains("index(): string");
    }

    @Test
    void offersTheNewNamesForEnvWithoutTouchingIt() {
        String env = "database.default.password = hunter2\r\napp.sessionCookieName = shop\r\n";
        project.file(".env", env);

        assertThat(places(expect(0, start()), "attention")).contains("env-setting-moved .env:2");
        assertThat(project.text(".env")).isEqualTo(env);

        CommandRun edited = expect(0, patch("--fix-env"));
        assertThat(project.text(".env")).isEqualTo(env + "session.cookieName = shop\r\n");
        assertThat(places(edited, "attention")).noneMatch(place -> place.contains(".env"));
        assertThat(edited.out() + edited.err() + project.text(".git/" + Journal.CHECKLIST))
                .doesNotContain("hunter2");
    }

    @Test
    void reopeningAFileUndoesTheFixesAndRemembersTheUsersChoices() {
        start();
        patch("--use-new", "App.appTimezone");

        upgrader().patch().reopen(APP);
        assertThat(project.text(SHOP)).isEqualTo(CODE);
        patch("--theirs", APP);
        expect(0, patch("--continue"));

        assertThat(project.text(SHOP)).isEqualTo(FIXED);
        assertThat(project.text(APP)).contains("'UTC'");
    }

    @Test
    void abortingPutsTheFixedFilesBack() {
        start();

        expect(0, patch("--abort", "--yes"));

        assertThat(project.branch()).isEqualTo("main");
        assertThat(project.text(SHOP)).isEqualTo(CODE);
        assertThat(project.root().resolve(".git/" + Journal.CHECKLIST)).doesNotExist();
    }

    @Test
    void anInterruptionWhileFixingIsResumed() {
        start("--files-only");
        Progress crash = (step, done, total) -> {
            if (step.startsWith("Fixing") && done == 2) {
                throw new IllegalStateException("The power is gone.");
            }
        };
        assertThatThrownBy(() -> upgrader().checklist().makeFixes(crash)).hasMessageContaining("power");

        CommandRun resumed = expect(0, patch("--continue"));

        assertThat(project.text(SHOP)).isEqualTo(FIXED);
        assertThat(places(resumed, "fixes")).hasSize(3);
        assertThat(subjects()).hasSize(4);
    }

    @Test
    void doctorFindsWhatAnUpgradeOfTheFilesLeftBrokenAndFixMendsIt() {
        start("--files-only");
        assertThat(places(expect(0, patch("--merge")), "attention")).contains("request-method " + SHOP + ":7");
        StubRelease.files(Resources.text(StubRelease.class, "framework.txt"), "new")
                .forEach(project::file);
        project.file("system/CodeIgniter.php", "<?php\nclass CodeIgniter {\nconst CI_VERSION = '4.7.0';\n}\n")
                .commit("Install it");

        assertThat(InstalledCodeCheck.findings(Project.open(project.root()), Progress.NONE))
                .extracting(Finding::check)
                .containsExactly("patch.code.request-method", "patch.code.request-uri");
        assertThat(expect(0, patch()).json()).containsEntry("state", "up-to-date");
        assertThat(expect(0, patch("--fix")).json()).containsEntry("state", "committed");
        assertThat(project.text(SHOP)).isEqualTo(FIXED);
        project.file(".env", "app.sessionCookieName = shop\n");
        assertThat(InstalledCodeCheck.findings(Project.open(project.root()), Progress.NONE))
                .extracting(Finding::check)
                .containsExactly("patch.env-setting-moved");
    }

    @Test
    void remembersTheOldReleaseWhenComposerHasInstalledTheNewOne() {
        String installed = "vendor/composer/installed.json";
        String record = "{\"packages\": [{\"name\": \"codeigniter4/framework\", \"version\": \"4.2.0\"}]}";
        project.file(".gitignore", "vendor/\n")
                .file(installed, record)
                .file("app/Views/form.php", "<?php get_filenames('a');\n")
                .commit("Install");
        start();

        project.file(installed, record.replace("4.2.0", "4.7.0"));

        assertThat(places(patch("--status"), "attention")).contains("linked-folders app/Views/form.php:1");
        assertThat(project.text(".git/stoker/installed.json")).contains("\"version\": 1", "\"version\": \"4.2.0\"");
    }

    @Test
    void saysSoWhenTheReleasesAreGone() throws IOException {
        start();
        Files.move(framework.root(), temp.resolve("elsewhere"));

        assertThat(places(expect(0, patch("--status")), "attention")).containsExactly("not-checked app:1");
    }

    @Test
    void verifyingNeedsConsentThatYesDoesNotGive() {
        assertThat(expect(2, start("--verify", "--yes")).err()).contains("stoker php allow");
        assertThat(project.branch()).isEqualTo("main");
    }

    @Test
    void describesTheUpgradeForAPullRequest() {
        start();

        assertThat(expect(0, patch("--markdown")).out())
                .contains(
                        "# Upgrade CodeIgniter from 4.2.0 to 4.7.0",
                        "- [x] Expect upper case from getMethod(): `" + SHOP + ":7`",
                        "- **App.appTimezone**: kept at 'America/Chicago'.",
                        "- [ ] `" + APP + ":9`: ",
                        "The application was not run.");
    }
}
