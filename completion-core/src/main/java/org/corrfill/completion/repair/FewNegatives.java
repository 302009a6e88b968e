package org.corrfill.completion.repair;

import java.util.Arrays;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.SignedCholesky;
import org.jspecify.annotations.Nullable;

/**
 * The projection for a large matrix with few negative eigenvalues, which computes only those.
 *
 * <p>The dual's gradient at y is y less the negative part of A + y on the fixed entries, and Barzilai-Borwein steps
 * bring it to zero. A Cholesky factorisation then confirms that no negative eigenvalue was missed.
 */
final class FewNegatives {
    private static final int STEPS = 60;

    private FewNegatives() {}

    /** The nearest semidefinite matrix that keeps the fixed entries, or null if this method does not suit. */
    static double @Nullable [][] project(double[][] given, Entries fixed, double tolerance, Control control) {
        if (given.length < control.get(Thresholds.PARTIAL_SPECTRUM_SIZE)) {
            return null;
        }
        double[][] matrix = Dense.copy(given);
        NegativeEigenpairs pairs = new NegativeEigenpairs(matrix);
        double[] y = new double[fixed.size()];
        double[] move = new double[fixed.size()];
        double[] previous = new double[fixed.size()];
        double accuracy = 1e-3;
        for (int step = 1; step <= Math.min(STEPS, control.iterationLimit(STEPS)); step++) {
            if (!pairs.refine(accuracy)) {
                return null;
            }
            double[] sizes = Arrays.stream(pairs.values()).map(x -> -x).toArray();
            double[][] vectors = pairs.vectors();
            double[] gradient = y.clone();
            for (int a = 0; a < sizes.length; a++) {
                for (int e = 0; e < fixed.size(); e++) {
                    gradient[e] += sizes[a] * vectors[a][fixed.row(e)] * vectors[a][fixed.column(e)];
                }
            }
            double residual = fixed.norm(gradient);
            control.step(step, Math.max(residual, accuracy));
            if (residual <= tolerance && accuracy <= tolerance) {
                Dense.addOuter(matrix, sizes, vectors);
                return isDefinite(matrix, RepairTolerances.MARGIN / 2) ? matrix : null;
            }
            accuracy = Math.max(tolerance, Math.min(accuracy, residual / 100));
            RowLoops.add(previous, -1, gradient, 0, fixed.size());
            double curvature = -fixed.dot(move, previous);
            double length = curvature > 0 ? Math.max(1, Math.min(100, fixed.dot(move, move) / curvature)) : 1;
            Arrays.setAll(move, e -> -length * gradient[e]);
            RowLoops.add(y, 1, move, 0, fixed.size());
            pairs.shift(fixed, move);
            previous = gradient;
        }
        return null;
    }

    private static boolean isDefinite(double[][] matrix, double shift) {
        double[][] lower = new double[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            lower[i] = Arrays.copyOf(matrix[i], i + 1);
            lower[i][i] += shift;
        }
        return new SignedCholesky(lower, lower.length).replaced() == 0;
    }
}
