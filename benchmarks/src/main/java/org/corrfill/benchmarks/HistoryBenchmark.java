package org.corrfill.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.corrfill.completion.Estimate;
import org.corrfill.completion.History;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Pairwise correlations of log changes, from arrays. With gaps, a third of the series also start late. */
@SuppressWarnings("NullAway.Init")
public class HistoryBenchmark extends Defaults {
    private static final int DAYS = 2500;

    @Param("2000")
    public int count;

    /** The share of levels that are missing. */
    @Param({"0", "0.02"})
    public double gaps;

    private List<String> names;
    private double[][] series;

    @Setup
    public void generate() {
        Random random = new Random(1);
        names = IntStream.range(0, count).mapToObj(a -> "S" + a).toList();
        series = new double[count][DAYS];
        for (int a = 0; a < count; a++) {
            int start = gaps > 0 && a % 3 == 0 ? random.nextInt(DAYS * 3 / 5) : 0;
            double price = 100;
            for (int t = 0; t < DAYS; t++) {
                price *= Math.exp(0.01 * random.nextGaussian());
                series[a][t] = t < start || random.nextDouble() < gaps ? Double.NaN : price;
            }
        }
    }

    @Benchmark
    public Estimate estimate() {
        return History.of(names, series).estimate();
    }
}
