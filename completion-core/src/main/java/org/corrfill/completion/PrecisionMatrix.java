package org.corrfill.completion;

import java.util.Arrays;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.graph.CorrelationGraph;

/**
 * The inverse of a completion. It is zero at every unknown pair on which no prior or bound bears, so it is held as a
 * diagonal and a value for each other pair. Immutable and thread-safe.
 */
public final class PrecisionMatrix {
    private final CorrelationGraph graph;
    private final double[] diagonal;
    private final double[] values;

    PrecisionMatrix(CorrelationGraph graph, SparseCholesky factor) {
        double[] slots = SparseInverse.of(factor);
        this.graph = graph;
        values = factor.layout().gather(graph, slots);
        diagonal = new double[graph.size()];
        Arrays.setAll(diagonal, v -> slots[factor.layout().slotOf(v, v)]);
    }

    /** {@return the pairs at which this matrix can be other than zero} */
    public CorrelationGraph graph() {
        return graph;
    }

    /** {@return a copy of the diagonal, in the variables' order} */
    public double[] diagonal() {
        return diagonal.clone();
    }

    /** {@return a copy of the entries off the diagonal, in the order of the graph's pairs} */
    public double[] values() {
        return values.clone();
    }

    /**
     * {@return one entry}
     *
     * @param a one variable's name
     * @param b another's, or the same
     */
    public double get(String a, String b) {
        int pair = graph.pairIndex(a, b);
        if (pair >= 0) {
            return values[pair];
        }
        return a.equals(b) ? diagonal[graph.indexOf(a)] : 0;
    }
}
