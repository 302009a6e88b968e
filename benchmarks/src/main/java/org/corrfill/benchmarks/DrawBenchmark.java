package org.corrfill.benchmarks;

import java.util.Random;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Sampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One correlated draw through the sparse factor, beside a multiplication by the dense triangular one. */
@SuppressWarnings("NullAway.Init")
public class DrawBenchmark extends Defaults {
    @Param({"xccy-30", "xccy-1000"})
    public String name;

    private Sampler sampler;
    private double[][] lower;
    private double[] normals;
    private double[] result;

    @Setup
    public void read() {
        Completion full = Completion.of(new Workload(name).build());
        sampler = full.sampler();
        lower = full.choleskyFactor();
        normals = new Random(1).doubles(lower.length).toArray();
        result = new double[lower.length];
    }

    @Benchmark
    public double[] sparse() {
        sampler.correlate(normals, result);
        return result;
    }

    @Benchmark
    public double[] dense() {
        for (int i = 0; i < lower.length; i++) {
            double[] row = lower[i];
            double sum = 0;
            for (int j = 0; j <= i; j++) {
                sum += row[j] * normals[j];
            }
            result[i] = sum;
        }
        return result;
    }
}
