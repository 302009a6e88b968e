package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.chordal.CliqueConflict;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.control.NotConverged;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;

/**
 * A positive semidefinite Y of trace 1 that is zero at the unknown entries. For every completion X, ⟨Y,A⟩ = ⟨Y,X⟩ is at
 * least the smallest eigenvalue of X, so a negative value proves a conflict.
 */
public final class Certificate {
    private final Subgraph place;
    private final double[] weights;

    /** Scales the weights to a trace of 1. */
    Certificate(Subgraph place, double[] weights) {
        this.place = place;
        double trace = Arrays.stream(weights, 0, place.variables().length).sum();
        this.weights = Arrays.stream(weights).map(w -> w / trace).toArray();
    }

    /** The same certificate, found in a part of a larger graph. */
    public Certificate within(CorrelationGraph whole, Subgraph part) {
        int[] pairs = Arrays.stream(place.pairs()).map(p -> part.pairs()[p]).toArray();
        return new Certificate(new Subgraph(whole, part.inWhole(place.variables()), pairs), weights);
    }

    /** ⟨Y,A⟩ for the values of the whole graph. */
    public double bound(double[] values) {
        return 1 + slope(values);
    }

    /** How ⟨Y,A⟩ changes as the values move in a direction. */
    public double slope(double[] direction) {
        double sum = 0;
        for (int p = 0; p < place.pairs().length; p++) {
            sum += 2 * weights[place.variables().length + p] * direction[place.pairs()[p]];
        }
        return sum;
    }

    /** Where Y is not zero. */
    public Subgraph place() {
        return place;
    }

    /** The diagonal of Y, and then its entry for each pair. */
    public double[] weights() {
        return weights;
    }

    /** The proof for a factor that is indefinite: the eigenvector of the conflict, times its transpose. */
    static Certificate ofClique(CorrelationGraph graph, SparseFactor factor) {
        Subgraph place = Subgraph.induced(graph, CliqueConflict.find(factor));
        int n = place.variables().length;
        if (!Subgraph.isClique(place.graph())) {
            throw new NotConverged(
                    "The known entries of " + Subgraph.list(place.graph().variables())
                            + " allow only singular completions, and rounding made the one found invalid.",
                    0,
                    Double.POSITIVE_INFINITY,
                    true);
        }
        double[] vector = new Spectrum(CliqueConflict.matrix(factor, place.variables(), 0)).vectors()[0];
        double[] weights = new double[n + place.pairs().length];
        Arrays.setAll(
                weights,
                t -> t < n
                        ? vector[t] * vector[t]
                        : vector[place.graph().first(t - n)]
                                * vector[place.graph().second(t - n)]);
        return new Certificate(place, weights);
    }
}
