package org.corrfill.completion.linalg;

import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs independent tasks, with helpers from the fork-join pool where there is enough work to pay for waking them.
 *
 * <p>A reduction to tridiagonal form has thousands of loops that are each shorter than a thread takes to wake. So a
 * helper stays awake for a moment after one loop, and joins the next. The caller works too, and waits only for tasks
 * that have begun, so it never depends on a helper. Both yield while they wait, since the JIT may need the core.
 */
@SuppressWarnings("ThreadPriorityCheck")
public final class Parallel {
    /** About a tenth of a millisecond, in multiplications. */
    private static final double WORTHWHILE = 400_000;

    /** The same for a helper that is awake already. */
    private static final double WORTH_SHARING = 30_000;

    private static final long AWAKE_NANOS = 200_000;

    private static final int THREADS = Runtime.getRuntime().availableProcessors();
    private static final AtomicInteger HELPERS = new AtomicInteger();
    private static final AtomicReference<@Nullable Parallel> LATEST = new AtomicReference<>();

    private final int count;
    private final IntConsumer task;
    private final AtomicInteger begun = new AtomicInteger();
    private final Semaphore ended = new Semaphore(0);
    private volatile @Nullable Throwable failure;

    private Parallel(int count, IntConsumer task) {
        this.count = count;
        this.task = task;
    }

    public static boolean pays(double work) {
        return work >= WORTHWHILE && THREADS > 1;
    }

    /** Runs the tasks numbered from 0 to {@code count}, which take about {@code work} multiplications in all. */
    public static void forEach(int count, double work, IntConsumer task) {
        if (count > 1 && (pays(work) || (work >= WORTH_SHARING && HELPERS.get() > 0))) {
            new Parallel(count, task).share(pays(work) ? Math.min(THREADS, count) - 1 : 0);
            return;
        }
        for (int i = 0; i < count; i++) {
            task.accept(i);
        }
    }

    private void share(int helpers) {
        LATEST.set(this);
        // Those still queued count too, or they would pile up while the pool is busy.
        for (int called = HELPERS.get() + ForkJoinTask.getQueuedTaskCount(); called < helpers; called++) {
            ForkJoinTask.adapt(Parallel::help).fork();
        }
        work();
        LATEST.compareAndSet(this, null);
        for (long start = System.nanoTime(); ended.availablePermits() < count && isRecent(start); ) {
            Thread.yield();
        }
        ended.acquireUninterruptibly(count);
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private static void help() {
        HELPERS.incrementAndGet();
        // One that comes too late for any loop leaves at once.
        for (long last = System.nanoTime() - AWAKE_NANOS; ; Thread.yield()) {
            Parallel loop = LATEST.get();
            if (loop != null && loop.begun.get() < loop.count) {
                loop.work();
                last = System.nanoTime();
            } else if (!isRecent(last)) {
                break;
            }
        }
        HELPERS.decrementAndGet();
    }

    private static boolean isRecent(long time) {
        return System.nanoTime() - time < AWAKE_NANOS;
    }

    private void work() {
        for (int i = begun.getAndIncrement(); i < count; i = begun.getAndIncrement()) {
            try {
                if (failure == null) {
                    task.accept(i);
                }
            } catch (RuntimeException | Error e) {
                failure = e;
            }
            ended.release();
        }
    }
}
