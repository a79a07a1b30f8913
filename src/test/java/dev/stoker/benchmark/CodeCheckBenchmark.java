package dev.stoker.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stoker.Stoker;
import dev.stoker.connect.php.PhpFinder;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.patch.releases.FrameworkRepository;
import dev.stoker.testing.Benchmarks;
import dev.stoker.testing.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks generated projects for an upgrade, each in a new JVM with 512 MB. It needs PHP, and -Dframework=DIR. */
class CodeCheckBenchmark {
    @TempDir
    Path temp;

    @Test
    void checksFasterThanPhpLintAndInLineWithTheCode() throws Exception {
        String framework = System.getProperty("framework");
        assumeTrue(framework != null && !PhpFinder.find().isEmpty());
        TestRepository small = project(framework, 1_000);
        TestRepository large = project(framework, 10_000);

        double lint = Benchmarks.millis(() -> {
            try (Stream<Path> files = Files.walk(small.root().resolve("app"))) {
                for (Path file : files.filter(
                                path -> path.getFileName().toString().matches(".*\\d\\.php"))
                        .toList()) {
                    assertThat(new ProcessBuilder("php", "-l", file.toString())
                                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                                    .start()
                                    .waitFor())
                            .isZero();
                }
            }
        });
        double thousand = Benchmarks.medianMillis(3, () -> check(small, framework, 1_000));
        double tenThousand = Benchmarks.medianMillis(1, () -> check(large, framework, 10_000));

        Benchmarks.figure("php -l on each of 1,000 files", lint / 1000, "s");
        Benchmarks.figure("Checking 1,000 files", thousand / 1000, "s");
        Benchmarks.figure("Checking 10,000 files", tenThousand / 1000, "s");
        Benchmarks.atMost("1,000 files against php -l", thousand / lint, 0.5, "times");
        Benchmarks.atMost("10,000 files against 1,000", tenThousand / thousand, 12, "times");
    }

    private void check(TestRepository project, String framework, int files) throws Exception {
        Path output = temp.resolve("output.json");
        List<String> command = Benchmarks.java(
                "512m",
                Stoker.class,
                "patch",
                "--dry-run",
                "--json",
                "--project",
                project.root(),
                "--framework",
                framework,
                "-c",
                "4.3.1",
                "-v",
                "4.7.2");
        assertThat(new ProcessBuilder(command)
                        .redirectOutput(output.toFile())
                        .redirectError(temp.resolve("log").toFile())
                        .start()
                        .waitFor())
                .isZero();
        assertThat(Files.readString(output).split("\"rule\": \"request-method\"", -1))
                .hasSize(files / 20 + 1);
    }

    private TestRepository project(String framework, int files) throws IOException {
        TestRepository project = TestRepository.init(temp.resolve("project" + files));
        try (FrameworkRepository releases =
                FrameworkRepository.open(StokerHome.under(temp), new FrameworkLocation(framework), Progress.NONE)) {
            releases.skeleton(releases.require("4.3.1", Progress.NONE))
                    .forEach((path, file) -> project.file(path, file.bytes()));
        }
        for (int i = 0; i < files; i += 4) {
            project.file("app/Controllers/Page" + i + ".php", controller(i))
                    .file("app/Models/Row" + i + ".php", model(i))
                    .file("app/Views/list" + i + ".php", view(i))
                    .file("app/Views/form" + i + ".php", view(i + 1));
        }
        return project.commit("Start");
    }

    /** One controller in five compares the verb. */
    private static String controller(int number) {
        String methods =
                IntStream.range(0, 10).mapToObj(i -> """
                    /** Saves a row, and shows the list. */
                    public function save%1$d(int $id = 0)
                    {
                        $rows = model(Row%2$d::class);
                        if (! $this->validate(['name' => 'required|max_length[80]'])) {
                            return redirect()->back()->with('errors', $this->validator->getErrors());
                        }
                        $rows->update($id, ['name' => $this->request->getPost('name'), 'by' => session()->get('user')]);
                        Events::trigger('saved.%2$d', $id);

                        return view('list%2$d', ['rows' => $rows->where('open', 1)->orderBy('name')->paginate(20)]);
                    }
                """.formatted(i, number)).collect(Collectors.joining("\n"));
        String verb = number % 20 == 0
                ? "    public function isForm() { return $this->request->getMethod() === 'post'; }\n"
                : "";
        return "<?php\nnamespace App\\Controllers;\nuse App\\Models\\Row%1$d;\nuse CodeIgniter\\Events\\Events;\nclass Page%1$d extends BaseController\n{\n%2$s}\n"
                .formatted(number, methods + verb);
    }

    private static String model(int number) {
        String methods = IntStream.range(0, 8).mapToObj(i -> """
                    public function report%d(string $from): array
                    {
                        return $this->db->table('rows')->select('name, total')->where('day >=', $from)->get()->getResultArray();
                    }
                """.formatted(i)).collect(Collectors.joining("\n"));
        return "<?php\nnamespace App\\Models;\nclass Row%d extends \\CodeIgniter\\Model\n{\n    protected $table = 'rows';\n%s}\n"
                .formatted(number, methods);
    }

    private static String view(int number) {
        return ("<table id=\"rows" + number
                        + "\">\n<?php foreach ($rows as $row): ?>\n  <tr class=\"row\"><td><a href=\"<?= base_url('rows/' . $row->id) ?>\">"
                        + "<?= esc($row->name) ?></a></td><td class=\"number\"><?= number_format($row->total, 2) ?></td></tr>\n<?php endforeach ?>\n</table>\n")
                .repeat(15);
    }
}
