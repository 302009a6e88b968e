package org.corrfill.completion.iterative;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Heap;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.Elimination;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that has to be iterated, with the unknown pairs, its fill, that make it chordal.
 *
 * <p>Once the fill has the values of the maximum-determinant completion, the closed form gives all the rest. Vectors
 * over a piece list its terms: the diagonal, then the known pairs, and in a long vector the fill too.
 */
final class Piece {
    final CorrelationGraph graph;
    final int size;
    /** The number of terms without the fill. */
    final int known;
    /** Whether the fill is every unknown pair, so that the layout is one clique and dense methods apply. */
    final boolean dense;

    final CliqueLayout layout;
    /** The two variables of each term. */
    final int[] first;

    final int[] second;
    /** The slot of each term in the layout. */
    final int[] slot;

    /** The inverse of the prior as a long vector, if there is one. */
    final double @Nullable [] tilt;

    private Piece(CorrelationGraph graph, CorrelationGraph extension, CliqueLayout layout, @Nullable Tilt prior) {
        this.graph = graph;
        this.layout = layout;
        size = graph.size();
        known = size + graph.pairCount();
        dense = layout.cliqueCount() == 1;
        first = new int[layout.slotCount()];
        second = new int[first.length];
        slot = new int[first.length];
        boolean[] listed = new boolean[first.length];
        int term = 0;
        for (; term < size + extension.pairCount(); term++) {
            first[term] = term < size ? term : extension.first(term - size);
            second[term] = term < size ? term : extension.second(term - size);
            slot[term] = layout.slotOf(first[term], second[term]);
            listed[slot[term]] = true;
        }
        for (int i = 0, at = 0; term < slot.length; i++) {
            for (int j = 0; j <= i; j++, at++) {
                if (!listed[at]) {
                    first[term] = i;
                    second[term] = j;
                    slot[term++] = at;
                }
            }
        }
        if (prior == null) {
            tilt = null;
        } else {
            double[] slots = new double[slot.length];
            IntStream.range(0, size).forEach(v -> slots[slot[v]] = prior.diagonal[v]);
            prior.forEach((a, b, value) -> slots[layout.slotOf(a, b)] = value);
            tilt = toTerms(slots, slots.length);
        }
    }

    private Piece(Piece other, double[] tilt) {
        graph = other.graph;
        size = other.size;
        known = other.known;
        dense = other.dense;
        layout = other.layout;
        first = other.first;
        second = other.second;
        slot = other.slot;
        this.tilt = tilt;
    }

    /** This piece with another tilt, as a long vector. */
    Piece under(double[] other) {
        return new Piece(this, other);
    }

    /** The piece for any graph. */
    static Piece of(CorrelationGraph graph) {
        CorrelationGraph extension = Subgraph.extend(graph, Elimination.fill(graph));
        return of(graph, extension, CliqueLayout.ofChordal(extension), null);
    }

    /** The piece for a graph, given a chordal extension that lists the graph's own pairs first. */
    static Piece of(CorrelationGraph graph, CorrelationGraph extension, CliqueLayout layout, @Nullable Tilt prior) {
        double n = graph.size();
        // One product with the Hessian costs about 3 times the sparse work, or 3 n per pair on vectorised dense rows.
        boolean dense = 4 * sparseWork(layout) > n * graph.pairCount() + n * n * n / 100;
        return dense ? dense(graph, prior) : new Piece(graph, extension, layout, prior);
    }

    /** The piece for a whole graph under a prior, whose further pairs have these ends. They belong to the fill. */
    static Piece of(CorrelationGraph graph, Tilt prior, int[] further) {
        if (graph.pairCount() + further.length / 2.0 >= graph.size() / 16.0 * graph.size()) {
            return dense(graph, prior);
        }
        CorrelationGraph union = Subgraph.extend(graph, further);
        CorrelationGraph extension = union.isChordal() ? union : Subgraph.extend(union, Elimination.fill(union));
        return of(graph, extension, CliqueLayout.ofChordal(extension), prior);
    }

    private static Piece dense(CorrelationGraph graph, @Nullable Tilt prior) {
        Heap.check(graph.size());
        return new Piece(graph, graph, CliqueLayout.ofOneClique(graph.size()), prior);
    }

