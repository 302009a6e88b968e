package org.corrfill.benchmarks;

import org.corrfill.completion.ValidRange;
import org.corrfill.graph.PartialCorrelation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Both ends of a range, on the workloads of hard.py. */
@SuppressWarnings("NullAway.Init")
public class RangeBenchmark extends Defaults {
    /** A workload and two of its variables. */
    @Param({
        "usgs-10:V28:V67",
        "curve-60:V0:V59",
        "stressed-30:FX1:FX2",
        "stressed-150:FX1:FX2",
        "ore-90:IndexCurve/EUR-EONIA/0:IndexCurve/EUR-EURIBOR-3M/3"
    })
    public String job;

    private String[] words;
    private PartialCorrelation known;

    @Setup
    public void read() {
        words = job.split(":", -1);
        known = new Workload(words[0]).build();
    }

    @Benchmark
    public ValidRange range() {
        return ValidRange.of(known, words[1], words[2]);
    }
}
