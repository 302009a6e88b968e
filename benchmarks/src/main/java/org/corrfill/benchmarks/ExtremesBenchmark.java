package org.corrfill.benchmarks;

import java.util.Set;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Extremes;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The completion and both ends of a price with the sensitivity sin k² to pair k, which is as good as random. */
@SuppressWarnings("NullAway.Init")
public class ExtremesBenchmark extends Defaults {
    /** A workload of hard.py, and any pair that is in conflict and so left unknown. */
    @Param({"backtest", "stressed-30:FX1:FX2", "usgs-10"})
    public String job;

    private PartialCorrelation known;
    private CorrelationGraph pairs;
    private double[] sensitivities;

    @Setup
    public void read() {
        String[] words = job.split(":", -1);
        known = new Workload(words[0]).without(Set.of(words));
        int n = known.graph().size();
        int[] places = IntStream.range(0, n * n).filter(k -> k / n < k % n).toArray();
        pairs = CorrelationGraph.of(
                known.graph().variables(),
                IntStream.of(places).map(k -> k / n).toArray(),
                IntStream.of(places).map(k -> k % n).toArray());
        sensitivities = IntStream.range(0, places.length)
                .mapToDouble(k -> Math.sin((double) k * k))
                .toArray();
    }

    @Benchmark
    public Extremes extremes() {
        return Extremes.ofPrice(Completion.of(known), pairs, sensitivities);
    }
}
