package org.corrfill.completion.linalg;

import java.util.Arrays;
import org.corrfill.completion.control.Control;

/**
 * M = L S L' for a symmetric matrix whose first rows form a positive definite block and whose other rows a negative
 * definite one. S is +1 for the former and −1 for the latter, and no pivoting is needed.
 *
 * <p>It is made for systems that are singular to working precision. A pivot that rounding has wiped out is replaced by
 * a small one, so the factor is that of a nearby matrix, and serves as a preconditioner.
 *
 * <p>A panel of columns is factorised at a time, transposed so that its loops are long, and is then taken out of the
 * rows below by one product.
 */
public final class SignedCholesky {
    /** The share of its diagonal entry below which a pivot is rounding. */
    private static final double LOST = 1e-15;

    /** The share that replaces such a pivot. */
    private static final double REPLACEMENT = 1e-11;

    /** The columns of a panel. */
    private static final int PANEL = 48;

    /** The columns of a panel that are finished one by one, between two products. */
    private static final int STRIP = 6;

    private final double[][] lower;
    private final int positives;
    private int replaced;

    /** Overwrites the lower triangle, whose row i has at least i + 1 entries, and keeps it. */
    public SignedCholesky(double[][] lower, int positives) {
        this.lower = lower;
        this.positives = positives;
        int n = lower.length;
        double[] diagonal = new double[n];
        Arrays.setAll(diagonal, i -> lower[i][i]);
        double[][] buffers = RowLoops.zeros(Math.min(n, PANEL), n);
        double[][] weights = RowLoops.zeros(Math.max(0, n - PANEL), PANEL);
        // Indexed as the matrix is. Only the panel's columns are set.
        double[][] columns = new double[n][];
        for (int from = 0; from < n; from += PANEL) {
            Control.checkInterrupt();
            int to = Math.min(n, from + PANEL);
            System.arraycopy(buffers, 0, columns, from, to - from);
            for (int i = from; i < to; i++) {
                for (int j = from; j <= i; j++) {
                    columns[j][i] = lower[i][j];
                }
            }
            Transpose.copy(lower, to, n, from, to, columns);
            factorPanel(columns, from, to, diagonal);
            Transpose.copy(columns, from, to, to, n, lower);
            for (int i = to; i < n; i++) {
                weigh(lower[i], from, to, weights[i - to]);
            }
            Product.addLower(Arrays.copyOfRange(lower, to, n), Arrays.copyOf(weights, n - to), buffers, to);
        }
    }

    /** Factorises the panel's columns, and writes its triangle on the diagonal back to the rows. */
    private void factorPanel(double[][] columns, int from, int to, double[] diagonal) {
        int n = lower.length;
        double[][] weights = RowLoops.zeros(STRIP, PANEL);
        for (int start = from; start < to; start += STRIP) {
            int end = Math.min(to, start + STRIP);
            for (int j = start; j < end; j++) {
                weigh(lower[j], from, start, weights[j - start]);
            }
            Product.add(
                    Arrays.copyOfRange(columns, start, end),
                    Arrays.copyOf(weights, end - start),
                    Arrays.copyOfRange(columns, from, start),
                    start,
                    n);
            double[][] strip = Arrays.copyOfRange(columns, start, end);
            for (int j = start; j < end; j++) {
                double[] column = columns[j];
                weigh(lower[j], start, j, weights[0]);
                RowLoops.add(column, weights[0], 0, strip, j - start, j, n);
                lower[j][j] = Math.sqrt(pivot(j, sign(j) * column[j], diagonal[j]));
                double divisor = sign(j) * lower[j][j];
                for (int i = j + 1; i < n; i++) {
                    column[i] /= divisor;
                }
                for (int i = j + 1; i < to; i++) {
                    lower[i][j] = column[i];
                }
            }
        }
    }

    /** The multiples of some columns of L that take them out of a row. */
    private void weigh(double[] row, int from, int to, double[] weights) {
        for (int j = from; j < to; j++) {
            weights[j - from] = j < positives ? -row[j] : row[j];
        }
    }

    /** What is left of a row's diagonal entry, or its replacement. */
    private double pivot(int row, double rest, double entry) {
        double taken = RowLoops.dot(lower[row], lower[row], 0, Math.min(row, positives));
        double scale = Math.max(Math.abs(entry), taken);
        if (rest > LOST * scale) {
            return rest;
        }
        replaced++;
        return Math.max(-rest, REPLACEMENT * scale);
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
