package org.corrfill.completion.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
    private static final double MUCH = 1e9;

    /** Counts how often each task ran, in loops within a loop. */
    private static int[] nestedRuns() {
        int[] runs = new int[40 * 50];
        Parallel.forEach(40, MUCH, i -> Parallel.forEach(50, MUCH, j -> runs[50 * i + j]++));
        return runs;
    }

    @Test
    void runsEachTaskOnceForSeveralCallersAtATime() {
        assertThat(IntStream.range(0, 200).parallel().mapToObj(caller -> nestedRuns()))
                .allSatisfy(runs -> assertThat(runs).containsOnly(1));
    }

    @Test
    void givesTheCallerWhatAnyTaskThrew() {
        RuntimeException exception = new IllegalStateException();
        Error error = new OutOfMemoryError();
        for (int failing : IntStream.range(0, 100).toArray()) {
            assertThatThrownBy(() -> Parallel.forEach(100, MUCH, i -> {
                        if (i == failing && i % 2 == 0) {
                            throw exception;
                        } else if (i == failing) {
                            throw error;
                        }
                    }))
                    .isSameAs(failing % 2 == 0 ? exception : error);
        }
    }

    @Test
    void needsNoFreeThreadAndLeavesNoPileOfHelpers() throws Exception {
        ForkJoinPool single = new ForkJoinPool(1);
        Callable<Integer> queued = () -> {
            assertThat(nestedRuns()).containsOnly(1);
            return ForkJoinTask.getQueuedTaskCount();
        };
        try {
            assertThat(single.submit(queued).get())
                    .isLessThan(Runtime.getRuntime().availableProcessors());
        } finally {
            single.shutdown();
        }
    }
}
