package dev.stoker.campaigns.delivery;

import dev.stoker.connect.mail.Receipt.Fate;
import dev.stoker.connect.mail.Route;
import dev.stoker.core.Progress;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Keeps several connections busy. A send is claimed only for a connection that is open and idle, and in the transaction
 * that records that connection's last result. So a kill leaves at most one pending send for each connection, and all
 * connections that are free at one moment share a commit.
 */
final class Dispatcher {
    private static final long TICK = TimeUnit.MILLISECONDS.toNanos(200);

    private final Work work;
    private final CarrierPool connections;
    private final long interval;
    private final Progress progress;
    private final List<Parcel.Result> results = new ArrayList<>();
    private final Map<Fate, Integer> counts = new EnumMap<>(Fate.class);
    private Work.Outlook outlook = Work.Outlook.WAIT;
    private long nextMessage = System.nanoTime();
    private long lastExchange = System.nanoTime() - TICK;
    private boolean interrupted;

    Dispatcher(Work work, Route route, Pace pace, Progress progress) {
        this.work = work;
        this.connections = new CarrierPool(route, pace);
        this.interval = pace.interval().toNanos();
        this.progress = progress;
    }

    /** Returns once no message is under way. */
    Run run() {
        try (connections) {
            try {
                do {
                    turn();
                } while (await());
            } catch (RuntimeException failure) {
                saveWhatWasDelivered(failure);
                throw failure;
            }
            return new Run(counts, connections.problem());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void turn() {
        long now = System.nanoTime();
        int wanted = isStopping() || now - nextMessage < 0
                ? 0
                : Math.min(connections.idle(), interval > 0 ? 1 : Integer.MAX_VALUE);
        long patience = outlook == Work.Outlook.MORE ? TICK * 5 : TICK;
        if (!results.isEmpty() || (wanted > 0 && outlook == Work.Outlook.MORE) || now - lastExchange >= patience) {
            Work.Turn turn = exchange(wanted);
            outlook = turn.outlook();
            turn.parcels().forEach(connections::deliver);
            if (!turn.parcels().isEmpty()) {
                nextMessage = now + interval;
            }
        }
        if (outlook == Work.Outlook.MORE && !isStopping()) {
            connections.grow();
        }
    }

    private Work.Turn exchange(int wanted) {
        // An interrupt must not abort the transaction that says what was delivered.
        interrupted |= Thread.interrupted();
        Work.Turn turn = work.exchange(List.copyOf(results), wanted);
        results.forEach(result -> counts.merge(result.receipt().fate(), 1, Integer::sum));
        results.clear();
        lastExchange = System.nanoTime();
        return turn;
    }

    /** False when the run is over. */
    private boolean await() {
        if (connections.busy() == 0 && (isStopping() || outlook == Work.Outlook.DONE)) {
            return false;
        }
        boolean ready = outlook == Work.Outlook.MORE && connections.idle() > 0 && !isStopping();
        collect(ready ? Math.min(TICK, nextMessage - System.nanoTime()) : TICK);
        return true;
    }

    private void collect(long nanos) {
        try {
            results.addAll(connections.await(nanos));
        } catch (InterruptedException stop) {
            interrupted = true;
        }
    }

    private boolean isStopping() {
        return interrupted || progress.isCancelled() || connections.problem() != null;
    }

    /** Without this, every message under way when the database hiccups would be left uncertain. */
    private void saveWhatWasDelivered(RuntimeException failure) {
        while (connections.busy() > 0) {
            collect(TICK);
        }
        for (int attempt = 0; attempt < 3 && !results.isEmpty(); attempt++) {
            try {
                exchange(0);
            } catch (RuntimeException again) {
                failure.addSuppressed(again);
                collect(TICK * 5);
            }
        }
    }
}
