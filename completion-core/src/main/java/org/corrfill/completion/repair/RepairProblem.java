package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.NotConverged;
import org.corrfill.completion.edge.Conflict;
import org.corrfill.completion.edge.ConflictSearch;
import org.corrfill.completion.iterative.PatternPlan;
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
        Subgraph part = Subgraph.spannedBy(graph, pairs);
        return new RepairProblem(part.graph(), part.select(values), part.select(weights));
    }

    /**
     * The variables of a conflict that keeps every completion of some values below a floor: none if there is no such
     * conflict, and all if that cannot be told. X − εI is valid exactly when the entries divided by 1 − ε are.
     */
    List<String> obstacle(double[] entries, double floor, Control control) {
        double[] scaled = Arrays.stream(entries).map(x -> x / (1 - floor)).toArray();
        for (int p = 0; p < scaled.length; p++) {
            if (Math.abs(scaled[p]) > 1) {
                return List.of(
                        graph.variables().get(graph.first(p)), graph.variables().get(graph.second(p)));
            }
        }
        try {
            ConflictSearch.completeOrExplain(PatternPlan.of(graph), scaled, control);
            return List.of();
        } catch (Conflict e) {
            return e.certificate().place().graph().variables();
        } catch (NotConverged e) {
            return graph.variables();
        }
    }
}
