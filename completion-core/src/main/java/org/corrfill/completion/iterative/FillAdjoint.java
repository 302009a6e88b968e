package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.pattern.Subgraph;

/** Passes the derivatives that arrive at the fill of a piece on to its known entries, by the optimality condition. */
final class FillAdjoint {
    private FillAdjoint() {}

    /** A change X of K moves Σ by −Σ X Σ, and X is zero at the unknown entries, so the known entries determine it. */
    static void undo(SparseCholesky factor, Piece piece, int[] pieceSlots, double[] slots) {
        double[] entries =
                Arrays.stream(pieceSlots).mapToDouble(s -> factor.entries()[s]).toArray();
        double[] fill = new double[entries.length];
        Arrays.setAll(fill, t -> t < piece.known ? 0 : slots[pieceSlots[t]]);
        double[] solution = onKnown(piece, Gaussian.on(piece), entries, fill);
        for (int t = piece.size; t < piece.known; t++) {
            slots[pieceSlots[t]] += solution[t];
        }
    }

    /** How Σ moves if K falls by a long vector in the fill, and otherwise moves so that the known entries stay. */
    static double[] response(Piece piece, double[] entries, double[] fill) {
        if (Arrays.stream(fill).allMatch(x -> x == 0)) {
            return fill;
        }
        Gaussian gaussian = Gaussian.on(piece);
        double[] change = fill.clone();
        RowLoops.add(change, -1, onKnown(piece, gaussian, entries, fill), 0, piece.known);
        return gaussian.sandwich(change, change.length);
    }

    /**
     * The short vector X at which Σ X Σ has the known terms of Σ fill Σ. Unless the fill is 0, it moves the Gaussian to
     * Σ.
     */
    private static double[] onKnown(Piece piece, Gaussian gaussian, double[] entries, double[] fill) {
        double scale = Arrays.stream(fill).map(Math::abs).max().orElse(0);
        if (scale == 0) {
            return new double[piece.known];
        }
        double[] precision = piece.toTerms(
                SparseInverse.of(new SparseCholesky(piece.layout, piece.toSlots(entries))), entries.length);
        NewtonEquations solver = new NewtonEquations(piece, gaussian, Control.defaults());
        if (!Double.isNaN(gaussian.factor(precision))) {
            gaussian.covariance();
            double[] right =
                    gaussian.sandwich(Arrays.stream(fill).map(x -> x / scale).toArray(), piece.known);
            double[] solution = solver.solve(
                    precision, right, norm -> FillTolerances.DERIVATIVE_ERROR * norm, Double.POSITIVE_INFINITY);
            if (solver.converged) {
                return Arrays.stream(solution).map(x -> scale * x).toArray();
            }
        }
        throw new ConvergenceException(
                "The completion of " + Subgraph.list(piece.graph.variables())
                        + " is too nearly singular for its derivatives to be found.",
                0,
                Double.POSITIVE_INFINITY,
                true);
    }
}
