package org.corrfill.benchmarks;

import java.util.Arrays;
import org.corrfill.completion.Completion;
import org.corrfill.graph.PartialCorrelation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Builder, plan, log det and one entry for very many currencies, in a heap of 1 GB. */
@Fork(
        value = 1,
        jvmArgs = {"-Xms1g", "-Xmx1g"})
public class ScaleBenchmark extends Defaults {
    @Param({"25000", "250000"})
    public int currencies;

    private String[] names = {};

    @Setup
    public void name() {
        names = new String[4 * currencies];
        Arrays.setAll(names, i -> "V" + i);
    }

    @Benchmark
    public double withoutDenseMatrix() {
        PartialCorrelation.Builder builder = PartialCorrelation.builder().set("E", "vE", -0.3);
        for (int k = 0; k < names.length; k += 4) {
            String rate = names[k];
            String fx = names[k + 2];
            builder.set(rate, names[k + 1], -0.2).set("E", rate, 0.6).set("E", fx, 0.1);
            builder.set(rate, fx, -0.3).set(fx, names[k + 3], -0.4);
        }
        Completion full = Completion.of(builder.build());
        return full.logDeterminant() + full.get(names[1], names[names.length - 1]);
    }
}
