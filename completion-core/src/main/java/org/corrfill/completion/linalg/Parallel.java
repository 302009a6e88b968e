package org.corrfill.completion.linalg;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs independent tasks, on the fork-join pool only where there is enough work to pay for waking it. */
public final class Parallel {
    /** About a tenth of a millisecond, in multiplications. */
    private static final double WORTHWHILE = 400_000;

    private static final int THREADS = Runtime.getRuntime().availableProcessors();

    private Parallel() {}

    public static boolean pays(double work) {
        return work >= WORTHWHILE && THREADS > 1;
    }

    /** Runs the tasks numbered from 0 to {@code count}, which take about {@code work} multiplications in all. */
    public static void forEach(int count, double work, IntConsumer task) {
        if (count < 2 || !pays(work)) {
            for (int i = 0; i < count; i++) {
                task.accept(i);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        IntStream.range(0, Math.min(THREADS, count)).parallel().forEach(thread -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                task.accept(i);
            }
        });
    }
}
