package org.corrfill.benchmarks;

import java.util.Arrays;
import org.corrfill.completion.Completion;
import org.corrfill.completion.CompletionPlan;
import org.corrfill.graph.PartialCorrelation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The closed form, whole and step by step, beside the time to allocate and fill the result. */
@SuppressWarnings("NullAway.Init")
public class ChordalBenchmark extends Defaults {
    @Param({"xccy-1", "xccy-30", "xccy-1000", "band-4000", "hub-3100"})
    public String name;

    private Workload workload;
    private CompletionPlan plan;
    private double[] values;
    private Completion completion;
    private double[][] derivatives;

    @Setup
    public void read() {
        workload = new Workload(name);
        PartialCorrelation known = workload.build();
        plan = CompletionPlan.of(known.graph());
        values = known.values();
        completion = plan.complete(values);
        derivatives = completion.toArray();
    }

    /** The least that a dense result costs: each row is written once, while it is in the cache. */
    @Benchmark
    public double[][] allocation() {
        double[][] matrix = new double[plan.graph().size()][];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = new double[matrix.length];
            Arrays.fill(matrix[i], values[0]);
        }
        return matrix;
    }

    @Benchmark
    public double[][] wholeJob() {
        return Completion.of(workload.build()).toArray();
    }

    @Benchmark
    public double[][] dense() {
        return plan.complete(values).toArray();
    }

    @Benchmark
    public double[] adjoint() {
        return completion.adjoint(derivatives);
    }

    @Benchmark
    public Completion factor() {
        return plan.complete(values);
    }
}
