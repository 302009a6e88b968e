package org.corrfill.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Views;
import org.corrfill.graph.PartialCorrelation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** A desk model under a full prior, beside its plain completion; and a stress of five entries of a large matrix. */
@SuppressWarnings("NullAway.Init")
public class PriorBenchmark extends Defaults {
    private PartialCorrelation desk;
    private PartialCorrelation history;
    private PartialCorrelation stocks;
    private PartialCorrelation changes;

    @Setup
    public void read() {
        desk = new Workload("desk-30").build();
        history = new Workload("history-30").build();
        stocks = new Workload("stocks").build();
        List<String> names = stocks.variables();
        PartialCorrelation.Builder builder = PartialCorrelation.builder();
        names.forEach(builder::variable);
        IntStream.range(0, 5).forEach(k -> builder.set(names.get(10 * k), names.get(10 * k + 100), 0.8));
        changes = builder.build();
    }

    @Benchmark
    public double[][] plain() {
        return Completion.of(desk).toArray();
    }

    @Benchmark
    public double[][] prior() {
        return Completion.of(desk, Views.none().withDamping(0).withPrior(Completion.of(history)))
                .toArray();
    }

    @Benchmark
    public double[][] damped() {
        return Completion.of(desk, Views.none().withDamping(0.05).withPrior(history))
                .toArray();
    }

    @Benchmark
    public double[][] stress() {
        return Completion.of(changes, Views.none().withDamping(0).withPrior(Completion.of(stocks)))
                .toArray();
    }
}
