package org.corrfill.completion;

import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.views.Setting;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.InvalidEntryException;
import org.corrfill.graph.PartialCorrelation;

/**
 * All the graph work for one pattern of known pairs, done once, so that a calibration loop pays for numbers only.
 *
 * <pre>{@code
 * CompletionPlan plan = CompletionPlan.of(known.graph());
 * double[] values = known.values();
 * values[0] += 0.01;
 * Completion bumped = plan.complete(values);
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 */
public final class CompletionPlan {
    private final Setting setting;

    private CompletionPlan(Setting setting) {
        this.setting = setting;
    }

    /**
     * {@return the plan for a pattern}
     *
     * @param graph the known pairs
     */
    public static CompletionPlan of(CorrelationGraph graph) {
        return new CompletionPlan(SolverOptions.defaults().run(control -> Setting.of(PatternPlan.of(graph))));
    }

    /**
     * {@return the plan that follows this clique tree} Every tree of a graph gives the same completion, up to rounding.
     *
     * @param tree a clique tree of the known pairs
     */
    public static CompletionPlan of(CliqueTree tree) {
        return new CompletionPlan(Setting.of(PatternPlan.of(tree)));
    }

    /**
     * {@return the plan for this pattern under a prior and within bounds} They replace any earlier views.
     *
     * @param views matched by name
     * @throws IllegalArgumentException if bounds name a variable that the pattern lacks, or leave a pair no value
     */
    public CompletionPlan withViews(Views views) {
        return new CompletionPlan(SolverOptions.defaults().run(control -> views.on(setting.plain())));
    }

    /** {@return the pattern that this plan completes} */
    public CorrelationGraph graph() {
        return setting.graph();
    }

    /**
     * {@return the completion of these values}
     *
     * @param values a correlation for each of the graph's pairs, in their order; the array is not kept
     * @throws InvalidEntryException if a value is NaN or outside [-1, 1]
     * @throws ConflictException if no valid matrix has these values
     * @throws ConvergenceException if the pattern is not chordal and the iteration fails
     */
    public Completion complete(double[] values) {
        return complete(values, SolverOptions.defaults());
    }

    /**
     * {@return the completion of these values}
     *
     * @param values as for {@link #complete(double[])}
     * @param options how to iterate on the pieces that are not chordal
     */
    public Completion complete(double[] values, SolverOptions options) {
        check(values);
        return new Completion(setting, options.run(control -> setting.complete(values, control)), null, null);
    }

    private void check(double[] values) {
        boolean valid = values.length == graph().pairCount();
        for (int p = 0; valid && p < values.length; p++) {
            valid = Math.abs(values[p]) <= 1;
        }
        if (!valid) {
            // Throws, with the pair's name.
            PartialCorrelation.of(graph(), values);
        }
    }
}
