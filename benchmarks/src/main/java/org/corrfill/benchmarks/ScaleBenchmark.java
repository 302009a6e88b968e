package org.corrfill.benchmarks;

import org.corrfill.completion.Completion;
import org.corrfill.graph.PartialCorrelation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;

/** Names, builder, plan, log det and one entry for very many currencies, in a heap of 1 GB. */
@Fork(
        value = 1,
        jvmArgs = {"-Xms1g", "-Xmx1g"})
public class ScaleBenchmark extends Defaults {
    @Param({"25000", "250000"})
    public int currencies;

    @Benchmark
    public double withoutDenseMatrix() {
        PartialCorrelation.Builder builder = PartialCorrelation.builder().set("E", "vE", -0.3);
        for (int k = 0; k < currencies; k++) {
            String rate = "A" + k;
            String fx = "X" + k;
            builder.set(rate, "vA" + k, -0.2).set("E", rate, 0.6).set("E", fx, 0.1);
            builder.set(rate, fx, -0.3).set(fx, "vX" + k, -0.4);
        }
        Completion full = Completion.of(builder.build());
        return full.logDeterminant() + full.get("vX0", "vA" + (currencies - 1));
    }
}
