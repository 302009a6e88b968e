package org.corrfill.completion.pattern;

import java.util.Arrays;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** Puts known values in the order of another graph that has the same pairs. */
public final class MatchedValues {
    private MatchedValues() {}

    /** Refuses entries whose pairs, matched by name, are not exactly the graph's. */
    public static double[] of(PartialCorrelation known, CorrelationGraph graph) {
        CorrelationGraph own = known.graph();
        double[] given = known.values();
        if (own.equals(graph)) {
            return given;
        }
        int[] places = new int[own.size()];
        for (int v = 0; v < places.length; v++) {
            String name = own.variables().get(v);
            if (!graph.contains(name)) {
                throw mismatch("has no variable " + name);
            }
            places[v] = graph.indexOf(name);
        }
        double[] values = new double[graph.pairCount()];
        Arrays.fill(values, Double.NaN);
        for (int q = 0; q < given.length; q++) {
            int p = graph.pairIndex(places[own.first(q)], places[own.second(q)]);
            if (p < 0) {
                throw mismatch("has no pair " + Subgraph.name(own, q));
            }
            values[p] = given[q];
        }
        for (int p = 0; p < values.length; p++) {
            if (Double.isNaN(values[p])) {
                throw mismatch("needs a value for " + Subgraph.name(graph, p));
            }
        }
        return values;
    }

    private static IllegalArgumentException mismatch(String fault) {
        return new IllegalArgumentException("The plan " + fault + ". Make a new plan from the graph of these entries.");
    }
}