    /** The piece whose fill is all the further entries of a layout. */
    static Piece along(CorrelationGraph graph, CliqueLayout layout, @Nullable Tilt prior) {
        IntStream.Builder ends = IntStream.builder();
        for (int p = 0; p < layout.size(); p++) {
            for (int j = 0; j < layout.diagonal(p) - layout.row(p); j++) {
                int other = layout.variable(layout.member(layout.home(p), j));
                if (graph.pairIndex(layout.variable(p), other) < 0) {
                    ends.add(layout.variable(p)).add(other);
                }
            }
        }
        return new Piece(graph, Subgraph.extend(graph, ends.build().toArray()), layout, prior);
    }

    /** The K that has these known terms, and the prior's inverse in the fill. */
    double[] tilted(double[] precision) {
        if (tilt == null) {
            return precision;
        }
        double[] whole = tilt.clone();
        System.arraycopy(precision, 0, whole, 0, known);
        return whole;
    }

    /** Roughly the operations in one product with the Hessian. */
    double work() {
        return 50.0 * known + (dense ? (double) size * (known + 2.0 * size) : 4 * sparseWork(layout));
    }

    /** The trace of the product of two symmetric matrices that are zero outside the known terms. */
    double inner(double[] a, double[] b) {
        return RowLoops.dot(a, b, 0, size) + 2 * RowLoops.dot(a, b, size, known);
    }

    /** The long vector with this diagonal, these values of the known pairs, and a fill of 0. */
    double[] terms(double diagonal, double[] values) {
        double[] terms = new double[slot.length];
        Arrays.fill(terms, 0, size, diagonal);
        System.arraycopy(values, 0, terms, size, values.length);
        return terms;
    }

    /** The known pairs' values in a vector. */
    double[] values(double[] terms) {
        return Arrays.copyOfRange(terms, size, known);
    }

    /** The closed form on a long vector. */
    SparseCholesky closedForm(double[] terms) {
        return SparseCholesky.trial(layout, toSlots(terms));
    }

    /** A short or long vector in the layout's slots. */
    double[] toSlots(double[] terms) {
        double[] slots = new double[slot.length];
        for (int t = 0; t < terms.length; t++) {
            slots[slot[t]] = terms[t];
        }
        return slots;
    }

    double[] toTerms(double[] slots, int length) {
        double[] terms = new double[length];
        for (int t = 0; t < length; t++) {
            terms[t] = slots[slot[t]];
        }
        return terms;
    }

    /** A short or long vector as a symmetric matrix. */
    double[][] toMatrix(double[] terms) {
        double[][] matrix = RowLoops.square(size);
        for (int t = 0; t < terms.length; t++) {
            matrix[first[t]][second[t]] = terms[t];
            matrix[second[t]][first[t]] = terms[t];
        }
        return matrix;
    }

    /** How far the closed form on this long vector is from the optimality condition. */
    Residual residual(double[] terms) {
        SparseCholesky factor = closedForm(terms);
        if (factor.isSingular()) {
            return new Residual(Double.POSITIVE_INFINITY, 0);
        }
        double[] precision = toTerms(SparseInverse.of(factor), slot.length);
        double largest = 0;
        for (int v = 0; v < size; v++) {
            largest = Math.max(largest, precision[v]);
            precision[v] = 1 / Math.sqrt(precision[v]);
        }
        double worst = 0;
        for (int t = known; t < slot.length; t++) {
            worst = Math.max(
                    worst,
                    Math.abs(tilt == null ? precision[t] : precision[t] - tilt[t])
                            * precision[first[t]]
                            * precision[second[t]]);
        }
        return new Residual(worst, 8 * Math.ulp(1.0) * largest * Math.sqrt(layout.largestClique()));
    }

    /**
     * The error of a candidate.
     *
     * @param value the largest partial correlation at an unknown entry
     * @param rounding how large the rounding of the entries to doubles can make it
     */
    record Residual(double value, double rounding) {
        boolean meets(Control control) {
            return value <= control.tolerance(rounding);
        }
    }

    private static double sparseWork(CliqueLayout layout) {
        double sum = 0;
        for (int p = 0; p < layout.size(); p++) {
            double degree = layout.diagonal(p) - layout.row(p);
            sum += degree * degree;
        }
        return sum;
    }

    /** Copies the fill of a matrix to a long vector. */
    void readFill(double[][] matrix, double[] terms) {
        for (int t = known; t < terms.length; t++) {
            terms[t] = matrix[first[t]][second[t]];
        }
    }

    /** The trace of a short or long vector. */
    double trace(double[] terms) {
        return Arrays.stream(terms, 0, size).sum();
    }

    /**
     * How far below 0 the smallest eigenvalue may be. It is no less than in any known clique, and does not depend on
     * the order of the variables.
     */
    double tolerance() {
        return Validity.tolerance(Elimination.degeneracy(graph) + 1);
    }
}
