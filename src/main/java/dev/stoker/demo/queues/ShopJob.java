package dev.stoker.demo.queues;

import dev.stoker.queues.job.JsonFields;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.store.QueueStore.Failure;
import java.util.List;
import java.util.Random;

/** The kinds of job that the shop queues, and the ways in which they fail. */
enum ShopJob {
    RECEIPT("emails", "send-receipt"),
    TRACKING("emails", "send-tracking"),
    LABEL("orders", "print-label"),
    REPORT("reports", "sales-report");

    private static final List<String> PEOPLE =
            List.of("ada.visser", "bram.moreau", "chloe.okafor", "dario.lindqvist", "elif.dewit", "femke.novak");
    private static final String JOBS = "/var/www/shop/app/Jobs/";

    final String queue;
    final String type;

    ShopJob(String queue, String type) {
        this.queue = queue;
        this.type = type;
    }

    NewJob create(Random random, long delay) {
        String order = "\"order\":\"EO-" + (1001 + random.nextInt(240)) + "\"";
        String to = ",\"to\":\"" + PEOPLE.get(random.nextInt(PEOPLE.size())) + "@example.com\"";
        String fields = switch (this) {
            case RECEIPT ->
                order + to + ",\"total\":" + (9 + random.nextInt(80)) + ".5,\"payment\":"
                        + (248480010225057793L + random.nextInt(9000));
            case TRACKING -> order + to + ",\"parcel\":\"3S" + (7_000_000 + random.nextInt(999_999)) + "\"";
            case LABEL -> order + ",\"grams\":" + 250 * (1 + random.nextInt(6)) + ",\"gift\":" + random.nextBoolean();
            case REPORT -> "\"days\":" + 7 * (1 + random.nextInt(4)) + ",\"formats\":[\"pdf\",\"csv\"]";
        };
        return new NewJob(type, "{" + fields + "}", delay, this == RECEIPT && random.nextInt(4) == 0 ? "high" : "");
    }

    static Failure failure(QueuedJob job, Random random, int tries) {
        JsonFields data = JsonFields.of(job.payload());
        if (job.type().equals(LABEL.type)) {
            return new Failure(
                    "The carrier refused the address of order " + data.text("order"),
                    422,
                    JOBS + "PrintLabel.php:16",
                    tries,
                    45);
        }
        if (job.type().equals(TRACKING.type)) {
            return new Failure(
                    "Parcel " + data.text("parcel") + " is not known to the carrier yet",
                    404,
                    JOBS + "SendTracking.php:16",
                    tries,
                    45);
        }
        return random.nextInt(4) == 0
                ? new Failure(
                        "The mailbox of " + data.text("to") + " is full", 552, JOBS + "SendReceipt.php:21", tries, 45)
                : new Failure(
                        "The mail server did not answer within " + (5000 + random.nextInt(90)) + " ms",
                        0,
                        JOBS + "SendReceipt.php:17",
                        tries,
                        45);
    }
}
