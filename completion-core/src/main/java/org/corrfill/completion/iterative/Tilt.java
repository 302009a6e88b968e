package org.corrfill.completion.iterative;

import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.graph.CorrelationGraph;

/**
 * The inverse of a prior. The completion nearest to that prior in relative entropy maximises log det X − ⟨tilt,X⟩, so
 * its own inverse equals the tilt at every unknown pair. Immutable.
 */
public final class Tilt {
    final double[] diagonal;
    final int[] first;
    final int[] second;
    final double[] values;

    /** Keeps the arrays. Pairs that are not listed are 0. */
    public Tilt(double[] diagonal, int[] first, int[] second, double[] values) {
        this.diagonal = diagonal;
        this.first = first;
        this.second = second;
        this.values = values;
    }

    public double[][] toMatrix() {
        double[][] matrix = Dense.addDiagonal(RowLoops.square(diagonal.length), 1, diagonal);
        return new Entries(diagonal.length, first, second).addTo(matrix, 1, values);
    }

    /** Calls back with each pair that is not 0. */
    public void forEach(PairConsumer action) {
        for (int p = 0; p < values.length; p++) {
            if (values[p] != 0) {
                action.accept(first[p], second[p], values[p]);
            }
        }
    }

    /** The ends of the pairs that are not 0, and that a graph does not know. */
    int[] endsBeyond(CorrelationGraph graph) {
        IntStream.Builder ends = IntStream.builder();
        forEach((a, b, value) -> {
            if (graph.pairIndex(a, b) < 0) {
                ends.add(a).add(b);
            }
        });
        return ends.build().toArray();
    }

    /** Takes a pair and its value. */
    @FunctionalInterface
    public interface PairConsumer {
        void accept(int a, int b, double value);
    }
}
