package org.corrfill.completion;

import java.util.Arrays;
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
    private final Layout layout;
    /** The slot of each known pair. */
    private final int[] slots;

    private CompletionPlan(CorrelationGraph graph, Layout layout) {
        this.graph = graph;
        this.layout = layout;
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
        return of(CliqueTree.of(graph));
    }

    /**
     * {@return the plan that follows this clique tree} Every tree of a graph gives the same completion, up to rounding.
     *
     * @param tree a clique tree of the known pairs
     */
    public static CompletionPlan of(CliqueTree tree) {
        return new CompletionPlan(tree.graph(), Layout.of(tree));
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
     */
    public Completion complete(double[] values) {
        double[] entries = scatter(values);
        SparseFactor factor = new SparseFactor(layout, entries);
        if (factor.state == Block.State.INDEFINITE) {
            int[] variables = CliqueConflict.find(layout, entries);
            double[][] block = CliqueConflict.matrix(layout, entries, variables, 0);
            throw new ConflictException(
                    PartialCorrelation.of(
                            Arrays.stream(variables)
                                    .mapToObj(graph.variables()::get)
                                    .toList(),
                            block),
                    new Spectrum(block).values[0]);
        }
        return new Completion(this, factor);
    }

    /** The known values among the entries of a layout. */
    double[] gather(double[] entries) {
        return Arrays.stream(slots).mapToDouble(slot -> entries[slot]).toArray();
    }

    private double[] scatter(double[] values) {
        double[] entries = new double[layout.slotCount()];
        boolean valid = values.length == slots.length;
        for (int p = 0; valid && p < slots.length; p++) {
            entries[slots[p]] = values[p];
            valid = Math.abs(values[p]) <= 1;
        }
        if (!valid) {
            // Throws, with the pair's name.
            PartialCorrelation.of(graph, values);
        }
        for (int p = 0; p < layout.size(); p++) {
            entries[layout.diagonal(p)] = 1;
        }
        return entries;
    }
}
