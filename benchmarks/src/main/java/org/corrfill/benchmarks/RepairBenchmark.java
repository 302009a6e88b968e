package org.corrfill.benchmarks;

import org.corrfill.completion.Repair;
import org.corrfill.graph.PartialCorrelation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The nearest repair as a whole job, on the full matrices that nearest.R and hard.py write. */
@SuppressWarnings("NullAway.Init")
public class RepairBenchmark extends Defaults {
    @Param({"usgs13", "bccd16", "ragged-500", "ragged-1000", "ragged-2000"})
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
