package dev.stoker.project.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Progress;
import dev.stoker.patch.fixes.FixedTrees;
import dev.stoker.php.model.Names;
import dev.stoker.testing.Mutations;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CodeIndexTest {
    private static final String CODE = """
            <?php
            namespace App;

            use App\\Models\\{Orders as Sales};

            /** @deprecated Use Till. */
            abstract class Shop extends Base implements \\Countable
            {
                use Logging;

                const LIMIT = 3;
                protected $sales;
                /** @var Cart */
                private $cart;

                public function __construct(private ?Cart $spare = null)
                {
                    $this->sales = new Sales();
                }

                abstract protected static function find(int|string $id, &$found = [], ...$more): ?static;

                public function show(Cart $typed, $unknown, array $rows)
                {
                    $local = $typed;
                    $either = $unknown ? $typed : new Sales();
                    $doubtful = $unknown ?: $typed;
                    foreach ($rows as $row) { $row->fromLoop(); }
                    try {} catch (Failure $failure) { $failure->caught(); }
                    $local->local();
                    $either->either();
                    $doubtful->doubtful();
                    $this->sales->assigned();
                    $this->cart->documented();
                    $this->spare?->promoted();
                    $typed->copy()->chained();
                    model('Orders')->factory();
                    \\Config\\Services::cart()->ownService();
                    $closure = function () use ($local) { $local->captured(); $typed->notCaptured(); };
                    $unknown->$rows->computed();
                }
            }

            class Cart { public function copy(): static {} }
            """;

    private static CodeIndex index(String... pathsAndTexts) {
        return CodeIndex.of(FixedTrees.tree(pathsAndTexts), OwnCode::isWorthIndexing, Progress.NONE);
    }

    @Test
    void knowsClassesWithTheirParentsAndSignatures() {
        ClassDeclaration shop =
                index("app/Shop.php", CODE).findClass("app\\shop").orElseThrow();
        Member find = shop.member(Kind.METHOD, "FIND").orElseThrow();

        assertThat(List.of(shop.parents(), shop.interfaces(), shop.traits()))
                .containsExactly(List.of("App\\Base"), List.of("Countable"), List.of("App\\Logging"));
        assertThat(shop.deprecation()).isEqualTo("Use Till.");
        assertThat(shop.members()).containsKeys("#LIMIT", "$sales", "$spare");
        assertThat(find.modifiers()).containsExactlyInAnyOrder(Member.Modifier.ABSTRACT, Member.Modifier.STATIC);
        assertThat(find.type().code(Names.GLOBAL)).isEqualTo("?static");
        assertThat(find.parameters())
                .containsExactly(
                        new Parameter("id", new PhpType(List.of("int", "string")), null, false, false),
                        new Parameter("found", PhpType.NONE, "[]", true, false),
                        new Parameter("more", PhpType.NONE, null, false, true));
    }

    @Test
    void tellsTheTypeOfAReceiverOrSaysThatItCannot() {
        CodeIndex index = index(
                "app/Shop.php", CODE,
                "app/Models/Orders.php", "<?php namespace App\\Models; class Orders {}",
                "app/Config/Services.php",
                        "<?php namespace Config; class Services { static function cart() { return new \\App\\Cart(); } }");
        TypeResolver resolver = new TypeResolver(index, new FrameworkCode(FixedTrees.tree()), name -> Optional.empty());
        Function<String, String> typeAt = method -> {
            TypeResolver.Types types =
                    resolver.resolve(index.uses(Kind.METHOD, method).get(0).receiver());
            return types.isKnown() ? String.join("|", types.names()) : "?";
        };

        assertThat(Stream.of("local", "documented", "promoted", "chained", "ownService", "captured")
                        .map(typeAt))
                .containsOnly("App\\Cart");
        assertThat(Stream.of("assigned", "factory").map(typeAt)).containsOnly("App\\Models\\Orders");
        assertThat(typeAt.apply("either")).isEqualTo("App\\Cart|App\\Models\\Orders");
        assertThat(typeAt.apply("caught")).isEqualTo("App\\Failure");
        assertThat(Stream.of("doubtful", "fromLoop", "notCaptured", "computed").map(typeAt))
                .containsOnly("?");
    }

    @Test
    void listsRoutesWithTheirGroups() {
        List<RouteDefinition> routes =
                index("app/Config/Routes.php", """
                <?php
                $routes->get('/', 'Home::index');
                $routes->group('admin', ['filter' => 'auth'], static function ($admin) use ($name) {
                    $admin->match(['GET', 'POST'], "users/$name", [Users::class, 'edit'], ['as' => 'edit']);
                    $admin->resource('photos', ['only' => 'index']);
                });
                """).routes().toList();

        assertThat(routes)
                .extracting(
                        route -> route.verb() + " " + route.address() + " " + route.handler() + " " + route.options())
                .containsExactly(
                        "get  Home::index {}",
                        "match admin/{\"users/$name\"} [Users::class, 'edit'] {as='edit'}",
                        "resource admin/photos  {only='index'}");
        assertThat(routes.get(2).groups().get(0).options()).containsEntry("filter", "'auth'");
    }

    @Test
    void ownCodeLeavesOutPackagesFrameworksAndOtherProjects() {
        List<String> own = List.of(
                "app/Config/Paths.php", "app/Views/vendor/list.php", "modules/Blog/Post.php", "tests/ShopTest.php");
        List<String> foreign = List.of(
                "vendor/a/B.php",
                "app/ThirdParty/pdf/vendor/C.php",
                "writable/cache/D.php",
                ".git/E.php",
                "core/Database/BaseBuilder.php",
                "core/Model.php",
                "old/app/Config/Paths.php",
                "old/app/F.php");

        assertThat(OwnCode.among(Stream.concat(own.stream(), foreign.stream()).toList()))
                .isEqualTo(own);
    }

    @Test
    void damagedCodeIsIndexedAsFarAsItGoes() {
        Random random = new Random(7);
        for (int round = 0; round < 1000; round++) {
            String text =
                    Mutations.spliced(CODE, random, "(", "}", "$", "::", "->", "new ", "'", "?>", "$routes->group(");
            CodeIndex index = index("app/Routes.php", text);
            TypeResolver resolver =
                    new TypeResolver(index, new FrameworkCode(FixedTrees.tree()), name -> Optional.empty());

            index.file("app/Routes.php").orElseThrow().uses().values().stream()
                    .flatMap(List::stream)
                    .forEach(use -> {
                        assertThat(use.end()).isBetween(use.start(), text.length());
                        assertThat(resolver.resolve(use.receiver()).names()).doesNotContain("null");
                    });
        }
    }
}
