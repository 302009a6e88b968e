package org.corrfill.completion;

import java.util.Arrays;
import java.util.List;
import org.corrfill.completion.Decomposition.Part;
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
    private final CorrelationGraph graph;
    /** Of the graph, extended by the fill of its pieces. */
    final Layout layout;
    /** The slot of each known pair. */
    final int[] slots;
    /** The pieces that are not chordal. */
    final List<Part> parts;
    /** The slot of each term of each piece. */
    final int[][] pieceSlots;

    private CompletionPlan(CorrelationGraph graph, Layout layout, List<Part> parts) {
        this.graph = graph;
        this.layout = layout;
        this.parts = parts;
        pieceSlots = parts.stream().map(part -> part.slotsIn(layout)).toArray(int[][]::new);
        slots = new int[graph.pairCount()];
        for (int p = 0; p < slots.length; p++) {
            slots[p] = layout.slotOf(graph.first(p), graph.second(p));
        }
    }

    /**
     * {@return the plan for a pattern}
     *
     * @param graph the known pairs
     */
    public static CompletionPlan of(CorrelationGraph graph) {
        if (graph.isChordal()) {
            return of(CliqueTree.of(graph));
        }
        List<Part> parts = Decomposition.of(graph);
        CorrelationGraph extension =
                Subgraph.extend(graph, parts.stream().flatMapToInt(Part::fill).toArray());
        return new CompletionPlan(graph, Layout.of(CliqueTree.ofSearchOrder(extension)), parts);
    }

    /**
     * {@return the plan that follows this clique tree} Every tree of a graph gives the same completion, up to rounding.
     *
     * @param tree a clique tree of the known pairs
     */
    public static CompletionPlan of(CliqueTree tree) {
        return new CompletionPlan(tree.graph(), Layout.of(tree), List.of());
    }

    /** {@return the pattern that this plan completes} */
    public CorrelationGraph graph() {
        return graph;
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
        Solver solver = new Solver(this, options, true);
        if (!solver.solve(values)) {
            throw ConflictSearch.explain(solver, values, options);
        }
        return new Completion(this, solver.factor(), solver.iterations, solver.residual);
    }

    /** The known values among the entries of a layout. */
    double[] gather(double[] entries) {
        double[] values = new double[slots.length];
        Arrays.setAll(values, p -> entries[slots[p]]);
        return values;
    }

    private void check(double[] values) {
        boolean valid = values.length == slots.length;
        for (int p = 0; valid && p < values.length; p++) {
            valid = Math.abs(values[p]) <= 1;
        }
        if (!valid) {
            // Throws, with the pair's name.
            PartialCorrelation.of(graph, values);
        }
    }
}
