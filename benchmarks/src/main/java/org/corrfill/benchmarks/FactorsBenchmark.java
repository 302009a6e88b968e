package org.corrfill.benchmarks;

import org.corrfill.completion.Loadings;
import org.corrfill.completion.SolverOptions;
import org.corrfill.graph.PartialCorrelation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Loadings as a whole job, on the daily correlations of 452 stocks. */
@SuppressWarnings("NullAway.Init")
public class FactorsBenchmark extends Defaults {
    @Param("stocks")
    public String name;

    @Param("10")
    public int rank;

    private PartialCorrelation known;

    @Setup
    public void read() {
        known = new Workload(name).build();
    }

    @Benchmark
    public double[][] unit() {
        return Loadings.of(known.graph(), known.values(), rank, Loadings.Rows.UNIT, SolverOptions.defaults())
                .toArray();
    }

    @Benchmark
    public double[][] specific() {
        return Loadings.of(known.graph(), known.values(), rank, Loadings.Rows.SPECIFIC, SolverOptions.defaults())
                .toArray();
    }
}
