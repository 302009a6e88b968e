package org.corrfill.benchmarks;

import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Repair;
import org.corrfill.completion.RepairResult;
import org.corrfill.graph.PartialCorrelation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Checks and repairs of the workloads of hard.py that are in conflict. Completion is included. */
@SuppressWarnings("NullAway.Init")
public class EdgeBenchmark extends Defaults {
    @Param({
        "ecb-10",
        "ore-10",
        "ore-50",
        "usgs-1",
        "stocks-1",
        "gaps-200",
        "gaps-500",
        "noisy-190",
        "stressed-30",
        "stressed-150"
    })
    public String name;

    private PartialCorrelation known;

    @Setup
    public void read() {
        known = new Workload(name).build();
    }

    @Benchmark
    public Object check() {
        try {
            return Completion.of(known);
        } catch (ConflictException conflict) {
            return conflict;
        }
    }

    @Benchmark
    public RepairResult shrink() {
        return Repair.shrink().apply(known);
    }

    @Benchmark
    public RepairResult nearest() {
        return Repair.nearest().apply(known);
    }
}
