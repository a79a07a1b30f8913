package dev.stoker.patch.merge;

import static dev.stoker.patch.merge.Merges.config;
import static dev.stoker.patch.merge.Merges.rules;
import static dev.stoker.patch.merge.Merges.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteSetterTest {
    private static final String HOME = "$routes->get('/', 'Home::index');\n";
    private static final String OLD_ROUTES = """
            <?php

            $routes->setDefaultController('Home');
            $routes->set404Override();
            // $routes->setAutoRoute(false);

            """ + HOME;
    private static final String ROUTING = config("""
            public string $defaultController = 'Home';
            public ?string $override404 = null;
            public bool $autoRoute = false;""");

    private static List<MergedText> upgrade(String ourRoutes, String ourRouting) {
        return List.copyOf(SkeletonMerge.merge(List.of(
                        new Sides("app/Config/Routes.php", OLD_ROUTES, ourRoutes, "<?php\n\n" + HOME),
                        new Sides("app/Config/Routing.php", "", ourRouting, ROUTING)))
                .values());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ('Home')                        | ("Shop")                    | = 'Home' | = "Shop"
            Override()                      | Override('Errors::missing') | = null   | = 'Errors::missing'
            // $routes->setAutoRoute(false) | $routes->setAutoRoute(true) | = false  | = true
            """)
    void theValueMovesToItsProperty(String stock, String own, String stockValue, String ownValue) {
        List<MergedText> merged = upgrade(OLD_ROUTES.replace(stock, own), "");
        assertThat(text(merged.get(0))).isEqualTo("<?php\n\n" + HOME);
        assertThat(text(merged.get(1))).isEqualTo(ROUTING.replace(stockValue, ownValue));
        assertThat(rules(merged.get(1))).containsExactly(Rule.SETTING_MOVED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ('Home')   | (env('START'))                          | setDefaultController(env('START'));
            ('Home')   | ('Shop')->setAutoRoute(true)            | setDefaultController('Shop')->setAutoRoute(true);
            ('Home')   | (true)                                  | setDefaultController(true);
            Override() | Override(fn () => view('missing'))      | set404Override(fn () => view('missing'));
            index');   | index'); $routes->setAutoRoute(true);   | setAutoRoute(true);
            ('Home');  | ('A'); if ($b) { $routes->setDefaultController('B'); } | setDefaultController('A');
            """)
    void aCallThatAPropertyCannotReplaceStays(String stock, String own, String kept) {
        List<MergedText> merged = upgrade(OLD_ROUTES.replace(stock, own), "");
        assertThat(text(merged.get(0))).contains(kept);
        assertThat(text(merged.get(1))).isEqualTo(ROUTING);
    }

    @Test
    void theProjectsOwnValueOfThePropertyIsNotOverwritten() {
        String routing = ROUTING.replace("'Home'", "'Start'");
        List<MergedText> merged = upgrade(OLD_ROUTES.replace("'Home')", "'Shop')"), routing);
        assertThat(text(merged.get(0))).contains("setDefaultController('Shop');");
        assertThat(rules(merged.get(0))).contains(Rule.KEPT_YOUR_CODE);
        assertThat(text(merged.get(1))).isEqualTo(routing);
    }
}
