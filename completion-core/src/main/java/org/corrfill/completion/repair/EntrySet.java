package org.corrfill.completion.repair;

import java.util.stream.IntStream;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.graph.CorrelationGraph;

/** The diagonal and some pairs of a symmetric matrix. A vector over them stands for a matrix that is zero elsewhere. */
final class EntrySet {
    /** The matrix's size. So many entries come first and lie on the diagonal. */
    final int order;

    final int size;
    final int[] row;
    final int[] column;

    EntrySet(CorrelationGraph graph, int[] pairs) {
        order = graph.size();
        size = order + pairs.length;
        row = IntStream.concat(IntStream.range(0, order), IntStream.of(pairs).map(graph::first))
                .toArray();
        column = IntStream.concat(IntStream.range(0, order), IntStream.of(pairs).map(graph::second))
                .toArray();
    }

    /** The Frobenius product, in which a pair counts twice. */
    double dot(double[] x, double[] y) {
        return RowLoops.dot(x, y, 0, order) + 2 * RowLoops.dot(x, y, order, size);
    }

    double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    void addTo(double[][] matrix, double factor, double[] x) {
        for (int e = 0; e < size; e++) {
            matrix[row[e]][column[e]] += factor * x[e];
            matrix[column[e]][row[e]] = matrix[row[e]][column[e]];
        }
    }

    double[] gather(double[][] matrix) {
        return IntStream.range(0, size)
                .mapToDouble(e -> matrix[row[e]][column[e]])
                .toArray();
    }
}
