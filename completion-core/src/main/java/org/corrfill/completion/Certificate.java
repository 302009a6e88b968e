package org.corrfill.completion;

import java.util.Arrays;
import org.corrfill.graph.CorrelationGraph;

/**
 * A positive semidefinite Y of trace 1 that is zero at the unknown entries. For every completion X, ⟨Y,A⟩ = ⟨Y,X⟩ is at
 * least the smallest eigenvalue of X, so a negative value proves a conflict.
 */
final class Certificate {
    /** Where Y is not zero. */
    final Subgraph place;
    /** The diagonal of Y, and then its entry for each pair. */
    final double[] weights;

    /** Scales the weights to a trace of 1. */
    Certificate(Subgraph place, double[] weights) {
        this.place = place;
        double trace = Arrays.stream(weights, 0, place.variables.length).sum();
        this.weights = Arrays.stream(weights).map(w -> w / trace).toArray();
    }

    /** The same certificate, found in a part of a larger graph. */
    Certificate within(CorrelationGraph whole, Subgraph part) {
        int[] pairs = Arrays.stream(place.pairs).map(p -> part.pairs[p]).toArray();
        return new Certificate(new Subgraph(whole, part.inWhole(place.variables), pairs), weights);
    }

    /** ⟨Y,A⟩ for the values of the whole graph. */
    double bound(double[] values) {
        return 1 + slope(values);
    }

    /** How ⟨Y,A⟩ changes as the values move in a direction. */
    double slope(double[] direction) {
        double sum = 0;
        for (int p = 0; p < place.pairs.length; p++) {
            sum += 2 * weights[place.variables.length + p] * direction[place.pairs[p]];
        }
        return sum;
    }
}
