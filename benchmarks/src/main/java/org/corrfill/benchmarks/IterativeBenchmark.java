package org.corrfill.benchmarks;

import org.corrfill.completion.Completion;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The whole job on patterns that are not chordal. */
@SuppressWarnings("NullAway.Init")
public class IterativeBenchmark extends Defaults {
    @Param({"desk-30", "desk-150", "ring-1000", "grid-900", "holes-500", "scatter-500"})
    public String name;

    private Workload workload;

    @Setup
    public void read() {
        workload = new Workload(name);
    }

    @Benchmark
    public double[][] wholeJob() {
        return Completion.of(workload.build()).toArray();
    }
}
