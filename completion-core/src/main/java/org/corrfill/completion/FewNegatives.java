package org.corrfill.completion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The projection for a large matrix with few negative eigenvalues, which computes only those.
 *
 * <p>The dual's gradient at y is y less the negative part of A + y on the fixed entries, and Barzilai-Borwein steps
 * bring it to zero. A Cholesky factorisation then confirms that no negative eigenvalue was missed.
 */
final class FewNegatives {
    /** Below this size, a whole spectrum is cheap. */
    private static final int SMALLEST = 300;

    private static final int STEPS = 60;

    private FewNegatives() {}

    /** The nearest semidefinite matrix that keeps the fixed entries, or null if this method does not suit. */
    static double @Nullable [][] project(double[][] given, EntrySet fixed, double tolerance, SolverOptions options) {
        if (given.length < SMALLEST) {
            return null;
        }
        double[][] matrix = Dense.copy(given);
        NegativeEigenpairs pairs = new NegativeEigenpairs(matrix);
        double[] y = new double[fixed.size];
        double[] move = new double[fixed.size];
        double[] previous = new double[fixed.size];
        double accuracy = 1e-3;
        for (int step = 1; step <= Math.min(STEPS, options.iterationLimit(STEPS)); step++) {
            if (!pairs.refine(accuracy)) {
                return null;
            }
            double[] sizes = Arrays.stream(pairs.values()).map(x -> -x).toArray();
            double[][] vectors = pairs.vectors();
            double[] gradient = y.clone();
            for (int a = 0; a < sizes.length; a++) {
                for (int e = 0; e < fixed.size; e++) {
                    gradient[e] += sizes[a] * vectors[a][fixed.row[e]] * vectors[a][fixed.column[e]];
                }
            }
            double residual = fixed.norm(gradient);
            options.step(step, Math.max(residual, accuracy));
            if (residual <= tolerance && accuracy <= tolerance) {
                Dense.addOuter(matrix, sizes, vectors);
                return isSemidefinite(matrix) ? matrix : null;
            }
            accuracy = Math.max(tolerance, Math.min(accuracy, residual / 100));
            Rows.add(previous, -1, gradient, 0, fixed.size);
            double curvature = -fixed.dot(move, previous);
            double length = curvature > 0 ? Math.max(1, Math.min(100, fixed.dot(move, move) / curvature)) : 1;
            Arrays.setAll(move, e -> -length * gradient[e]);
            Rows.add(y, 1, move, 0, fixed.size);
            pairs.shift(fixed, move);
            previous = gradient;
        }
        return null;
    }

    private static boolean isSemidefinite(double[][] matrix) {
        int n = matrix.length;
        double[] packed = new double[PackedCholesky.start(n)];
        for (int i = 0; i < n; i++) {
            System.arraycopy(matrix[i], 0, packed, PackedCholesky.start(i), i + 1);
            packed[PackedCholesky.start(i) + i] += RepairSearch.MARGIN / 2;
        }
        return PackedCholesky.factor(packed, n, new double[n], 0) == n;
    }
}
