package org.corrfill.benchmarks;

import org.corrfill.completion.Repair;
import org.corrfill.graph.PartialCorrelation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The nearest repair as a whole job, on the matrices that nearest.R times and writes to the workloads' folder. */
@SuppressWarnings("NullAway.Init")
public class RepairBenchmark extends Defaults {
    @Param({"usgs13", "bccd16"})
    public String name;

    private PartialCorrelation known;

    @Setup
    public void read() {
        known = new Workload(name).build();
    }

    @Benchmark
    public double[][] nearest() {
        return Repair.nearest().apply(known).completion().toArray();
    }
}
