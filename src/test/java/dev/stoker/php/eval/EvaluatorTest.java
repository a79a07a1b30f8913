package dev.stoker.php.eval;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.StokerException;
import dev.stoker.php.model.PhpFile;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpSerializer;
import dev.stoker.php.value.PhpValue;
import dev.stoker.php.value.RandomValues;
import dev.stoker.testing.RealPhp;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluatorTest {
    private static final String PROGRAM = """
            const LIMIT = 0x10 + 0b11 + 017 + 1_000;
            interface HasName { const NAME = 'n'; }
            trait Sized { public int $size = 2 ** 10; }
            class Base { const B = ['x' => 1, 5 => 'y', 'z']; public $inherited = self::B; protected function twice($v) { return $v * 2; } }
            class Subject extends Base implements HasName {
                use Sized;
                public $spread = [...parent::B, 'k' => self::NAME . LIMIT, true => 1.5, '7' => null, Base::class];
                public $quotes = ['a\\'b\\\\c\\d', "\\x41\\101\\u{e9}\\$\\q"];
                public $heredoc = <<<TEXT
                    one
                      "two"
                    TEXT;
                public string $typed = '';
                public $list = [];
                public function __construct() {
                    $this->typed = 12;
                    foreach (explode(',', ' a,B ') as $i => $part) { $this->list[strtolower(trim($part))] = "#$i {$part}"; }
                    if ($this->size > 5000) { $this->size = 0; } elseif (isset($this->list['a'])) { $this->size += $this->twice(4); } else { return; }
                    $this->list[] = match (true) { empty($this->typed) => 'no', default => dirname('/a/b/c', 2) };
                    unset($this->list['b']);
                    $this->list['all'] = implode('-', array_keys(array_merge($this->list, ['q' => 1]))) ?: 'none';
                }
            }
            """;

    @TempDir
    Path temp;

    @Test
    void buildsAnObjectAsPhpDoes() {
        String printed = RealPhp.run(temp, "<?php " + PROGRAM + "echo serialize(get_object_vars(new Subject()));");

        assertThat(construct(PROGRAM).properties()).isEqualTo(PhpSerializer.unserialize(printed, "PHP's answer"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "'2'", "3", "4", "null"})
    void followsSwitchesAndLoopsByReferenceAsPhpDoes(String mode) {
        String program = """
            class Subject {
                public $mode = %s;
                public $path = '';
                public $one = ['host' => 'a', 'port' => 1];
                public $two = ['host' => '', 'port' => 2];
                public $names = ['x' => ' a ', 7];
                public function __construct() {
                    switch ($this->mode) {
                        case 1: $this->path .= 'one';
                        case 2; $this->path .= 'two'; break;
                        default: $this->path .= 'other';
                        case 3: $this->path .= 'three'; break;
                        case 0: return;
                    }
                    foreach ([&$this->one, &$this->two] as &$group) { $group['host'] = $group['host'] ?: 'local'; }
                    foreach ($this->names as &$name) { $name = is_string($name) ? trim($name) : is_array($name); }
                    unset($name);
                }
            }
            """.formatted(mode);
        String printed = RealPhp.run(temp, "<?php " + program + "echo serialize(get_object_vars(new Subject()));");

        assertThat(construct(program).properties()).isEqualTo(PhpSerializer.unserialize(printed, "PHP's answer"));
    }

    @Test
    void everyOperatorThatGivesAValueGivesPhps() {
        List<String> operands = List.of(
                "0",
                "1",
                "-3",
                "7",
                "2.5",
                "1e25",
                "'7'",
                "'1e1'",
                "'abc'",
                "''",
                "'0'",
                "null",
                "true",
                "false",
                "PHP_INT_MAX",
                "[]",
                "[1]");
        List<String> operators = List.of(
                "+", "-", "*", "/", "%", "**", ".", "==", "===", "!=", "<", ">=", "<=>", "&&", "||", "xor", "??", "?:",
                "&", "|", "<<");
        List<String> expressions = new ArrayList<>();
        for (String left : operands) {
            Stream.of("!", "-", "~", "(int)", "(float)", "(string)", "(bool)", "(array)")
                    .forEach(prefix -> expressions.add(prefix + "(" + left + ")"));
            operators.forEach(operator ->
                    operands.forEach(right -> expressions.add("(" + left + ") " + operator + " (" + right + ")")));
        }
        List<PhpValue> ours = ((PhpArray) property("public $a = [" + String.join(",\n", expressions) + "];")).values();
        List<Integer> known = IntStream.range(0, ours.size())
                .filter(i -> ours.get(i).firstUnknown().isEmpty())
                .boxed()
                .toList();

        List<String> phps = RealPhp.run(
                        temp,
                        known.stream()
                                .map(i -> "echo serialize(" + expressions.get(i) + "), \"\\n\";\n")
                                .collect(Collectors.joining("", "<?php\n", "")))
                .lines()
                .toList();

        assertThat(known).hasSizeGreaterThan(expressions.size() / 2);
        assertThat(IntStream.range(0, known.size())
                        .filter(i ->
                                !PhpSerializer.serialize(ours.get(known.get(i))).equals(phps.get(i)))
                        .mapToObj(i -> expressions.get(known.get(i)) + " is " + phps.get(i)))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$this->a = time();",
                "$this->a = $_SERVER['HTTP_HOST'];",
                "$this->a = Absent::VALUE;",
                "if (is_cli()) { $this->a = 2; }",
                "if (is_cli()) { return; } $this->a = 2;",
                "while (next($x)) { $this->a++; }",
                "switch (time()) { case 1: $this->a = 2; }",
                "switch (1) { case 1: if (is_cli()) { break; } $this->a = 2; }",
                "foreach ([&$this->a] as &$v) {} $v = 2;",
                "foreach ([&$this->a] as &$v) { $v = 2; $v += $this->a; }",
                "configure($this);",
                "$this->{name()} = 2;",
                "$this->inheritedFromElsewhere();",
                "$alias = &$this->a; $alias = 2;",
                "try { $this->a = 2; } catch (Exception) {}"
            })
    void whatOnlyPhpCouldComputeIsUnknownWithItsLine(String statement) {
        assertThat(property("public $a = 1;\nfunction __construct() { " + statement + " }"))
                .isInstanceOfSatisfying(
                        PhpValue.Unknown.class,
                        unknown -> assertThat(unknown.where()).hasToString("a.php:2"));
    }

    @Test
    void anUnknownEntrySpoilsOnlyItself() {
        assertThat(property("public $a = [1, NOWHERE];").at(List.of("0"))).contains(PhpValue.of(1));
    }

    @Test
    void endlessCodeEndsAsUnknown() {
        assertThat(property("const C = self::C; public $a = self::C;")).isInstanceOf(PhpValue.Unknown.class);
        assertThat(
                        property(
                                "public $a; function __construct() { $this->a = $this->f(); } function f() { return $this->f() + $this->f() + $this->f(); }"))
                .isInstanceOf(PhpValue.Unknown.class);
    }

    @Test
    void damagedCodeGivesValuesOrAClearRefusal() {
        Random random = new Random(2);
        for (int round = 0; round < 1500; round++) {
            PhpFile file = parse(RandomValues.mutate(PROGRAM, random));
            try {
                Evaluator evaluator = evaluator(file.requireValid());
                file.classes()
                        .forEach(type -> assertThat(
                                        evaluator.construct(type).lineage().self())
                                .isEqualTo(type));
            } catch (StokerException refusal) {
                assertThat(refusal).hasMessageContaining("a.php has a syntax error");
            }
        }
    }

    private static PhpValue property(String members) {
        return construct("class Subject { " + members + " }")
                .properties()
                .get("a")
                .orElseThrow();
    }

    private static PhpObject construct(String code) {
        PhpFile file = parse(code).requireValid();
        return evaluator(file).construct(file.classes().get(file.classes().size() - 1));
    }

    private static Evaluator evaluator(PhpFile file) {
        Evaluator evaluator = new Evaluator(
                name -> file.classes().stream()
                        .filter(type -> type.name().equals(name))
                        .findFirst(),
                Variables.NONE);
        evaluator.include(file);
        return evaluator;
    }

    private static PhpFile parse(String code) {
        return PhpFile.parse(null, "a.php", ("<?php " + code).getBytes(StandardCharsets.UTF_8));
    }
}
