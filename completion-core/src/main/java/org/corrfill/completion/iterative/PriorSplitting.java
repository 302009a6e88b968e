package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.interior.Anderson;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;

/**
 * Douglas-Rachford splitting of ⟨C,X⟩ − log det X from the known entries, for the inverse C of a nearly singular prior.
 *
 * <p>Such a prior presses many eigenvalues towards 0, and conjugate gradients cannot solve the Newton equations. A step
 * here treats each eigenvalue exactly, so the rate does not depend on how small they are. It does need a gap
 * between them and the others, and it proves no conflict.
 */
final class PriorSplitting {
    /** The steps that count as one iteration. */
    private static final int STEPS = 20;

    /** It gives up when so many iterations have not cut the error to a quarter. */
    private static final int PATIENCE = 5;

    private PriorSplitting() {}

    /** Writes the fill of a dense piece and returns true, or gives up. */
    static boolean solve(Piece piece, double[] cost, double[] terms, PieceProgress progress) {
        double[] state = Arrays.copyOf(Arrays.copyOf(terms, piece.known), terms.length);
        double penalty = norm(cost) / norm(state);
        Anderson mixer = new Anderson(state.length, false);
        double best = Double.POSITIVE_INFINITY;
        for (int stalls = 0; stalls < PATIENCE && !progress.isAtLimit(); stalls++) {
            double[] x = state;
            double[] push = state;
            double error = Double.POSITIVE_INFINITY;
            for (int step = 0; step < STEPS; step++) {
                Control.checkInterrupt();
                x = proximal(piece, Dense.plus(state, -1 / penalty, cost), penalty);
                push = Dense.plus(x, -1, state);
                double[] change = push.clone();
                System.arraycopy(Dense.plus(terms, -1, x), 0, change, 0, piece.known);
                if (norm(change) > 2 * error) {
                    mixer.restart();
                }
                error = norm(change);
                state = mixer.next(Dense.plus(state, 1, change), change);
            }
            progress.step(error);
            System.arraycopy(x, piece.known, terms, piece.known, terms.length - piece.known);
            if (progress.accepts(piece, terms)) {
                return true;
            }
            stalls = error < best / 4 ? -1 : stalls;
            best = stalls < 0 ? error : best;
            // The penalty balances X against the multipliers, penalty × push, and against its own inverse.
            double balanced = Math.sqrt(penalty * norm(push) * norm(Dense.plus(cost, penalty, push))) / norm(x);
            if (balanced > 0 && Math.max(balanced / penalty, penalty / balanced) > 2) {
                state = Dense.plus(x, -penalty / balanced, push);
                penalty = balanced;
                mixer.restart();
            }
        }
        return false;
    }

    /** The X that minimises penalty × ‖X − V‖² / 2 − log det X. */
    private static double[] proximal(Piece piece, double[] v, double penalty) {
        Spectrum spectrum = new Spectrum(piece.toMatrix(v));
        double[] values = Arrays.stream(spectrum.values())
                .map(w -> Math.max(w, 0) + 2 / penalty / (Math.sqrt(w * w + 4 / penalty) + Math.abs(w)))
                .toArray();
        double[][] matrix = RowLoops.square(piece.size);
        Dense.addOuter(matrix, values, spectrum.vectors());
        double[] x = new double[v.length];
        Arrays.setAll(x, t -> matrix[piece.first[t]][piece.second[t]]);
        return x;
    }

    private static double norm(double[] vector) {
        return Math.sqrt(Dense.dot(vector, vector));
    }
}
