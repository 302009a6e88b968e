package org.corrfill.completion.iterative;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.control.NotConverged;
import org.corrfill.completion.pattern.Subgraph;

/** Passes the derivatives that arrive at the fill of a piece on to its known entries, by the optimality condition. */
final class FillAdjoint {
    private FillAdjoint() {}

    /** A change X of K moves Σ by −Σ X Σ, and X is zero at the unknown entries, so the known entries determine it. */
    static void undo(SparseFactor factor, Piece piece, int[] pieceSlots, double[] slots) {
        double[] entries =
                Arrays.stream(pieceSlots).mapToDouble(s -> factor.entries()[s]).toArray();
        double[] precision =
                piece.toTerms(SparseInverse.of(new SparseFactor(piece.layout, piece.toSlots(entries))), entries.length);
        double scale = IntStream.range(piece.known, entries.length)
                .mapToDouble(t -> Math.abs(slots[pieceSlots[t]]))
                .max()
                .orElse(0);
        if (scale == 0) {
            return;
        }
        double[] fill = new double[entries.length];
        Arrays.setAll(fill, t -> t < piece.known ? 0 : slots[pieceSlots[t]] / scale);
        Gaussian gaussian = Gaussian.on(piece);
        ConjugateGradients solver = new ConjugateGradients(piece, gaussian);
        if (!Double.isNaN(gaussian.factor(precision))) {
            gaussian.covariance();
            double[] solution = solver.solve(
                    precision, gaussian.sandwich(fill, piece.known), norm -> 1e-20 * norm, Double.POSITIVE_INFINITY);
            for (int t = piece.size; t < piece.known; t++) {
                slots[pieceSlots[t]] += scale * solution[t];
            }
        }
        if (!solver.converged) {
            throw new NotConverged(
                    "The completion of " + Subgraph.list(piece.graph.variables())
                            + " is too nearly singular for its derivatives to be found.",
                    0,
                    Double.POSITIVE_INFINITY,
                    true);
        }
    }
}
