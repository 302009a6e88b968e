package org.corrfill.completion.views;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.iterative.Tilt;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;

/** A definite matrix, matched by name to the variables of an input. Those that it lacks are independent in it. */
final class Prior {
    final SparseFactor factor;
    final CorrelationGraph support;

    /** Each input variable's number in the prior, or -1. */
    private final int[] numbers;

    final Tilt tilt;

    /** The support holds the prior's variables, and the pairs at which its inverse is not 0. */
    Prior(SparseFactor factor, CorrelationGraph support, CorrelationGraph input) {
        this.factor = factor;
        this.support = support;
        numbers = input.variables().stream()
                .mapToInt(name -> support.contains(name) ? support.indexOf(name) : -1)
                .toArray();
        int[] shared =
                IntStream.range(0, numbers.length).filter(v -> numbers[v] >= 0).toArray();
        if (shared.length == support.size()) {
            tilt = tilt(
                    factor,
                    support,
                    support.variables().stream().mapToInt(input::indexOf).toArray());
        } else if (shared.length == 0) {
            tilt = tilt(factor, CorrelationGraph.of(List.of(), shared, shared), shared);
        } else {
            // Leaving variables out fills the inverse of the rest.
            double[][] matrix =
                    factor.among(Arrays.stream(shared).map(v -> numbers[v]).toArray());
            SparseFactor marginal =
                    new SparseFactor(CliqueLayout.ofOneClique(shared.length), PackedCholesky.pack(matrix, 0));
            tilt = tilt(
                    marginal,
                    Subgraph.clique(Arrays.stream(shared)
                            .mapToObj(input.variables()::get)
                            .toList()),
                    shared);
        }
    }

    boolean covers(int a, int b) {
        return numbers[a] >= 0 && numbers[b] >= 0;
    }

    /** The prior's entry for each pair of the input. */
    double[] at(CorrelationGraph input) {
        int[] pairs = IntStream.range(0, input.pairCount())
                .filter(p -> covers(input.first(p), input.second(p)))
                .toArray();
        double[] entries = factor.get(
                Arrays.stream(pairs).map(p -> numbers[input.first(p)]).toArray(),
                Arrays.stream(pairs).map(p -> numbers[input.second(p)]).toArray());
        double[] values = new double[input.pairCount()];
        IntStream.range(0, pairs.length).forEach(k -> values[pairs[k]] = entries[k]);
        return values;
    }

    /** The inverse of a matrix, whose variables have these places in the input. */
    private Tilt tilt(SparseFactor matrix, CorrelationGraph pairs, int[] places) {
        double[] inverse = SparseInverse.of(matrix);
        double[] diagonal = new double[numbers.length];
        Arrays.fill(diagonal, 1);
        IntStream.range(0, places.length)
                .forEach(v -> diagonal[places[v]] = inverse[matrix.layout().slotOf(v, v)]);
        return new Tilt(
                diagonal,
                IntStream.range(0, pairs.pairCount())
                        .map(p -> places[pairs.first(p)])
                        .toArray(),
                IntStream.range(0, pairs.pairCount())
                        .map(p -> places[pairs.second(p)])
                        .toArray(),
                matrix.layout().gather(pairs, inverse));
    }
}
