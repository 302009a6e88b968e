package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.chordal.CliqueConflict;
import org.corrfill.completion.chordal.SparseCholesky;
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

    /** A certificate that spans a whole graph. */
    public static Certificate over(CorrelationGraph graph, double[] weights) {
        return new Certificate(Subgraph.whole(graph), weights);
    }

    /** The proof for a factor that is indefinite. */
    static Certificate ofClique(CorrelationGraph graph, SparseCholesky factor) {
        Subgraph place = Subgraph.induced(graph, CliqueConflict.find(factor));
        if (!Subgraph.isClique(place.graph())) {
            throw new ConvergenceException(
                    "The known entries of " + Subgraph.list(place.graph().variables())
                            + " allow only singular completions, and rounding made the one found invalid.",
                    0,
                    Double.POSITIVE_INFINITY,
                    true);
        }
        return ofBlock(place, CliqueConflict.matrix(factor, place.variables(), 0));
    }

    /** The proof for a fully known block: its lowest eigenvector, times its transpose. */
    static Certificate ofBlock(Subgraph place, double[][] block) {
        double[] vector = new Spectrum(block).vectors()[0];
        return of(place, (i, j) -> vector[i] * vector[j]);
    }

    /** Reads Y off a matrix over the variables of a place. */
    public static Certificate of(Subgraph place, Hint y) {
        CorrelationGraph graph = place.graph();
        int n = graph.size();
        double[] weights = new double[n + graph.pairCount()];
        Arrays.setAll(weights, t -> t < n ? y.get(t, t) : y.get(graph.first(t - n), graph.second(t - n)));
        return new Certificate(place, weights);
    }
}
