package dev.stoker.patch.merge;

import static dev.stoker.patch.merge.Merges.PATH;
import static dev.stoker.patch.merge.Merges.config;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ChangedDefaultsTest {
    @Test
    void onlyValuesThatTheProjectLeftAloneAreListed() {
        String stock = config(
                "public $db = ['charset' => 'utf8', 'port' => 1];\npublic $level = 4;\npublic $after = ['bar'];");
        String updated = config(
                "public array $db = ['charset' => 'utf8mb4', 'port' => 2, 'more' => 1];\npublic int $level = 4;\npublic $after = [];");
        assertThat(ChangedDefaults.in(new Sides(PATH, stock, stock.replace("=> 1", "=> 3307"), updated)))
                .containsExactly(
                        new ChangedDefault(PATH, "$db['charset']", "'utf8'", "'utf8mb4'"),
                        new ChangedDefault(PATH, "$after", "['bar']", "[]"));
    }

    @Test
    void aChangedImportIsShownByFullNames() {
        String stock = config("use Loose\\Rules;", "public $sets = [Rules::class];");
        assertThat(ChangedDefaults.in(new Sides(PATH, stock, stock, stock.replace("Loose", "Strict"))))
                .containsExactly(new ChangedDefault(PATH, "$sets", "['Loose\\Rules']", "['Strict\\Rules']"));
    }

    @Test
    void anotherSpellingIsNoChange() {
        String stock = config("public $a = \"x\";\npublic $b;");
        assertThat(ChangedDefaults.in(
                        new Sides(PATH, stock, stock, config("public string $a = 'x';\npublic ?int $b = null;"))))
                .isEmpty();
    }
}
