package dev.stoker.patch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.plan.PatchPlan;
import dev.stoker.patch.plan.PatchRequest;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.project.Project;
import dev.stoker.testing.CommandRun;
import dev.stoker.testing.TestRepository;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A framework at 4.1.0 and a project that began as its copy. Each test changes both and then runs the command. */
abstract class UpgradeFixture {
    static final String INDEX = "public/index.php";
    static final String APP = "app/Config/App.php";
    static final String NOTES = "app/notes.txt";
    static final String NINE_LINES = "one\ntwo\nthree\nfour\nfive\nsix\nseven\neight\nnine\n";

    @TempDir
    Path temp;

    TestRepository framework;
    TestRepository project;

    @BeforeEach
    final void createBoth() {
        framework = skeleton(TestRepository.init(temp.resolve("framework")), "").release("4.1.0");
        project = skeleton(TestRepository.init(temp.resolve("project")), "").commit("Start");
    }

    static TestRepository skeleton(TestRepository repository, String folder) {
        return repository
                .file(folder + "app/Config/Paths.php", "<?php\nnamespace Config;\nclass Paths {}\n")
                .file(
                        folder + APP,
                        config("App", "public $a = 1;", "public $b = 2;", "public $c = 3;", "public $d = 4;"))
                .file(folder + NOTES, NINE_LINES)
                .file(folder + INDEX, "<?php\nboot();\n")
                .file(folder + "env", "# settings\n")
                .file(folder + "spark", "#!/usr/bin/env php\n<?php\nrun();\n")
                .executable(folder + "spark", true);
    }

    static String config(String name, String... members) {
        return "<?php\n\nnamespace Config;\n\nclass " + name + "\n{\n    " + String.join("\n\n    ", members) + "\n}\n";
    }

    /** Leaves {@link #NOTES} to conflict, and {@link #INDEX} to be updated. */
    void disagree() {
        framework
                .file(NOTES, NINE_LINES.replace("five", "theirs"))
                .file(INDEX, "<?php\nbootAnew();\n")
                .release("4.2.0");
        project.file(NOTES, NINE_LINES.replace("five", "mine")).commit("Customise");
    }

    StokerHome home() {
        return StokerHome.under(temp.resolve("home"));
    }

    Upgrader upgrader() {
        return new Upgrader(home(), Project.open(project.root()));
    }

    PatchPlan plan() {
        return upgrader()
                .plan(
                        new PatchRequest(
                                "4.1.0",
                                null,
                                FrameworkLocation.of(framework.root().toString(), temp),
                                false),
                        Progress.NONE);
    }

    /** From 4.1.0 to the newest release. */
    CommandRun upgrade(Object... more) {
        return patch(Stream.concat(Stream.of("-c", "4.1.0"), Stream.of(more)).toArray());
    }

    CommandRun patch(Object... args) {
        return patchIn(project.root(), args);
    }

    CommandRun patchIn(Path folder, Object... args) {
        return CommandRun.of(
                home(),
                Stream.concat(
                                Stream.of("patch", "--json", "--project", folder, "--framework", framework.root()),
                                Stream.of(args))
                        .toArray());
    }

    static Map<String, String> outcomes(CommandRun run) {
        Map<String, String> outcomes = new TreeMap<>();
        for (Object file : (List<?>) run.json().get("files")) {
            outcomes.put((String) ((Map<?, ?>) file).get("path"), (String) ((Map<?, ?>) file).get("outcome"));
        }
        return outcomes;
    }

    static CommandRun expect(int status, CommandRun run) {
        assertThat(run.status()).as(run.out() + run.err()).isEqualTo(status);
        return run;
    }
}
