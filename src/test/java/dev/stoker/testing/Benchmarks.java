package dev.stoker.testing;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times work for the classes in {@code dev.stoker.benchmark}, and prints their figures in one form. */
public final class Benchmarks {
    private Benchmarks() {}

    public interface Work {
        void run() throws Exception;
    }

    public static double millis(Work work) throws Exception {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    /** After one run to warm up. */
    public static double medianMillis(int runs, Work work) throws Exception {
        work.run();
        double[] times = new double[runs];
        for (int run = 0; run < runs; run++) {
            times[run] = millis(work);
        }
        return median(times);
    }

    public static double median(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** The command that runs a main class of Stoker or its tests in a new JVM, with a heap such as {@code 256m}. */
    public static List<String> java(String heap, Class<?> main, Object... args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        Stream.of(args).map(Object::toString).forEach(command::add);
        return command;
    }

    public static void figure(String what, double value, String unit) {
        print(what, value, unit, "");
    }

    public static void atMost(String what, double value, double target, String unit) {
        print(what, value, unit, verdict("at most", target, value <= target));
    }

    public static void atLeast(String what, double value, double target, String unit) {
        print(what, value, unit, verdict("at least", target, value >= target));
    }

    private static String verdict(String bound, double target, boolean met) {
        return String.format(
                Locale.ROOT,
                " (target: %s %s; %s)",
                bound,
                BigDecimal.valueOf(target).stripTrailingZeros().toPlainString(),
                met ? "met" : "MISSED");
    }

    private static void print(String what, double value, String unit, String verdict) {
        System.out.printf(Locale.ROOT, "BENCHMARK %s: %,.2f %s%s%n", what, value, unit, verdict);
    }
}
