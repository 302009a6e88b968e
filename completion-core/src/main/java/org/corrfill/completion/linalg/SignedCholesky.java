package org.corrfill.completion.linalg;

/**
 * M = L S L' for a symmetric matrix whose first rows form a positive definite block and whose other rows a negative
 * definite one. S is +1 for the former and −1 for the latter, and no pivoting is needed.
 *
 * <p>It is made for systems that are singular to working precision. A pivot that rounding has wiped out is replaced by
 * a small one, so the factor is that of a nearby matrix, and serves as a preconditioner.
 */
public final class SignedCholesky {
    /** The share of its diagonal entry below which a pivot is rounding. */
    private static final double LOST = 1e-15;

    /** The share that replaces such a pivot. */
    private static final double REPLACEMENT = 1e-11;

    private final double[][] lower;
    private final int positives;
    private int replaced;

    /** Overwrites the lower triangle, whose row i has at least i + 1 entries, and keeps it. */
    public SignedCholesky(double[][] lower, int positives) {
        this.lower = lower;
        this.positives = positives;
        for (int i = 0; i < lower.length; i++) {
            double[] row = lower[i];
            for (int j = 0; j <= i; j++) {
                int split = Math.min(j, positives);
                double taken = RowLoops.dot(row, lower[j], 0, split);
                double rest = sign(j) * (row[j] - taken + RowLoops.dot(row, lower[j], split, j));
                if (j < i) {
                    row[j] = rest / lower[j][j];
                } else {
                    double scale = Math.max(Math.abs(row[i]), taken);
                    replaced += rest > LOST * scale ? 0 : 1;
                    row[i] = Math.sqrt(rest > LOST * scale ? rest : Math.max(-rest, REPLACEMENT * scale));
                }
            }
        }
    }

    /** The number of pivots that were replaced. With none, the matrix is definite as claimed. */
    public int replaced() {
        return replaced;
    }

    /** M⁻¹ times a vector. */
    public double[] solve(double[] right) {
        double[] x = right.clone();
        for (int i = 0; i < x.length; i++) {
            x[i] = (x[i] - RowLoops.dot(lower[i], x, 0, i)) / lower[i][i];
        }
        for (int i = positives; i < x.length; i++) {
            x[i] = -x[i];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= lower[i][i];
            RowLoops.add(x, -x[i], lower[i], 0, i);
        }
        return x;
    }

    private int sign(int row) {
        return row < positives ? 1 : -1;
    }
}
