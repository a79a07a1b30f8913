package dev.stoker.demo.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.connect.Connections;
import dev.stoker.connect.Environment;
import dev.stoker.connect.Session;
import dev.stoker.connect.database.Database;
import dev.stoker.connect.link.Prompts;
import dev.stoker.connect.secrets.Keychain;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerHome;
import dev.stoker.demo.DemoFiles;
import dev.stoker.demo.DemoPart;
import dev.stoker.project.Project;
import java.text.Normalizer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.jooq.DSLContext;

/** The shop's own tables and models: customers, their orders, and what they buy. */
public final class ShopDemo implements DemoPart {
    private static final int CUSTOMERS = 60;
    private static final int ORDERS = 240;
    private static final List<String> FIRST_NAMES = List.of(
            "Ada", "Bram", "Chloé", "Dario", "Elif", "Femke", "Goran", "Hana", "Imre", "Jonas", "Kaito", "Lotte",
            "Mateo");
    private static final List<String> LAST_NAMES = List.of(
            "Visser",
            "Moreau",
            "Okafor",
            "Lindqvist",
            "de Wit",
            "Novák",
            "Rossi",
            "O'Neill",
            "Tanaka",
            "Silva",
            "Bakker");
    private static final List<String> STREETS =
            List.of("Kiln Lane", "Harbour Road", "Mill Street", "Linden Avenue", "Canal Walk");
    private static final List<String> CITIES = List.of("Utrecht", "Ghent", "Leiden", "Cologne", "Lille", "Haarlem");
    private static final List<String> OPINIONS =
            List.of("Arrived late", "Not for me", "Does the job", "Would buy again", "Best part of my morning");

    @Override
    public String step() {
        return "Stocking the shop";
    }

    @Override
    public void files(DemoFiles files) {
        files.bundle(ShopDemo.class, "shop.txt").requires("tatter/relations", "2.20.0", "Tatter\\Relations");
    }

    @Override
    public void data(Project project, StokerHome home) {
        try (Session session = new Connections(project, home, Keychain.NONE).open(Environment.LOCAL, Prompts.NONE)) {
            Database database = session.database();
            database.write("Create the demo's shop", sql -> {
                Stream.of(schema(project).split(";\\s*\\n")).forEach(sql::execute);
                Random random = new Random(7);
                addCustomers(sql, database, random);
                addOrders(sql, database, random);
                return true;
            });
        }
    }

    private static void addCustomers(DSLContext sql, Database database, Random random) {
        for (int id = 1; id <= CUSTOMERS; id++) {
            String first = FIRST_NAMES.get((id - 1) % FIRST_NAMES.size());
            String last = LAST_NAMES.get((id - 1) % LAST_NAMES.size());
            String email = Normalizer.normalize(first + "." + last, Normalizer.Form.NFD)
                    .replaceAll("[^\\w.]", "")
                    .toLowerCase(Locale.ROOT);
            String joined = ago(database, 400 - id * 4, random);
            sql.execute(
                    "INSERT INTO customers VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                    id,
                    first + " " + last,
                    email + "@example.com",
                    id > 3 && id % 3 == 0 ? 1 + random.nextInt(3) : null,
                    Long.toHexString(random.nextLong()),
                    joined,
                    joined,
                    id % 14 == 0 ? ago(database, 9, random) : null);
            for (int address : List.of(id, CUSTOMERS + id)) {
                sql.execute(
                        "INSERT INTO addresses VALUES (?, ?, ?, ?)",
                        address,
                        id,
                        (1 + random.nextInt(90)) + " " + pick(STREETS, random),
                        pick(CITIES, random));
            }
            if (id % 2 == 1) {
                sql.execute("INSERT INTO loyalty_cards VALUES (?, ?, ?)", id, "OAK-" + (4000 + id), random.nextInt(10));
            }
            sql.execute("INSERT INTO wishlists SELECT ?, id FROM products WHERE (id + ?) % 8 = 0", id, id);
        }
    }

    private static void addOrders(DSLContext sql, Database database, Random random) {
        int products = sql.fetchCount(database.table("products"));
        for (int id = 1; id <= ORDERS; id++) {
            int customer = 1 + random.nextInt(CUSTOMERS);
            String placed = ago(database, 1 + (ORDERS - id) / 2, random);
            String status = id > ORDERS - 8 ? "paid" : id % 23 == 0 ? "refunded" : "shipped";
            sql.execute(
                    "INSERT INTO orders VALUES (?, ?, ?, 0, ?, ?, ?, ?, ?)",
                    id,
                    "EO-" + (1000 + id),
                    status,
                    customer,
                    customer,
                    id % 5 == 0 ? CUSTOMERS + customer : customer,
                    placed,
                    placed);
            for (int product : random.ints(1, products + 1)
                    .distinct()
                    .limit(1 + random.nextInt(4))
                    .toArray()) {
                sql.execute(
                        "INSERT INTO order_items (order_id, product_id, description, quantity, price) SELECT ?, id, name, ?, price FROM products WHERE id = ?",
                        id,
                        1 + random.nextInt(2),
                        product);
                if (random.nextInt(8) == 0) {
                    int stars = Math.min(5, 1 + random.nextInt(8));
                    sql.execute(
                            "INSERT INTO reviews (title, stars, product_id, customer_id, created_at) VALUES (?, ?, ?, ?, ?)",
                            OPINIONS.get(stars - 1),
                            stars,
                            product,
                            customer,
                            placed);
                }
            }
        }
        sql.execute(
                "UPDATE orders SET total = (SELECT round(sum(quantity * price), 2) FROM order_items WHERE order_id = orders.id)");
    }

    private static String ago(Database database, int days, Random random) {
        return database.timestamp(Instant.now().minus(Duration.ofDays(days)).plusSeconds(random.nextInt(40_000)));
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String schema(Project project) {
        return new String(
                SafeFiles.read(project.root().resolve("app/Database/shop.sql")).orElseThrow(), UTF_8);
    }
}
