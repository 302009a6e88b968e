package org.corrfill.completion;

import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.pattern.MatchedValues;
import org.corrfill.completion.solve.Solved;
import org.corrfill.completion.views.Problem;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.InvalidEntryException;
import org.corrfill.graph.PartialCorrelation;

/**
 * All the graph work for one pattern of known pairs, done once, so that a calibration loop pays for numbers only.
 *
 * <pre>{@code
 * CompletionPlan plan = CompletionPlan.of(known.graph());
 * Completion bumped = plan.complete(known.with("EUR", "USD", 0.61));
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 */
public final class CompletionPlan {
    private final Problem problem;

    private CompletionPlan(Problem problem) {
        this.problem = problem;
    }

    /**
     * {@return the plan for a pattern}
     *
     * @param graph the known pairs
     */
    public static CompletionPlan of(CorrelationGraph graph) {
        return new CompletionPlan(Problem.of(PatternPlan.of(graph)));
    }

    /**
     * {@return the plan for this pattern under a prior and within bounds} They replace any earlier views.
     *
     * @param views matched by name
     * @throws IllegalArgumentException if bounds name a variable that the pattern lacks, or leave a pair no value
     */
    public CompletionPlan withViews(Views views) {
        return new CompletionPlan(views.terms().on(problem.plain()));
    }

    /** {@return the pattern that this plan completes} */
    public CorrelationGraph graph() {
        return problem.graph();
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
        return new Completion(Solved.of(problem.withValues(values), null, options.control()));
    }

    /**
     * {@return the completion of these entries, with the variables in this plan's order}
     *
     * @param known exactly this plan's pairs, which are matched by name and may come in any order
     * @throws IllegalArgumentException if they have another pair or variable, or lack one of its pairs
     */
    public Completion complete(PartialCorrelation known) {
        return complete(known, SolverOptions.defaults());
    }

    /**
     * {@return the completion of these entries, as by {@link #complete(PartialCorrelation)}}
     *
     * @param known exactly this plan's pairs
     * @param options how to iterate on the pieces that are not chordal
     */
    public Completion complete(PartialCorrelation known, SolverOptions options) {
        return complete(MatchedValues.of(known, graph()), options);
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
