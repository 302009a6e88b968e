package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.edge.Conflict;
import org.corrfill.completion.edge.ConflictSearch;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.pattern.Biconnected;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** Known entries to repair, each with the weight of its squared change. A locked entry has infinite weight. */
public final class RepairProblem {
    static final double LOCKED = Double.POSITIVE_INFINITY;

    final CorrelationGraph graph;
    final double[] values;
    final double[] weights;

    RepairProblem(CorrelationGraph graph, double[] values, double[] weights) {
        this.graph = graph;
        this.values = values;
        this.weights = weights;
    }

    public static RepairProblem of(CorrelationGraph graph, double[] values, List<CorrelationGraph> locks) {
        if (values.length != graph.pairCount() || !Arrays.stream(values).allMatch(Double::isFinite)) {
            // Throws, with the count or the pair's name.
            PartialCorrelation.of(
                    graph,
                    Arrays.stream(values).map(x -> Double.isFinite(x) ? 0 : x).toArray());
        }
        double[] weights = new double[values.length];
        Arrays.fill(weights, 1);
        for (CorrelationGraph lock : locks) {
            for (int p = 0; p < lock.pairCount(); p++) {
                String a = lock.variables().get(lock.first(p));
                String b = lock.variables().get(lock.second(p));
                if (!graph.contains(a) || !graph.contains(b)) {
                    throw new IllegalArgumentException(
                            "(" + a + "," + b + ") is locked, but there is no variable named "
                                    + (graph.contains(a) ? b : a) + ". Correct the name, or unlock the pair.");
                }
                int pair = graph.pairIndex(a, b);
                if (pair < 0) {
                    throw new IllegalArgumentException(
                            "(" + a + "," + b + ") is locked, but unknown. Give it a value, or unlock it.");
                }
                weights[pair] = LOCKED;
            }
        }
        return new RepairProblem(graph, values, weights);
    }

    boolean isLocked(int pair) {
        return weights[pair] == LOCKED;
    }

    boolean isFull() {
        return Subgraph.isClique(graph);
    }

    int[] lockedPairs() {
        return IntStream.range(0, values.length).filter(this::isLocked).toArray();
    }

    /** Some pairs, given in ascending order, with only the variables that they join. */
    RepairProblem part(int[] pairs) {
        if (pairs.length == values.length && isFull()) {
            return this;
        }
        return within(Subgraph.spannedBy(graph, pairs));
    }

    RepairProblem within(Subgraph part) {
        return new RepairProblem(part.graph(), part.select(values), part.select(weights));
    }

    /** X − εI is valid exactly when the entries divided by 1 − ε are. */
    static double[] above(double[] entries, double level) {
        return Arrays.stream(entries).map(x -> x / (1 - level)).toArray();
    }

    /** The locked entries, with only the variables that they join. */
    RepairProblem locked() {
        return part(lockedPairs());
    }

    /** The completion of the entries as they are, or a {@link Conflict}. */
    Solution complete(Control control) {
        return ConflictSearch.completeOrExplain(
                PatternPlan.of(graph), PartialCorrelation.of(graph, values).values(), control);
    }

    Program program(double diagonal) {
        Program program = new Program(graph.size());
        program.setDiagonal(diagonal);
        for (int p = 0; p < values.length; p++) {
            program.set(graph.first(p), graph.second(p), values[p], weights[p]);
        }
        return program;
    }

    /** Whether the nearest matrix is one projection: all entries are known, and the unlocked ones weigh the same. */
    boolean isPlain() {
        return isFull() && Arrays.stream(weights).allMatch(w -> w == 1 || w == LOCKED);
    }

    /** Refuses an entry that would leave no digits for the diagonal. */
    void requireModerate() {
        for (int p = 0; p < values.length; p++) {
            if (Math.abs(values[p]) > 1e9) {
                throw new IllegalArgumentException("(" + graph.variables().get(graph.first(p)) + ","
                        + graph.variables().get(graph.second(p)) + ") = " + values[p]
                        + " is too far from a correlation to repair. Correct it.");
            }
        }
    }

    /** The biconnected parts, which constrain each other in no way. */
    List<Subgraph> parts() {
        return isFull()
                ? List.of(Subgraph.whole(graph))
                : Biconnected.blocks(graph).stream()
                        .map(pairs -> Subgraph.spannedBy(graph, pairs))
                        .toList();
    }
}
