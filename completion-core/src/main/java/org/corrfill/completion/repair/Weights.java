package org.corrfill.completion.repair;

import java.util.Arrays;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;

/** The weight that each known pair's squared change has in a repair. */
public final class Weights {
    private final CorrelationGraph graph;
    private final double[] weights;

    /** All are 1 at first. */
    public Weights(CorrelationGraph graph) {
        this.graph = graph;
        weights = new double[graph.pairCount()];
        Arrays.fill(weights, 1);
    }

    /** Sets the factors on the changes of some pairs, which are matched by name. Unknown pairs have no change. */
    public void set(CorrelationGraph pairs, double[] factors) {
        int[] places = Subgraph.placesIn(graph, pairs, "has a weight");
        for (int p = 0; p < factors.length; p++) {
            int pair = graph.pairIndex(places[pairs.first(p)], places[pairs.second(p)]);
            if (pair >= 0) {
                weights[pair] = factors[p];
            }
        }
    }

    /** The same for two names, or for the known pairs that match them. */
    public void set(String a, String b, double factor) {
        CorrelationGraph pairs = Subgraph.knownMatches(graph, a, b, "has a weight");
        double[] factors = new double[pairs.pairCount()];
        Arrays.fill(factors, factor);
        set(pairs, factors);
    }

    /** Locks some known pairs, which are matched by name. */
    public void lock(CorrelationGraph pairs) {
        int[] places = Subgraph.placesIn(graph, pairs, "is locked");
        for (int p = 0; p < pairs.pairCount(); p++) {
            int pair = graph.pairIndex(places[pairs.first(p)], places[pairs.second(p)]);
            if (pair < 0) {
                throw new IllegalArgumentException("(" + pairs.variables().get(pairs.first(p)) + ","
                        + pairs.variables().get(pairs.second(p))
                        + ") is locked, but unknown. Give it a value, or unlock it.");
            }
            weights[pair] = WeightedEntries.LOCKED;
        }
    }

    /** The squared factors, scaled so that the lightest is 1. A cap keeps a square from overflowing into a lock. */
    public double[] squares() {
        return Arrays.stream(WeightedEntries.scaled(weights))
                .map(w -> w == WeightedEntries.LOCKED ? w : Math.min(w * w, 1e100))
                .toArray();
    }
}
