package org.corrfill.benchmarks;

import java.util.Random;
import org.corrfill.completion.Repair;
import org.corrfill.completion.RepairResult;
import org.corrfill.graph.PartialCorrelation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Repairs with weights and with signs kept, beside the plain one. */
@SuppressWarnings("NullAway.Init")
public class ViewsBenchmark extends Defaults {
    @Param({"usgs13", "ragged-500"})
    public String name;

    private PartialCorrelation known;
    private double[] weights;

    @Setup
    public void read() {
        known = new Workload(name).build();
        weights = new Random(1).doubles(known.graph().pairCount(), 1, 10).toArray();
    }

    @Benchmark
    public RepairResult plain() {
        return Repair.nearest().apply(known);
    }

    @Benchmark
    public RepairResult weighted() {
        return Repair.nearest().withWeights(known.graph(), weights).apply(known);
    }

    @Benchmark
    public RepairResult signs() {
        return Repair.nearest().keepingSigns().apply(known);
    }
}
