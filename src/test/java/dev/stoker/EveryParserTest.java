package dev.stoker;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.stoker.campaigns.audience.Segment;
import dev.stoker.campaigns.bounces.ReportParser;
import dev.stoker.campaigns.bounces.SampleReports;
import dev.stoker.campaigns.design.Blocks;
import dev.stoker.campaigns.design.Look;
import dev.stoker.campaigns.design.Placeholder;
import dev.stoker.campaigns.render.GeneratedPhp;
import dev.stoker.campaigns.render.SafePreview;
import dev.stoker.campaigns.transfer.Target;
import dev.stoker.connect.mail.MailAddress;
import dev.stoker.connect.redis.RedisAddress;
import dev.stoker.core.Json;
import dev.stoker.core.SecretNames;
import dev.stoker.core.csv.CsvInput;
import dev.stoker.data.rows.Filter;
import dev.stoker.patch.plan.ConflictMarkers;
import dev.stoker.patch.releases.Version;
import dev.stoker.permissions.rules.tables.Mode;
import dev.stoker.php.value.PhpSerializer;
import dev.stoker.project.env.DotEnv;
import dev.stoker.queues.file.JobLines;
import dev.stoker.queues.job.JsonFields;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.source.Thresholds;
import dev.stoker.testing.ParserCheck;
import dev.stoker.testing.TestProject;
import dev.stoker.traces.TestTraces;
import dev.stoker.traces.model.SqlShape;
import dev.stoker.traces.setup.patterns.NamePattern;
import dev.stoker.ui.code.Syntax;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Stoker's own parsers under {@link ParserCheck}. What their results must be is tested beside each of them. */
class EveryParserTest {
    private static final String MARKDOWN =
            "# Hi {first_name}\n\n> *a* **[b](https://example.com/?x=1)** `c`\n\n- one\n  1. two\n\n![alt](https://example.com/a.png)\n\n| a | b |\n|---|---|\n| 1 | 2 |\n\n<mail-button href=\"https://example.com\">Go</mail-button>\n\n<mail-panel>\nText\n</mail-panel>\n";
    private static final String JOB = "{\"job\":\"email\",\"data\":{\"to\":[\"\\u00e9\\/\",1.50,-2e3,null,{}]}}";
    private static final String PHP =
            "<?php\nnamespace Config;\nuse A\\B;\nclass App { const X = -(1 + 2) . 'a'; public array $a = ['k' => [self::X, \"b\\n\"], B::class, !true ? 1 : 2]; }\n";

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> projectFiles() {
        return Stream.of(
                parser(".env", "# c\nexport A = 'a\\'b' # d\r\nB=\"${A} \\\\\"\nc.d = e #f\n", text -> {
                    DotEnv env = DotEnv.read(file(text), ".env");
                    env.findings();
                    env.with("A", "z").variables();
                }),
                parser(
                        "secrets in a line",
                        "db.DSN = 'Postgre://ann:pw@db/shop?password=x' # 'key' => 'v'",
                        SecretNames::maskLine),
                parser(
                        "PHP config",
                        PHP,
                        text -> TestProject.in(folder)
                                .file("app/Config/App.php", text)
                                .open()
                                .config()
                                .get("App", "a")),
                parser("PHP colouring", PHP, text -> Syntax.of("a.php", text)),
                parser(
                        "serialize()",
                        "a:2:{i:0;a:1:{s:1:\"k\";d:0.5;}s:2:\"ab\";b:1;}",
                        text -> PhpSerializer.unserialize(text, "It")),
                parser("JSON", JOB, text -> Json.readObject(text, "It")),
                parser(
                        "composer.lock",
                        "{\"packages\":[{\"name\":\"codeigniter4/framework\",\"version\":\"v4.5.1\",\"autoload\":{\"psr-4\":{\"A\\\\\":\"src/\"}}}]}",
                        text -> TestProject.in(folder)
                                .file("composer.lock", text)
                                .open()
                                .packages()),
                parser("version", "v4.0.0-rc.3", Version::parse),
                parser(
                        "conflict markers",
                        "a\n<<<<<<< HEAD\nb\n||||||| base\nc\n=======\nd\n>>>>>>> new\ne\n",
                        text -> ConflictMarkers.write(ConflictMarkers.read(text, List.of()), "new")),
                parser("CSV", "sep=;\nemail;name\r\na@example.com;\"A \"\"b\"\"\nc\"\n", text -> {
                    try (CsvInput rows = CsvInput.open(file(text), "email")) {
                        rows.forEach(row -> row.get(1));
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> typedText() {
        return Stream.of(
                parser("filter", "total >= 12.50", Filter::parse),
                parser("mode", "04664", Mode::parse),
                parser("length of time", "1d 12h 30min", Times::parse),
                parser("alert limit", "1,000,000", Thresholds::count),
                parser("import column", "custom:shoe_size", Target::parse),
                parser("mail address", "ann.b+c@mail.example.com", MailAddress::forSending),
                parser("Redis address", "rediss://ann:p%40w@[::1]:6380/2?cafile=/ca.pem", RedisAddress::parse),
                parser("glob", "GET /a*/[!b-d[:digit:]]?\\*", EveryParserTest::match),
                parser("regular expression", "/^(?P<v>GET|POST) [a-z\\/]{1,3}.*$/", EveryParserTest::match));
    }

    @TestFactory
    Stream<DynamicTest> mail() {
        Look look = Look.stock("Shop");
        return Stream.of(
                parser("Markdown blocks", MARKDOWN, text -> Blocks.markdown(Blocks.parse(text))),
                parser("Markdown to a view", MARKDOWN, text -> GeneratedPhp.view("a.md", text, look)),
                parser("placeholders", "Hi {first_name} {{ name }} *|FNAME|* {x}", text -> {
                    Placeholder.lookalikesIn(text);
                    Placeholder.unknownIn(text);
                }),
                parser("layout header", GeneratedPhp.layout(look).substring(0, 700), GeneratedPhp::lookOf),
                parser(
                        "preview",
                        "<div style=\"background:url('a.png')\"><b><img src=\"b.png\"><style>@import 'c';</style></b></div>",
                        text -> SafePreview.of(text, url -> false)),
                parser(
                        "segment rules",
                        "[{\"field\":\"custom:n\",\"op\":\"gte\",\"value\":1.5},{\"field\":\"tag\",\"value\":\"vip\"}]",
                        text -> new Segment(1, "S", true, text).rules()),
                parser(
                        "bounce report",
                        SampleReports.bounce("a@example.com", "failed", "5.1.1", ""),
                        text -> ReportParser.parse(text.getBytes(ISO_8859_1))));
    }

    @TestFactory
    Stream<DynamicTest> jobs() {
        return Stream.of(
                parser("job JSON", JOB, text -> {
                    PhpJson.rewrite(text, PhpJson.Style.ESCAPED);
                    PhpJson.readable(text);
                    JsonFields.of(text).text("job");
                }),
                parser(
                        "job lines",
                        "{\"type\":\"a\",\"data\":{\"n\":[1]}}\n{\"type\":\"b\",\"data\":\"text\"}\n",
                        text -> JobLines.read(file(text), job -> {})));
    }

    @TestFactory
    Stream<DynamicTest> traces() {
        return Stream.of(
                parser("cachegrind", TestTraces.CACHEGRIND, TestTraces::readAll),
                parser("Xdebug trace", TestTraces.FUNCTION_TRACE, TestTraces::readAll),
                parser("XHGui", TestTraces.XHGUI, TestTraces::readAll),
                parser("XHProf", TestTraces.SERIALISED, TestTraces::readAll),
                parser("speedscope", TestTraces.SPEEDSCOPE, TestTraces::readAll),
                parser("toolbar", TestTraces.TOOLBAR, TestTraces::readAll),
                parser("OTLP", TestTraces.OTLP_ROOT, TestTraces::readAll),
                parser("recorder", TestTraces.recorded(1000, 20), TestTraces::readAll),
                parser("collapsed stacks", "a;b 2\na;c;a 30\n", TestTraces::readAll),
                parser(
                        "SQL shape",
                        "SELECT 'a''b\\'' FROM t WHERE n IN (1, 2, 3) /* c */ VALUES (1), (2)",
                        SqlShape::of));
    }

    private static void match(String text) {
        NamePattern pattern = new NamePattern(text);
        pattern.trap();
        pattern.matches("GET /admin/orders/12");
    }

    private static DynamicTest parser(String name, String valid, Consumer<String> parser) {
        return dynamicTest(name, () -> ParserCheck.survives(valid, parser));
    }

    private Path file(String text) {
        try {
            return Files.write(folder.resolve("input"), text.getBytes(UTF_8));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
