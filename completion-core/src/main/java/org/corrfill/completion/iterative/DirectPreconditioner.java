package org.corrfill.completion.iterative;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.pattern.Subgraph;

/** The Hessian written out and factorised, for nearly singular pieces, where the cheap preconditioners fail. */
final class DirectPreconditioner {
    private final UnaryOperator<double[]> inverted;

    DirectPreconditioner(Piece piece, double[] precision) {
        int size = piece.size;
        double[][] inverse = piece.toMatrix(precision);
        double[] packed = PackedCholesky.pack(inverse, 0);
        // Rounding can hide the smallest eigenvalues. A shift covers them, and the iteration makes up for it.
        double largest = Arrays.stream(precision, 0, size).max().orElse(1);
        for (double shift = 1e-15; PackedCholesky.factor(packed, size, new double[size], 0) < size; shift *= 10) {
            packed = PackedCholesky.pack(inverse, shift * largest);
        }
        Entries known = Subgraph.entries(
                piece.graph, IntStream.range(0, piece.known - size).toArray());
        inverted = known.inverseOfKronecker(SparseInverse.inverse(packed, size), new double[known.size()]);
    }

    /** In the units of {@link Piece#work()}, whose operations are several times slower. */
    static double work(Piece piece) {
        return Math.pow(piece.known, 3) / 50 + Math.pow(piece.size, 3) / 4;
    }

    double[] apply(double[] terms) {
        return inverted.apply(terms);
    }
}
