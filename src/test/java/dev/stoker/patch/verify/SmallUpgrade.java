package dev.stoker.patch.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.stoker.connect.php.PhpCommand;
import dev.stoker.connect.php.PhpConsent;
import dev.stoker.connect.php.PhpFinder;
import dev.stoker.core.Progress;
import dev.stoker.core.Resources;
import dev.stoker.core.StokerHome;
import dev.stoker.project.Project;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.TestRepository;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A small framework that really runs, and a project on its release 4.1.0. The test is skipped without PHP. */
public final class SmallUpgrade {
    public final TestRepository framework;
    public final TestRepository project;
    public final StokerHome home;

    public SmallUpgrade(Path temp) {
        assumeFalse(PhpFinder.find().isEmpty(), "php is not installed");
        home = StokerHome.under(temp.resolve("home"));
        framework = filled(temp.resolve("framework")).release("4.1.0");
        project = filled(temp.resolve("shop")).file("composer.json", "{}");
    }

    private static TestRepository filled(Path folder) {
        TestRepository repository = TestRepository.init(folder);
        for (String file :
                Resources.text(SmallUpgrade.class, "small-framework.txt").split("(?m)^=== ", -1)) {
            if (!file.isEmpty()) {
                repository.file(file.substring(0, file.indexOf('\n')), file.substring(file.indexOf('\n') + 1));
            }
        }
        return repository;
    }

    /** Adds a controller that answers the lower-case form of its name. The code begins on line 7. */
    public SmallUpgrade page(String name, String code) {
        project.file(
                "app/Controllers/" + name + ".php",
                "<?php\nnamespace App\\Controllers;\nclass " + name + "\n{\npublic function index()\n{\n" + code
                        + "\n}\n}\n");
        edit(
                project,
                "app/Config/Routes.php",
                "];",
                "'/" + name.toLowerCase(Locale.ROOT) + "' => '" + name + "::index',\n];");
        return this;
    }

    public static void edit(TestRepository repository, String path, String from, String to) {
        assertThat(repository.text(path)).contains(from);
        repository.file(path, repository.text(path).replace(from, to));
    }

    /** Releases the framework as 4.2.0, and commits the project's upgrade to it. */
    public SmallUpgrade upgrade() {
        edit(framework, "system/CodeIgniter.php", "4.1.0", "4.2.0");
        framework.file("env", "# settings\n").release("4.2.0");
        project.commit("Start");
        CommandRun run = CommandRun.of(
                home,
                "patch",
                "--files-only",
                "-c",
                "4.1.0",
                "--project",
                project.root(),
                "--framework",
                framework.root());
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        return this;
    }

    public SmallUpgrade allow() {
        new PhpConsent(home, open()).allow(PhpCommand.of(PhpFinder.find().get(0)), Progress.NONE);
        return this;
    }

    public Project open() {
        return Project.open(project.root());
    }

    public Verifier verifier() {
        return new Verifier(home, open());
    }

    public Verification verify(String... addresses) {
        return verifier().verify(List.of(addresses), Progress.NONE);
    }
}
