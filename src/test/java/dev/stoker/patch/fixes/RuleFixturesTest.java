package dev.stoker.patch.fixes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Progress;
import dev.stoker.core.Resources;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.fixes.api.ChangedMembers;
import dev.stoker.patch.fixes.api.OverriddenMembers;
import dev.stoker.patch.fixes.api.RemovedClasses;
import dev.stoker.patch.fixes.behaviour.MovedSettingUses;
import dev.stoker.patch.fixes.code.ReleaseSpan;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.patch.fixes.rules.ReleaseCatalog;
import dev.stoker.patch.fixes.rules.ReleaseRules;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.patch.releases.FrameworkRepository;
import dev.stoker.patch.releases.Version;
import dev.stoker.project.code.FrameworkCode;
import dev.stoker.project.code.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the cases in rules.txt and comparison.txt. With -Dframework=DIR, a clone of codeigniter4/framework, the first
 * run on the real releases instead of outlines.
 */
class RuleFixturesTest {
    private static final Pattern CHANGE = Pattern.compile("«([^¦]*)¦([^»]*)»");
    private static final String FLAGGED = "// flagged";
    private static final String LEFT_ALONE = "// left alone";
    private static final String CONTROLLER = """
            <?php
            namespace App\\Controllers;
            use CodeIgniter\\I18n\\Time;
            class Shop extends \\CodeIgniter\\Controller
            {
                public function show($unknown)
                {
            %s
                }
            }
            """;

    private record Case(String rule, String from, String to, Map<String, String> files, String outline) {
        SourceTree tree(String side) {
            Map<String, byte[]> tree = new HashMap<>();
            files.forEach((path, text) ->
                    tree.put(path, CHANGE.matcher(text).replaceAll(side).getBytes(UTF_8)));
            return SourceTree.of(tree);
        }

        boolean has(String mark) {
            return files.values().stream().anyMatch(text -> text.contains(mark));
        }
    }

    private static List<Case> cases(String resource) {
        List<Case> cases = new ArrayList<>();
        String[] sections = Resources.text(RuleFixturesTest.class, resource).split("(?m)^=== ", -1);
        for (String section : Arrays.copyOfRange(sections, 1, sections.length)) {
            String[] parts = section.split("(?m)^--- ", -1);
            String[] head = parts[0].split("\n", 2);
            String[] words = head[0].split(" ", -1);
            Map<String, String> files = new TreeMap<>();
            if (!head[1].isBlank()) {
                files.put("app/Controllers/Shop.php", CONTROLLER.formatted(head[1].strip()));
            }
            for (String part : Arrays.copyOfRange(parts, 1, parts.length)) {
                files.put(part.split("\n", 2)[0], part.split("\n", 2)[1].stripTrailing() + "\n");
            }
            String outline = files.remove("framework");
            cases.add(new Case(words[0], words[1], words.length > 2 ? words[2] : "4.7.2", files, outline));
        }
        return cases;
    }

    @TestFactory
    Stream<DynamicTest> eachCaseIsFixedFlaggedOrLeftAloneAsItSays() {
        return Stream.concat(cases("rules.txt").stream(), cases("comparison.txt").stream())
                .map(fixture ->
                        DynamicTest.dynamicTest(fixture.rule() + " from " + fixture.from(), () -> check(fixture)));
    }

    private static void check(Case fixture) throws IOException {
        String outline =
                fixture.outline() == null ? Resources.text(RuleFixturesTest.class, "framework.txt") : fixture.outline();
        String clone = System.getProperty("framework");
        if (clone == null || fixture.outline() != null) {
            check(
                    fixture,
                    StubRelease.span(
                            fixture.from(),
                            fixture.to(),
                            StubRelease.files(outline, "old"),
                            StubRelease.files(outline, "new")));
            return;
        }
        try (FrameworkRepository real =
                FrameworkRepository.open(StokerHome.ofThisUser(), new FrameworkLocation(clone), Progress.NONE)) {
            FrameworkCode old = new FrameworkCode(real.tree(real.require(fixture.from(), Progress.NONE)));
            FrameworkCode target = new FrameworkCode(real.tree(real.require(fixture.to(), Progress.NONE)));
            check(
                    fixture,
                    new ReleaseSpan(
                            Version.parse(fixture.from()).get(),
                            Version.parse(fixture.to()).get(),
                            old,
                            List.of(old),
                            target));
        }
    }

    private static void check(Case fixture, ReleaseSpan span) {
        SourceTree before = fixture.tree("$1");
        SourceTree after = fixture.tree("$2");
        SourceTree fixed = FixedTrees.fixed(before, problems(fixture, StubRelease.code(span, before, before)));
        List<String> flagged = new ArrayList<>();
        for (String path : after.paths()) {
            assertThat(fixed.text(path).get())
                    .as(fixture.rule())
                    .isEqualTo(after.text(path).get());
            List<String> lines = after.text(path).get().lines().toList();
            IntStream.range(0, lines.size())
                    .filter(i -> lines.get(i).contains(FLAGGED))
                    .forEach(i -> flagged.add(path + ":" + (i + 1)));
        }
        List<CodeProblem> left = problems(fixture, StubRelease.code(span, before, fixed));
        assertThat(left).as(fixture.rule() + ": fixing again changes nothing").noneMatch(CodeProblem::isFixable);
        assertThat(left.stream()
                        .map(problem -> problem.path() + ":" + problem.line())
                        .distinct())
                .as(fixture.rule())
                .containsExactlyInAnyOrderElementsOf(flagged);
    }

    private static List<CodeProblem> problems(Case fixture, UpgradeCode code) {
        return Stream.concat(
                        ReleaseRules.between(code.span()).stream(),
                        Stream.of(
                                MovedSettingUses.CHECK,
                                RemovedClasses.CHECK,
                                ChangedMembers.CHECK,
                                OverriddenMembers.CHECK))
                .filter(check -> check.id().equals(fixture.rule()))
                .flatMap(check -> check.find(code).stream())
                .toList();
    }

    @Test
    void everyRuleHasCodeThatItFindsAndCodeThatItLeavesAlone() {
        List<Case> cases = cases("rules.txt");
        List<String> rules = ReleaseCatalog.entries("rules").stream()
                .map(entry -> entry.text("id"))
                .distinct()
                .toList();
        assertThat(cases.stream()
                        .filter(fixture -> fixture.has("«") || fixture.has(FLAGGED))
                        .map(Case::rule))
                .containsAll(rules);
        assertThat(cases.stream().filter(fixture -> fixture.has(LEFT_ALONE)).map(Case::rule))
                .containsAll(rules);
    }

    @Test
    void theManualNamesEveryRule() throws IOException {
        String manual = Files.readString(Path.of("docs/upgrade-rules.md"));
        assertThat(ReleaseCatalog.entries("rules"))
                .allSatisfy(entry -> assertThat(manual).contains("`" + entry.text("id") + "`"));
    }
}
